// `\NewDocumentCommand`, `\NewDocumentEnvironment`, their tests and their argument processors.
import { alias, builtIn, call, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { makeMacro } from "../expl3/cs";
import { evaluate } from "../expl3/int-expression";
import { define, store } from "../expl3/variables";
import { exists } from "../../expl3/checks";
import { msgExpandableError } from "../../expl3/msg";
import { splitAt, tlItems, trimSpaces } from "../../expl3/tl";
import { readArgument } from "../../tex/macro-call";
import { meaningOf, type Meaning, type Primitive } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { undelimitedParameters } from "../../tex/run/scan-tokens";
import {
  braced,
  isControlSequence,
  isDefinable,
  sameTokens,
  unbraced,
  type Token,
  type Tokens,
} from "../../tex/token";
import { commandError, noValue } from "./argument-readers";
import { SpecError, parseSpec, readCall, type Spec } from "./argument-spec";
import { readName } from "./arguments";
import { isInDoubt, known } from "../../tex/run/job";

const MODES = ["New", "Renew", "Provide", "Declare"] as const;
type Mode = (typeof MODES)[number];

function readArguments(tex: Expl3Interpreter, caller: Token, count: number): Tokens[] {
  return Array.from({ length: count }, () => readArgument(tex, caller));
}

const IGNORED = "\n\nLaTeX will ignore this entire definition.";

/** The parsed specification, or `undefined` if the definition is not to be made. */
function prepare(
  tex: Expl3Interpreter,
  caller: Token,
  noun: "Command" | "Environment",
  name: Token,
  spec: Tokens,
  mode: Mode,
): Spec | undefined {
  const shown = `'${noun === "Command" ? tokenToString(tex, name) : tex.names.name(name)}'`;
  const used = `You have used ${noun === "Command" ? `${tokenToString(tex, caller)} with a command` : `\\${mode}DocumentEnvironment with an environment`}`;
  const fail = (id: string, text: string, help: string): undefined => void commandError(tex, id, text, help);
  if (mode === "Provide" && (exists(tex, name) || isInDoubt(tex, name))) return undefined;
  if (mode === "New" && exists(tex, name)) {
    const help = `${used} that already has a definition.\n\nThe existing definition of ${shown} will not be altered.`;
    return fail("already-defined", `${noun} ${shown} already defined.`, help);
  }
  if (mode === "Renew" && !exists(tex, known(tex, name)))
    return fail("undefined", `${noun} ${shown} undefined.`, `${used} that was never defined.${IGNORED}`);
  try {
    return parseSpec(tex, spec);
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    return fail(error.id, error.text(`${noun.toLowerCase()} ${shown}`), error.help + IGNORED);
  }
}

function refuseName(tex: Expl3Interpreter, caller: Token, given: Tokens): void {
  const [definer, fault] = [
    tokenToString(tex, caller),
    given.length === 1 ? "is a character" : "contains more than one token",
  ];
  const help =
    `The first argument of '${definer}' should be the document command that will be defined. ` +
    `The provided argument '${detokenize(tex, given)}' ${fault}. Perhaps a backslash is missing?`;
  commandError(tex, "not-definable", `First argument of '${definer}' must be a command.`, help + IGNORED);
}

function defineCode(
  tex: Expl3Interpreter,
  name: string,
  count: number,
  code: Tokens,
  isProtected = true,
): Token {
  const token = tex.cs(name);
  define(
    tex,
    token,
    { ...makeMacro(tex, token, undelimitedParameters(count), code), protected: isProtected },
    false,
  );
  return token;
}

function defineCommand(tex: Expl3Interpreter, caller: Token, mode: Mode, action: "expand" | "execute"): void {
  const [given, spec, code] = readArguments(tex, caller, 3);
  const [token, ...rest] = trimSpaces(given);
  if (token === undefined || rest.length > 0 || !isDefinable(token))
    return refuseName(tex, caller, trimSpaces(given));
  const parsed = prepare(tex, caller, "Command", token, spec, mode);
  if (parsed === undefined) return;
  const name = isControlSequence(token) ? tex.names.name(token) : tokenToString(tex, token);
  const inner = defineCode(tex, `${name} code`, parsed.count, code, action === "execute");
  const body = tex.meanings.get(inner);
  const start: Primitive = {
    kind: "primitive",
    name: `${name} `,
    standsForMacro: true,
    [action]() {
      // A copy of the command keeps this code, even after the name has been given another.
      const current = tex.meanings.get(inner) === body ? inner : keep(tex, body);
      tex.input.push([current, ...readCall(tex, parsed, name)]);
    },
  };
  define(
    tex,
    token,
    action === "execute" && isSimple(tex, spec)
      ? { ...start, expand: start.execute, protected: true }
      : start,
    false,
  );
}

/** LaTeX reads such arguments by expansion, even for a protected command. */
function isSimple(tex: Expl3Interpreter, spec: Tokens): boolean {
  return /^[m+ ]*$/.test(detokenize(tex, spec));
}

function keep(tex: Expl3Interpreter, code: Meaning | undefined): Token {
  const name = tex.cs("__cmd_copied code");
  tex.meanings.set(name, code);
  return name;
}

function defineEnvironment(tex: Expl3Interpreter, caller: Token, mode: Mode): void {
  const name = readName(tex, caller).trim();
  const [spec, beginCode, endCode] = readArguments(tex, caller, 3);
  const parsed = prepare(tex, caller, "Environment", tex.cs(name), spec, mode);
  if (parsed === undefined) return;
  const begin = defineCode(tex, `environment ${name} code`, parsed.count, beginCode);
  const end = defineCode(tex, `environment ${name} end aux`, parsed.count, endCode);
  const execute = (): void => {
    const args = readCall(tex, parsed, `environment ${name}`);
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
      `LaTeX was asked to split the input '${detokenize(tex, tokens)}' at each occurrence of the separator ` +
        `'${detokenize(tex, delimiter)}' into ${wanted} parts. Too many separators were found.`,
    );
  }
  return Array.from({ length: wanted }, (_, index) => braced(found[index] ?? noValue(tex))).flat();
}

export function documentCommandBindings(): readonly Expl3Binding[] {
  return [
    ...MODES.flatMap((mode) => [
      builtIn(`${mode}DocumentCommand`, {
        takes: 3,
        execute: (tex, caller) => defineCommand(tex, caller, mode, "execute"),
      }),
      builtIn(`${mode}ExpandableDocumentCommand`, {
        takes: 3,
        execute: (tex, caller) => defineCommand(tex, caller, mode, "expand"),
      }),
      builtIn(`${mode}DocumentEnvironment`, {
        takes: 4,
        execute: (tex, caller) => defineEnvironment(tex, caller, mode),
      }),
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
}
