// Commands that shape text in LaTeX. Here they pass on the text alone.
import { alias, builtIn, call, constant, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { withLetters } from "../expl3/int-conversion";
import { store } from "../expl3/variables";
import { exists } from "../../expl3/checks";
import { contents } from "../../expl3/tl";
import { readArgument, readDelimited } from "../../tex/macro-call";
import { detokenize } from "../../tex/print";
import { MATH_SHIFT, isInMath } from "../../tex/run/groups";
import { Unsupported } from "../../tex/run/job";
import { braced, otherToken, stringTokens, type Token, type Tokens } from "../../tex/token";
import { LEFT_BRACKET, STAR, isNext, readOptional, readVerbatim, takeIfNext } from "./arguments";
import { TRY_TO_PROCEED, latexError, latexWarning } from "./messages";
import type { Primitive } from "../../tex/meaning";
import { isLacking } from "../lacking";
import { LIST_COUNTERS } from "./counters";

type Layout = (tex: Expl3Interpreter, ...args: Tokens[]) => Tokens;

/**
 * Binds commands that take the same arguments: `s` is a star and `o` an optional argument, which are dropped,
 * and `m` is an argument for `layout`.
 */
function commands(names: string, spec: string, layout: Layout): Expl3Binding[] {
  const execute = (tex: Expl3Interpreter, caller: Token): void => {
    const args = [...spec].flatMap((letter) => {
      if (letter === "s") takeIfNext(tex, STAR);
      if (letter === "o") readOptional(tex, caller);
      return letter === "m" ? [readArgument(tex, caller)] : [];
    });
    tex.input.push(layout(tex, ...args));
  };
  return names.split(" ").map((name) => builtIn(name, { execute }));
}

const nothing: Layout = () => [];
const inGroup: Layout = (tex, text) => [tex.cs("mode_leave_vertical:"), ...braced(text)];
const paragraph: Layout = (tex) => [tex.cs("@@par")];
const heading: Layout = (tex, text) => [...paragraph(tex), ...braced(text), ...paragraph(tex)];
const math: Layout = () => [MATH_SHIFT, ...braced([])];

function lineEnd(tex: Expl3Interpreter): Tokens {
  if (tex.job.page.inParagraph || tex.job.endCell.value) return [otherToken("\n")];
  if (!/^(center|flush)/.test(textIn(tex, "@currenvir"))) latexError(tex, "There's no line here to end");
  return [];
}

const MATH_WORDS =
  "sin cos tan log ln exp lim max min det gcd cdots vdots ddots neq ne notin to mapsto iff bmod langle rangle lbrace rbrace";
/** Inside a list: the name of its counter, or empty if the items have no number. */
const LIST = "@listitem";
/** The counter of the innermost `enumerate`. */
const ENUMERATION = "@enumctr";

function environments(names: string, spec: string, begin: Layout, end: Layout = begin): Expl3Binding[] {
  return [...commands(names, spec, begin), ...commands(names.replace(/\S+/g, "end$&"), "", end)];
}

function beginAlignment(tex: Expl3Interpreter): Tokens {
  tex.job.endCell.set(() => tex.job.page.add("\t"));
  return [];
}

function textIn(tex: Expl3Interpreter, name: string): string {
  return exists(tex, tex.cs(name)) ? detokenize(tex, contents(tex, tex.cs(name))) : "";
}

function beginList(tex: Expl3Interpreter, counter = ""): Tokens {
  store(tex, tex.cs(LIST), stringTokens(counter));
  return paragraph(tex);
}

function beginEnumeration(tex: Expl3Interpreter): Tokens {
  const counters = Object.keys(LIST_COUNTERS);
  const counter = counters[counters.indexOf(textIn(tex, ENUMERATION)) + 1];
  if (counter === undefined) throw new Unsupported("lists that are nested too deeply");
  // LaTeX makes the numeral of `enumii` with `\romannumeral`.
  store(tex, tex.cs(ENUMERATION), [...withLetters("enum"), ...stringTokens(counter.slice("enum".length))]);
  store(tex, tex.cs("@listctr"), [tex.cs(ENUMERATION)]);
  return [...beginList(tex, counter), ...call(tex, "int_gzero:N", tex.cs(`c@${counter}`))];
}

function step(tex: Expl3Interpreter, counter: string): Tokens {
  return call(tex, "refstepcounter", stringTokens(counter));
}

function item(tex: Expl3Interpreter, caller: Token): void {
  const counter = textIn(tex, LIST);
  const label =
    readOptional(tex, caller) ??
    (counter === "" ? stringTokens("-") : [...step(tex, counter), tex.cs(`label${counter}`)]);
  if (!exists(tex, tex.cs(LIST)))
    latexError(tex, "Lonely \\item--perhaps a missing list environment", TRY_TO_PROCEED);
  tex.input.push([tex.cs("@@par"), ...braced(label), tex.cs(" "), tex.cs("ignorespaces")]);
}

/** Makes a command step its counter first, unless the token `unless` follows it. */
function counted(binding: Expl3Binding, unless?: Token): Expl3Binding {
  return builtIn(binding.name, {
    execute(tex, caller) {
      const isCounted = unless === undefined || !isNext(tex, unless);
      (binding.meaning(tex) as Primitive).execute?.(tex, caller);
      if (isCounted) tex.input.push(step(tex, binding.name));
    },
  });
}

function beginFloat(tex: Expl3Interpreter): Tokens {
  store(tex, tex.cs("@captype"), withLetters(textIn(tex, "@currenvir")));
  return paragraph(tex);
}

function caption(tex: Expl3Interpreter, text: Tokens): Tokens {
  const type = textIn(tex, "@captype");
  if (type === "") throw new Unsupported("\\caption outside a figure or a table");
  return [...step(tex, type), ...heading(tex, text)];
}

function makeTitle(tex: Expl3Interpreter): Tokens {
  const isGiven = (name: string): boolean => !isLacking(tex.meanings.get(tex.cs(name)));
  if (!isGiven("@title")) latexError(tex, "No \\title given");
  if (!isGiven("@author")) latexWarning(tex, "No \\author given");
  return ["@title", "@author", "@date"]
    .filter(isGiven)
    .flatMap((name) => [...braced([tex.cs(name)]), ...paragraph(tex)]);
}

function verbatim(tex: Expl3Interpreter): void {
  const text = tex.input.fileAtFront()?.readVerbatimUntil("\\end{verbatim}");
  if (text === undefined)
    throw new Unsupported("a verbatim environment that is in an argument or has no end");
  tex.input.push([
    ...paragraph(tex),
    ...[...text.replace(/^\n/, "")].map(otherToken),
    ...paragraph(tex),
    ...call(tex, "end", stringTokens("verbatim")),
  ]);
}

function verb(tex: Expl3Interpreter): void {
  const text = readVerbatim(tex, { mayHaveStar: true });
  if (text === undefined) latexError(tex, "\\verb ended by end of line");
  tex.job.page.add(text ?? "");
}

export function typesettingBindings(): readonly Expl3Binding[] {
  return [
    ...commands(
      "emph textbf textit textmd textnormal textrm textsc textsf textsl texttt textup",
      "m",
      (tex, text) => inGroup(tex, [...call(tex, "text@command", text), ...text, tex.cs("check@icr")]),
    ),
    ...commands(
      "mathbf mathcal mathit mathrm mathsf mathtt mathnormal overline underline hbox:n mbox fbox textsuperscript textsubscript",
      "m",
      inGroup,
    ),
    ...commands("makebox framebox", "oom", inGroup),
    ...commands("parbox", "ooomm", (tex, _, text) => inGroup(tex, text)),
    ...commands("raisebox", "moom", (tex, _, text) => inGroup(tex, text)),
    ...commands("multicolumn", "mmm", (tex, _count, _format, text) => inGroup(tex, text)),
    ...commands("sqrt", "om", (_, text) => [...stringTokens("sqrt("), ...braced(text), ...stringTokens(")")]),
    ...commands("hat bar vec tilde dot mathbin mathrel mathop mathord", "m", inGroup),
    ...MATH_WORDS.split(" ").flatMap((name) => commands(name, "", () => stringTokens(`\\${name} `))),
    ...commands("rule", "omm", nothing),
    ...commands(
      "bfseries itshape mdseries normalfont rmfamily scshape sffamily slshape ttfamily upshape em bf it rm sc sf tt",
      "",
      nothing,
    ),
    ...commands("tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge", "", nothing),
    ...commands(
      "centering raggedright raggedleft sloppy frenchspacing unskip strut allowbreak check@icr limits nonumber hline left right displaystyle",
      "",
      nothing,
    ),
    ...commands("pagestyle thispagestyle phantom cline index vspace", "sm", nothing),
    ...commands("hspace", "sm", () => stringTokens(" ")),
    ...commands("smallskip medskip bigskip newpage clearpage vfill", "", paragraph),
    ...commands("\\", "so", lineEnd),
    ...commands("caption", "om", caption),
    ...commands("section subsection subsubsection", "som", heading).map((binding) => counted(binding, STAR)),
    ...commands("paragraph", "som", heading),
    ...commands("footnote", "om", (_, text) => [
      ...stringTokens(" ["),
      ...braced(text),
      ...stringTokens("]"),
    ]).map((binding) => counted(binding, LEFT_BRACKET)),
    ...commands("frac", "mm", (_, above, below) => [
      ...braced(above),
      ...stringTokens("/"),
      ...braced(below),
    ]),
    ...commands("ensuremath", "m", (tex, formula) =>
      isInMath(tex) ? formula : [MATH_SHIFT, ...braced(formula), MATH_SHIFT],
    ),
    ...commands("( ) [ ] endequation", "", math),
    ...environments(
      "center flushleft flushright quote quotation itemize description",
      "",
      (tex) => beginList(tex),
      paragraph,
    ),
    ...environments("enumerate", "", beginEnumeration, paragraph),
    ...environments("figure table", "o", beginFloat, paragraph),
    ...environments("minipage", "ooom", paragraph),
    builtIn("verbatim", { execute: verbatim }),
    ...commands("endverbatim", "", nothing),
    ...environments("math displaymath", "", math),
    ...commands("equation", "", math).map((binding) => counted(binding)),
    ...environments("tabular array", "om", beginAlignment, nothing),
    builtIn("text@command", { execute: (tex, caller) => void readDelimited(tex, caller, [], false) }),
    ...["title", "author", "date"].flatMap((name) =>
      commands(name, "m", (tex, text) => call(tex, "tl_gset:Nn", tex.cs(`@${name}`), text)),
    ),
    constant("@date", (tex) => [tex.cs("today")]),
    ...commands("maketitle", "", makeTitle),
    ...commands("and", "", () => stringTokens(", ")),
    constant("leavevmode", (tex) => [tex.cs("unhbox"), tex.cs("voidb@x")]),
    constant("nobreak", (tex) => [tex.cs("penalty"), tex.cs("@M")]),
    ...Object.entries({ quad: "1", qquad: "2" }).map(([name, width]) =>
      constant(name, (tex) => [tex.cs("hskip"), ...withLetters(`${width}em`), tex.cs("relax")]),
    ),
    ...["noindent", "indent"].map((name) => alias(name, "mode_leave_vertical:")),
    builtIn("item", { execute: item }),
    builtIn("verb", { execute: verb }),
  ];
}
