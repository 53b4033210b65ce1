import { builtIn, call, constant, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { digits, newCount } from "../expl3/int";
import { withLetters } from "../expl3/int-conversion";
import { define, store } from "../expl3/variables";
import { exists } from "../../expl3/checks";
import { contents, tlItems } from "../../expl3/tl";
import { csname } from "../../tex/expand";
import { readArgument } from "../../tex/macro-call";
import { macro } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { known } from "../../tex/run/job";
import { romanNumeral } from "../../tex/run/primitives/expansion";
import { scanInt } from "../../tex/run/scan";
import { otherToken, stringTokens, type Token, type Tokens } from "../../tex/token";
import { readName, readOptional } from "./arguments";
import { TRY_TO_PROCEED, latexError } from "./messages";
import { alreadyDefined } from "./new-command";

interface Counter {
  readonly register: number;
  readonly style?: string;
  /** The counter that resets this one, and whose number stands before its own. */
  readonly within?: string;
}

/** Those whose form depends on the class, as `article` has them. */
export const CLASS_COUNTERS: Readonly<Record<string, Counter>> = {
  section: { register: 186 },
  subsection: { register: 187, within: "section" },
  subsubsection: { register: 188, within: "subsection" },
  figure: { register: 191 },
  table: { register: 192 },
  equation: { register: 134 },
  footnote: { register: 166 },
};

/** One for each depth of `enumerate`. */
export const LIST_COUNTERS: Readonly<Record<string, Counter>> = {
  enumi: { register: 143 },
  enumii: { register: 144, style: "alph" },
  enumiii: { register: 145, style: "roman" },
  enumiv: { register: 146, style: "Alph" },
};

function longMacro(name: string, body: (tex: Expl3Interpreter) => Tokens): Expl3Binding {
  return { name, meaning: (tex) => ({ ...macro(body(tex)), long: true }) };
}

function standardCounter([name, { register, style = "arabic", within }]: [string, Counter]): Expl3Binding[] {
  const inner = Object.keys(CLASS_COUNTERS).filter((other) => CLASS_COUNTERS[other].within === name);
  return [
    { name: `c@${name}`, meaning: () => ({ kind: "count", register }) },
    constant(`cl@${name}`, (tex) => inner.flatMap((other) => call(tex, "@elt", withLetters(other)))),
    longMacro(`the${name}`, (tex) => [
      ...(within ? [tex.cs(`the${within}`), otherToken(".")] : []),
      ...call(tex, `@${style}`, tex.cs(`c@${name}`)),
    ]),
  ];
}

function listLabel(name: string): Expl3Binding {
  const [before, after] = name === "enumii" ? "()" : ["", "."];
  return longMacro(`label${name}`, (tex) => [
    ...stringTokens(before),
    tex.cs(`the${name}`),
    otherToken(after),
  ]);
}

/** Says whether there is such a counter, after an error if not. */
function checkCounter(tex: Expl3Interpreter, name: string): boolean {
  const isCounter = exists(tex, known(tex, tex.cs(`c@${name}`)));
  if (!isCounter) latexError(tex, `No counter '${name}' defined`);
  return isCounter;
}

function newCounter(tex: Expl3Interpreter, caller: Token): void {
  const name = readName(tex, caller);
  const register = tex.cs(`c@${name}`);
  if (exists(tex, register)) alreadyDefined(tex, register);
  else {
    define(tex, register, newCount(tex, register), true);
    store(tex, tex.cs(`cl@${name}`), [], true);
    store(tex, tex.cs(`the${name}`), call(tex, "@arabic", register), true);
  }
  const within = readOptional(tex, caller);
  if (within === undefined || !checkCounter(tex, detokenize(tex, within))) return;
  const list = tex.cs(`cl@${detokenize(tex, within)}`);
  store(tex, list, [...contents(tex, list), ...call(tex, "@elt", withLetters(name))], true);
}

function setter(name: string, assignment: string): Expl3Binding {
  return builtIn(name, {
    takes: 2,
    execute(tex, caller) {
      const [counter, value] = [readName(tex, caller), readArgument(tex, caller)];
      if (!checkCounter(tex, counter)) return;
      // The value is a plain number, not an expression, unless a package such as calc has changed that.
      const register = tex.cs(`c@${counter}`);
      if (tex.job.hasSkipped) return tex.input.push(call(tex, assignment, register, value));
      const operation = assignment === "int_gadd:Nn" ? [tex.cs("advance")] : [];
      tex.input.push([tex.cs("global"), ...operation, register, ...value, tex.cs("relax")]);
    },
  });
}

/** Steps a counter, and resets those within it by stepping them from -1. */
function step(tex: Expl3Interpreter, caller: Token): void {
  const name = readName(tex, caller);
  if (!checkCounter(tex, name)) return;
  const inner = tlItems(contents(tex, tex.cs(`cl@${name}`))).filter((_, index) => index % 2 === 1);
  tex.input.push([
    ...call(tex, "int_gincr:N", tex.cs(`c@${name}`)),
    ...inner.flatMap((other) => [
      ...call(tex, "setcounter", other, digits(-1)),
      ...call(tex, "stepcounter", other),
    ]),
  ]);
}

function letter(tex: Expl3Interpreter, value: number, first: string): Tokens {
  if (value < 0 || value > 26) return [tex.cs("@ctrerr")];
  return withLetters(value === 0 ? "" : String.fromCharCode(first.charCodeAt(0) + value - 1));
}

const STYLES: Readonly<Record<string, (tex: Expl3Interpreter, value: number) => Tokens>> = {
  arabic: (_, value) => digits(value),
  roman: (_, value) => stringTokens(romanNumeral(value)),
  Roman: (_, value) => withLetters(romanNumeral(value).toUpperCase()),
  alph: (tex, value) => letter(tex, value, "a"),
  Alph: (tex, value) => letter(tex, value, "A"),
};

function readRegister(tex: Expl3Interpreter, caller: Token): Token {
  return known(tex, csname(tex, `c@${readName(tex, caller)}`));
}

export function countersBindings(): readonly Expl3Binding[] {
  return [
    ...Object.entries({ ...CLASS_COUNTERS, ...LIST_COUNTERS }).flatMap(standardCounter),
    ...Object.keys(LIST_COUNTERS).map(listLabel),
    builtIn("newcounter", { execute: newCounter }),
    setter("setcounter", "int_gset:Nn"),
    setter("addtocounter", "int_gadd:Nn"),
    ...["stepcounter", "refstepcounter"].map((name) => builtIn(name, { execute: step, takes: 1 })),
    builtIn("value", { expand: (tex, caller) => tex.input.push([readRegister(tex, caller)]) }),
    builtIn("@ctrerr", {
      execute: (tex) => latexError(tex, "Counter too large", `You've lost some text.  ${TRY_TO_PROCEED}`),
    }),
    ...Object.entries(STYLES).flatMap(([name, style]) => [
      builtIn(name, {
        expand: (tex, caller) => tex.input.push(call(tex, `@${name}`, readRegister(tex, caller))),
      }),
      builtIn(`@${name}`, {
        expand(tex, caller) {
          tex.input.push(readArgument(tex, caller));
          tex.input.push(style(tex, scanInt(tex)));
        },
      }),
    ]),
  ];
}
