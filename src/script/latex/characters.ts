// Commands that stand for characters, and LaTeX's active characters.
import {
  builtIn,
  call,
  constant,
  expandable,
  unexpanded,
  type Expl3Binding,
  type Expl3Interpreter,
} from "../expl3/binding";
import { expandText } from "../expl3/text";
import { WORDS_SINCE } from "../expl3/text-case";
import { fromEngineText, toEngineText } from "../../tex/engine";
import { withInput } from "../../tex/expand";
import { readArgument } from "../../tex/macro-call";
import { macro, type Meaning } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import {
  Catcode,
  END_OF_INPUT,
  SPACE,
  braceStep,
  charToken,
  codeOf,
  isControlSequence,
  stringTokens,
  type Token,
  type Tokens,
} from "../../tex/token";
import { activeByte } from "./utf8";
import { Unsupported } from "../../tex/run/job";
import { LEFT_BRACKET, RIGHT_BRACKET, isNext, readOptional } from "./arguments";

const TEXTS: Readonly<Record<string, string>> = {
  ...{ "{": "{", "}": "}", $: "$", _: "_", textbackslash: "\\", textasciitilde: "~", textasciicircum: "^" },
  ...{ textunderscore: "_", textbraceleft: "{", textbraceright: "}", textdollar: "$", textbar: "|" },
  ...{
    textless: "<",
    textgreater: ">",
    textendash: "–",
    textemdash: "—",
    textbullet: "•",
    textvisiblespace: "␣",
  },
  ...{ dots: "…", TeX: "TeX", LaTeX: "LaTeX", LaTeXe: "LaTeX2e", S: "§", P: "¶", slash: "/" },
  ...{
    ss: "ß",
    SS: "SS",
    ae: "æ",
    AE: "Æ",
    oe: "œ",
    OE: "Œ",
    o: "ø",
    O: "Ø",
    aa: "å",
    AA: "Å",
    l: "ł",
    L: "Ł",
    i: "ı",
  },
  ...{
    ",": " ",
    ";": " ",
    ":": " ",

    enspace: " ",
    thinspace: " ",
    hfill: " ",
  },
  ...{
    "\r": " ",
    "!": "",
    "/": "",
    "-": "",
    "@": "",
    newline: "\n",
    textquotedblleft: "“",
    textquotedblright: "”",
  },
  ...{
    textquoteleft: "‘",
    textquoteright: "’",
    textquotesingle: "'",
    textdegree: "°",
    textellipsis: "…",
    j: "ȷ",
  },
  ...{
    textperiodcentered: "·",
    texttimes: "×",
    texteuro: "€",
    pounds: "£",
    copyright: "©",
    dag: "†",
    "|": "‖",
  },
  ...{
    textasteriskcentered: "*",
    textrightarrow: "→",
    textleftarrow: "←",
    enskip: " ",
    hfil: " ",
    dotfill: " … ",
    linebreak: "\n",
  },
};

/** Unicode's combining character for each accent. */
const ACCENTS: Readonly<Record<string, number>> = {
  "`": 0x300,
  "'": 0x301,
  "^": 0x302,
  "~": 0x303,
  "=": 0x304,
  u: 0x306,
  ".": 0x307,
  '"': 0x308,
  r: 0x30a,
  H: 0x30b,
  v: 0x30c,
  d: 0x323,
  c: 0x327,
  b: 0x331,
};

/** Whether this is the name of a command for a character or an accent. */
export function isTextCommand(name: string): boolean {
  return Object.hasOwn(TEXTS, name) || Object.hasOwn(ACCENTS, name);
}

export function typeset(tex: Expl3Interpreter, text: string): void {
  tex.job.page.add(toEngineText(tex.engine, text));
}

function accented(tex: Expl3Interpreter, name: string, argument: Tokens): string {
  const base = fromEngineText(tex.engine, detokenize(tex, argument)).replace(/^\\([ij]) $/, "$1");
  return base === "" ? name : (base + String.fromCharCode(ACCENTS[name])).normalize();
}

/** As `\text_purify:n`: the characters of a text, without its markup. */
function purify(tex: Expl3Interpreter, text: Tokens): Tokens {
  const marked = (chars: string): Tokens =>
    [...toEngineText(tex.engine, chars)].map((char) =>
      charToken(
        codeOf(char),
        char > "\x7f" && !tex.engine.unicode
          ? Catcode.active
          : tex.catcodes.get(codeOf(char)) === Catcode.letter
            ? Catcode.letter
            : Catcode.other,
      ),
    );
  return withInput(tex, expandText(tex, text), () => {
    const pieces: Tokens[] = [];
    for (let token = tex.input.next(); token !== END_OF_INPUT; token = tex.input.next()) {
      const name = isControlSequence(token) ? tex.names.name(token) : undefined;
      if (name === undefined) pieces.push(braceStep(token) === 0 ? [token] : []);
      else if (Object.hasOwn(ACCENTS, name))
        pieces.push(marked(accented(tex, name, readArgument(tex, token))));
      else if (/^( |nobreakspace)$/.test(name)) pieces.push([SPACE]);
      else pieces.push(marked(/^[#%&]$/.test(name) ? name : Object.hasOwn(TEXTS, name) ? TEXTS[name] : ""));
    }
    return pieces.flat();
  });
}

/** `\MakeUppercase` and its kin expand to a protected command, whose name ends in three spaces. */
function caseCommands(name: string, change: (tex: Expl3Interpreter) => string): Expl3Binding[] {
  const inner = `${name}   `;
  const expand = (tex: Expl3Interpreter, caller: Token): void => {
    if (isNext(tex, LEFT_BRACKET)) throw new Unsupported(`the options of \\${name}`);
    tex.input.push(call(tex, inner, LEFT_BRACKET, RIGHT_BRACKET, readArgument(tex, caller)));
  };
  const execute = (tex: Expl3Interpreter, caller: Token): void => {
    readOptional(tex, caller);
    tex.input.push(call(tex, `text_${change(tex)}:n`, readArgument(tex, caller)));
  };
  return [builtIn(name, { expand }), builtIn(inner, { execute })];
}

export function charactersBindings(): readonly Expl3Binding[] {
  return [
    ...Object.entries(TEXTS).map(([name, text]) => builtIn(name, { execute: (tex) => typeset(tex, text) })),
    constant("ldots", (tex) => [tex.cs("protect"), tex.cs("dots ")]),
    { name: "nobreakspace", meaning: (tex) => macro([tex.cs("leavevmode"), tex.cs("nobreak"), tex.cs(" ")]) },
    ...Object.keys(ACCENTS).map((name) =>
      builtIn(name, {
        execute: (tex, caller) => typeset(tex, accented(tex, name, readArgument(tex, caller))),
      }),
    ),
    ...caseCommands("MakeUppercase", () => "uppercase"),
    ...caseCommands("MakeLowercase", () => "lowercase"),
    ...caseCommands("MakeTitlecase", (tex) => (tex.release < WORDS_SINCE ? "titlecase" : "titlecase_first")),
    expandable("text_purify:n", (tex, text) => unexpanded(tex, purify(tex, text))),
    constant("today", () => stringTokens(new Date().toLocaleDateString("en-US", { dateStyle: "long" }))),
    ...[..."#%&"].map((name): Expl3Binding => ({
      name,
      meaning: () => ({ kind: "chardef", value: codeOf(name) }),
    })),
  ];
}

export function activeCharacter(tex: Expl3Interpreter, code: number): Meaning | undefined {
  if (code === codeOf("~")) return macro(call(tex, "nobreakspace", []));
  if (code === codeOf("\f")) return macro([tex.cs("par")]);
  if (code === codeOf(" ")) return macro([SPACE]);
  return (code < 32 || code > 127) && !tex.engine.unicode ? activeByte(tex, code) : undefined;
}
