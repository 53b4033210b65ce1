// `\NewDocumentCommand`, `\NewDocumentEnvironment`, their tests and their argument processors.
import { alias, builtIn, call, type Expl3Binding, type Expl3Interpreter } from "../../expl3/bindings/binding";
import { makeMacro } from "../../expl3/bindings/cs";
import { evaluate } from "../../expl3/bindings/int-expression";
import { define, store } from "../../expl3/bindings/variables";
import { exists } from "../../expl3/checks";
import { msgExpandableError } from "../../expl3/msg";
import { splitAt, tlItems, trimSpaces } from "../../expl3/tl";
import { readArgument } from "../../tex/macro-call";
import { meaningOf, type Primitive } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { undelimitedParameters } from "../../tex/run/scan-tokens";
import { braced, isControlSequence, sameTokens, unbraced, type Token, type Tokens } from "../../tex/token";
import { commandError, noValue, parseSpec, type ArgumentReader } from "./argument-spec";
import { readName } from "./arguments";

const MODES = ["New", "Renew", "Provide", "Declare"] as const;
type Mode = (typeof MODES)[number];

function readArguments(tex: Expl3Interpreter, caller: Token, count: number): Tokens[] {
  return Array.from({ length: count }, () => readArgument(tex, caller));
}

/** The readers of the arguments, or `undefined` if the definition is not to be made. */
function prepare(
  tex: Expl3Interpreter,
  mode: Mode,
  noun: string,
  name: Token,
  spec: Tokens,
): ArgumentReader[] | undefined {
  const shown = `'${noun === "Command" ? tokenToString(tex, name) : tex.names.name(name)}'`;
  const fail = (id: string, text: string): undefined =>
    void commandError(tex, id, text, "LaTeX will ignore this entire definition.");
  if (mode === "Provide" && exists(tex, name)) return undefined;
  if (mode === "New" && exists(tex, name))
    return fail("already-defined", `${noun} ${shown} already defined.`);
  if (mode === "Renew" && !exists(tex, name)) return fail("undefined", `${noun} ${shown} undefined.`);
  const readers = parseSpec(tex, spec);
  const where = `${noun.toLowerCase()} ${shown}`;
  if (typeof readers === "string")
    return fail("unknown-argument-type", `Invalid argument type '${readers}' in ${where}.`);
  return readers.length > 9 ? fail("too-many-args", `Too many arguments for ${where}.`) : readers;
}

function defineCode(tex: Expl3Interpreter, name: string, count: number, code: Tokens): Token {
  const token = tex.cs(name);
  define(tex, token, makeMacro(tex, token, undelimitedParameters(count), code), false);
  return token;
}

function defineCommand(tex: Expl3Interpreter, caller: Token, mode: Mode, action: "expand" | "execute"): void {
  const [given, spec, code] = readArguments(tex, caller, 3);
  const [token, ...rest] = trimSpaces(given);
  if (
    token === undefined ||
    rest.length > 0 ||
    !(isControlSequence(token) || meaningOf(tex, token)?.kind !== "character")
  ) {
    const text = `First argument of '${tokenToString(tex, caller)}' must be a command.`;
    return commandError(tex, "not-definable", text, "LaTeX will ignore this entire definition.");
  }
  const readers = prepare(tex, mode, "Command", token, spec);
  if (readers === undefined) return;
  const name = tokenToString(tex, token).slice(1);
  const inner = defineCode(tex, `${name} code`, readers.length, code);
  const run = (): void => tex.input.push([inner, ...readers.flatMap((read) => braced(read(name)))]);
  const meaning: Primitive = { kind: "primitive", name: `${name} `, standsForMacro: true, [action]: run };
  // Without arguments, LaTeX makes a plain macro.
  const plain = { kind: "macro", body: [inner], protected: action === "execute" } as const;
  define(tex, token, readers.length === 0 ? plain : meaning, false);
}

function defineEnvironment(tex: Expl3Interpreter, caller: Token, mode: Mode): void {
  const name = readName(tex, caller).trim();
  const [spec, beginCode, endCode] = readArguments(tex, caller, 3);
  const readers = prepare(tex, mode, "Environment", tex.cs(name), spec);
  if (readers === undefined) return;
  const begin = defineCode(tex, `environment ${name} code`, readers.length, beginCode);
  const end = defineCode(tex, `environment ${name} end aux`, readers.length, endCode);
  const execute = (): void => {
    const args = readers.flatMap((read) => braced(read(`environment ${name}`)));
    store(tex, tex.cs(`end${name}`), [end, ...args]);
    tex.input.push([begin, ...args]);
  };
  define(
    tex,
    tex.cs(name),
    { kind: "primitive", name: `environment ${name}`, standsForMacro: true, execute },
    false,
  );
  store(tex, tex.cs(`end${name}`), []);
}

function tests(name: string, test: (tex: Expl3Interpreter, argument: Tokens) => boolean): Expl3Binding[] {
  return ["TF", "T", "F"].map((form) =>
    builtIn(`If${name}${form}`, {
      expand(tex, caller) {
        const [argument, ...branches] = readArguments(tex, caller, 1 + form.length);
        tex.input.push(branches[form.indexOf(test(tex, argument) ? "T" : "F")] ?? []);
      },
    }),
  );
}

function isTrue(tex: Expl3Interpreter, argument: Tokens): boolean {
  const items = tlItems(argument);
  const meaning = items.length === 1 && items[0].length === 1 ? meaningOf(tex, items[0][0]) : undefined;
  if (meaning?.kind === "chardef") return meaning.value === 1;
  msgExpandableError(tex, {
    name: "cmd/if-boolean",
    text: `Invalid argument {${detokenize(tex, argument)}} to \\IfBoolean...`,
  });
  return false;
}

function processor(
  name: string,
  count: number,
  process: (tex: Expl3Interpreter, ...args: Tokens[]) => Tokens,
): Expl3Binding {
  return builtIn(name, {
    execute: (tex, caller) =>
      store(tex, tex.cs("ProcessedArgument"), process(tex, ...readArguments(tex, caller, count))),
  });
}

function pieces(tokens: Tokens, delimiter: Tokens): Tokens[] {
  return (delimiter.length === 0 ? tlItems(tokens) : splitAt(tokens, delimiter)).map((piece) =>
    unbraced(trimSpaces(piece)),
  );
}

function splitArgument(tex: Expl3Interpreter, count: Tokens, delimiter: Tokens, tokens: Tokens): Tokens {
  const [found, wanted] = [pieces(tokens, delimiter), Math.min(evaluate(tex, count), 1000) + 1];
  if (found.length > wanted) {
    const text = `Too many '${detokenize(tex, delimiter)}' separators in argument.`;
    commandError(
      tex,
      "arg-split",
      text,
      `LaTeX was asked to split the input into ${wanted} parts, and found more.`,
    );
  }
  return Array.from({ length: wanted }, (_, index) => braced(found[index] ?? noValue(tex))).flat();
}

export const DOCUMENT_COMMAND: readonly Expl3Binding[] = [
  ...MODES.flatMap((mode) => [
    builtIn(`${mode}DocumentCommand`, {
      execute: (tex, caller) => defineCommand(tex, caller, mode, "execute"),
    }),
    builtIn(`${mode}ExpandableDocumentCommand`, {
      execute: (tex, caller) => defineCommand(tex, caller, mode, "expand"),
    }),
    builtIn(`${mode}DocumentEnvironment`, { execute: (tex, caller) => defineEnvironment(tex, caller, mode) }),
  ]),
  alias("BooleanTrue", "c_true_bool"),
  alias("BooleanFalse", "c_false_bool"),
  ...tests("Boolean", isTrue),
  ...tests("NoValue", (tex, argument) => sameTokens(argument, noValue(tex))),
  ...tests("Value", (tex, argument) => !sameTokens(argument, noValue(tex))),
  ...tests("Blank", (_, argument) => trimSpaces(argument).length === 0),
  processor("TrimSpaces", 1, (_, tokens) => trimSpaces(tokens)),
  processor("ReverseBoolean", 1, (tex, value) =>
    call(tex, isTrue(tex, value) ? "BooleanFalse" : "BooleanTrue"),
  ),
  processor("SplitList", 2, (_, delimiter, tokens) => pieces(tokens, delimiter).flatMap(braced)),
  processor("SplitArgument", 3, splitArgument),
  alias("ProcessList", "tl_map_tokens:nn"),
];
