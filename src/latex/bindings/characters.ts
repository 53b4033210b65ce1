// Commands that stand for characters, and LaTeX's active characters.
import { builtIn, call, type Expl3Binding, type Expl3Interpreter } from "../../expl3/bindings/binding";
import { fromEngineText, toEngineText } from "../../tex/engine";
import { readArgument } from "../../tex/macro-call";
import { macro, type Meaning, type Primitive } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { codeOf } from "../../tex/token";
import { latexError } from "./messages";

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
  ...{ ldots: "…", dots: "…", TeX: "TeX", LaTeX: "LaTeX", LaTeXe: "LaTeX2e", S: "§", P: "¶", slash: "/" },
  ...{
    ss: "ß",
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
    nobreakspace: " ",
    ",": " ",
    ";": " ",
    ":": " ",
    quad: " ",
    qquad: " ",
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
};

/** Unicode's combining character for each accent. */
const ACCENTS = {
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

export function typeset(tex: Expl3Interpreter, text: string): void {
  tex.job.page.add(toEngineText(tex.engine, text));
}

function accent(name: string, mark: number): Expl3Binding {
  return builtIn(name, {
    execute(tex, caller) {
      const base = fromEngineText(tex.engine, detokenize(tex, readArgument(tex, caller))).replace(
        /^\\([ij]) $/,
        "$1",
      );
      typeset(tex, base === "" ? name : (base + String.fromCharCode(mark)).normalize());
    },
  });
}

export const CHARACTERS: readonly Expl3Binding[] = [
  ...Object.entries(TEXTS).map(([name, text]) => builtIn(name, { execute: (tex) => typeset(tex, text) })),
  ...Object.entries(ACCENTS).map(([name, mark]) => accent(name, mark)),
  ...[..."#%&"].map((name): Expl3Binding => ({
    name,
    meaning: () => ({ kind: "chardef", value: codeOf(name) }),
  })),
];

function strayByte(code: number): Primitive<Expl3Interpreter> {
  const text = `Invalid UTF-8 byte "${code.toString(16).toUpperCase()}`;
  const help = "The document does not appear to be in UTF-8 encoding.";
  return {
    kind: "primitive",
    name: `UTFviii@invalid@err${code}`,
    standsForMacro: true,
    execute: (tex) => latexError(tex, text, help),
  };
}

/** `known` is the meaning that the port gives the character. */
export function activeCharacter(
  tex: Expl3Interpreter,
  code: number,
  known: Meaning | undefined,
): Meaning | undefined {
  if (code === codeOf("~")) return macro(call(tex, "nobreakspace", []));
  if (code === codeOf("\f")) return macro([tex.cs("par")]);
  return known ?? (code > 127 && !tex.engine.unicode ? strayByte(code) : undefined);
}
