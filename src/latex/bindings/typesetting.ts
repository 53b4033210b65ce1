// Commands that shape text in LaTeX. Here they pass on the text alone.
import { alias, builtIn, call, type Expl3Binding, type Expl3Interpreter } from "../../expl3/bindings/binding";
import { readArgument } from "../../tex/macro-call";
import { MATH_SHIFT, isInMath } from "../../tex/run/groups";
import { braced, otherToken, stringTokens, type Token, type Tokens } from "../../tex/token";
import { STAR, readOptional, readVerbatim, takeIfNext } from "./arguments";
import { latexError } from "./messages";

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
const inGroup: Layout = (tex, text) => [tex.cs("leavevmode"), ...braced(text)];
const paragraph: Layout = (tex) => [tex.cs("@@par")];
const lineEnd: Layout = () => [otherToken("\n")];

function environments(names: string, spec: string, begin: Layout, end: Layout = begin): Expl3Binding[] {
  return [...commands(names, spec, begin), ...commands(names.replace(/\S+/g, "end$&"), "", end)];
}

function beginAlignment(tex: Expl3Interpreter): Tokens {
  tex.job.inAlignment.set(true);
  return [];
}

function item(tex: Expl3Interpreter, caller: Token): void {
  const label = readOptional(tex, caller) ?? stringTokens("-");
  tex.input.push([tex.cs("@@par"), ...braced(label), tex.cs(" "), tex.cs("ignorespaces")]);
}

function verb(tex: Expl3Interpreter): void {
  const text = readVerbatim(tex, true);
  if (text === undefined) latexError(tex, "\\verb ended by end of line");
  tex.job.page.add(text ?? "");
}

export const TYPESETTING: readonly Expl3Binding[] = [
  ...commands(
    "emph textbf textit textmd textnormal textrm textsc textsf textsl texttt textup underline",
    "m",
    inGroup,
  ),
  ...commands(
    "mathbf mathcal mathit mathrm mathsf mathtt overline mbox fbox textsuperscript textsubscript",
    "m",
    inGroup,
  ),
  ...commands("makebox framebox", "oom", inGroup),
  ...commands(
    "bfseries itshape mdseries normalfont rmfamily scshape sffamily slshape ttfamily upshape em bf it rm sc sf tt",
    "",
    nothing,
  ),
  ...commands("tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge", "", nothing),
  ...commands(
    "centering raggedright raggedleft sloppy frenchspacing unskip strut allowbreak nobreak hline left right displaystyle",
    "",
    nothing,
  ),
  ...commands("pagestyle thispagestyle label index vspace", "sm", nothing),
  ...commands("hspace", "sm", () => stringTokens(" ")),
  ...commands("smallskip medskip bigskip newpage clearpage vfill", "", paragraph),
  ...commands("\\", "so", lineEnd),
  ...commands("section subsection subsubsection paragraph", "som", (tex, title) => [
    ...paragraph(tex),
    ...braced(title),
    ...paragraph(tex),
  ]),
  ...commands("footnote", "om", (_, text) => [...stringTokens(" ["), ...braced(text), ...stringTokens("]")]),
  ...commands("frac", "mm", (_, above, below) => [...braced(above), ...stringTokens("/"), ...braced(below)]),
  ...commands("ensuremath", "m", (tex, math) =>
    isInMath(tex) ? math : [MATH_SHIFT, ...braced(math), MATH_SHIFT],
  ),
  ...commands("( ) [ ]", "", () => [MATH_SHIFT, ...braced([])]),
  ...commands("MakeUppercase", "m", (tex, text) => call(tex, "text_uppercase:n", text)),
  ...commands("MakeLowercase", "m", (tex, text) => call(tex, "text_lowercase:n", text)),
  ...environments("center flushleft flushright quote quotation itemize enumerate description", "", paragraph),
  ...environments("math displaymath equation", "", () => [MATH_SHIFT, ...braced([])]),
  ...environments("tabular array", "om", beginAlignment, nothing),
  ...["leavevmode", "noindent", "indent"].map((name) => alias(name, "mode_leave_vertical:")),
  builtIn("item", { execute: item }),
  builtIn("verb", { execute: verb }),
];
