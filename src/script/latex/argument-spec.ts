// The argument specifications of `\NewDocumentCommand`.
import { readParameterText, type Expl3Interpreter } from "../expl3/binding";
import { makeMacro } from "../expl3/cs";
import { contents, tlItems } from "../../expl3/tl";
import { MacroCatcode } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { Unsupported } from "../../tex/run/job";
import { executeTokens } from "../../tex/run/main-control";
import { undelimitedParameters } from "../../tex/run/scan-tokens";
import { SPACE, braced, catcodeOf, charCodeOf, sameTokens, type Token, type Tokens } from "../../tex/token";
import * as readers from "./argument-readers";
import { LEFT_BRACKET, RIGHT_BRACKET, STAR } from "./arguments";
import { hasPackage } from "./document";

/** One letter of a specification. Only `e` and `E` stand for more than one argument. */
interface ArgumentType {
  read(reading: readers.Reading): (Tokens | undefined)[];
  /** What each of its arguments is if absent. Without a default, that is `-NoValue-`. */
  readonly defaults: readonly (Tokens | undefined)[];
}

interface Part extends ArgumentType {
  readonly long: boolean;
  readonly strict: boolean;
  readonly processors: readonly Tokens[];
}

export interface Spec {
  readonly parts: readonly Part[];
  readonly count: number;
}

/** Why a specification is refused. `where` names the command or the environment. */
export class SpecError extends Error {
  constructor(
    readonly id: string,
    readonly text: (where: string) => string,
    readonly help: string,
  ) {
    super(id);
  }
}

function single(read: (reading: readers.Reading) => Tokens | undefined, fallback?: Tokens): ArgumentType {
  return { read: (reading) => [read(reading)], defaults: [fallback] };
}

function flag(token: Token): ArgumentType {
  return single((reading) => [reading.tex.cs(readers.take(reading, token) ? "BooleanTrue" : "BooleanFalse")]);
}

function embellishments(list: Tokens, defaults: Tokens = []): ArgumentType {
  const tokens = tlItems(list).flat();
  return {
    read: (reading) => readers.embellishments(reading, tokens),
    defaults: tokens.map((_, index) => tlItems(defaults)[index]),
  };
}

/** The type for a letter, which takes its own arguments from `next`. */
function typeFor(letter: string, next: () => Tokens): ArgumentType | undefined {
  const nextToken = (): Token => next()[0] ?? SPACE;
  const given = (): Tokens | undefined => (/[A-Z]/.test(letter) ? next() : undefined);
  if (/^[oOdDrR]$/.test(letter)) {
    const [open, close] = /o/i.test(letter) ? [LEFT_BRACKET, RIGHT_BRACKET] : [nextToken(), nextToken()];
    const read = /r/i.test(letter) ? readers.required : readers.delimited;
    return single((reading) => read(reading, open, close), given());
  }
  if (/^[eE]$/.test(letter)) return embellishments(next(), given());
  if (/^[gG]$/.test(letter)) return single(readers.optionalGroup, given());
  if (/^[st]$/.test(letter)) return flag(letter === "s" ? STAR : nextToken());
  if (/^[mu]$/.test(letter)) {
    const delimiter = letter === "u" ? next() : [];
    return single((reading) => readers.upTo(reading, delimiter));
  }
  if (letter === "l") return single(({ tex }) => readParameterText(tex));
  if (letter === "=") throw new Unsupported("the argument prefix =");
  return letter === "v" ? single(readers.verbatim) : letter === "b" ? single(readers.body) : undefined;
}

function checkedType(tex: Expl3Interpreter, letter: string, next: () => Tokens): ArgumentType {
  const type = typeFor(letter, next);
  const text = (note: string) => (where: string) => `Invalid argument type '${letter}' in ${where}${note}.`;
  if (type === undefined)
    throw new SpecError(
      "unknown-argument-type",
      text(""),
      `The letter '${letter}' does not specify a known argument type.`,
    );
  if (!/[gGlu]/.test(letter) || hasPackage(tex, "xparse")) return type;
  if (tex.job.hasSkipped) throw new Unsupported(`the argument type ${letter} without \\usepackage{xparse}`);
  const help = `The letter '${letter}' specifies a known but deprecated argument type. If you really need it you have to load the xparse package.`;
  throw new SpecError("xparse-arg-type", text(" (requires xparse)"), help);
}

export function parseSpec(tex: Expl3Interpreter, spec: Tokens): Spec {
  const [items, shown] = [tlItems(spec), detokenize(tex, spec)];
  const next = (): Tokens => {
    const item = items.shift();
    if (item !== undefined) return item;
    const help = "The argument specification provided is not valid: one or more mandatory parts are missing.";
    throw new SpecError(
      "bad-arg-spec",
      (where) => `Bad argument specification '${shown}' for ${where}.`,
      help,
    );
  };
  const parts: Part[] = [];
  while (items.length > 0) {
    let [long, strict, letter] = [false, false, detokenize(tex, next())];
    const processors: Tokens[] = [];
    for (; /^[+!>]$/.test(letter); letter = detokenize(tex, next())) {
      long ||= letter === "+";
      strict ||= letter === "!";
      if (letter === ">") processors.push(next());
    }
    parts.push({ ...checkedType(tex, letter, next), long, strict, processors });
  }
  const count = parts.flatMap((part) => part.defaults).length;
  if (count <= 9) return { parts, count };
  const help = `The argument specification '${shown}' asks for more than 9 arguments. This cannot be implemented.`;
  throw new SpecError("too-many-args", (where) => `Too many arguments for ${where}.`, help);
}

/** A default or a processor may refer to the other arguments as `#1` and so on. */
function substituted(tex: Expl3Interpreter, tokens: Tokens, values: readonly Tokens[]): Tokens {
  const { body } = makeMacro(tex, tex.cs("__cmd_tmp:w"), undelimitedParameters(values.length), tokens);
  return body.flatMap((token) =>
    catcodeOf(token) === MacroCatcode.argument ? values[charCodeOf(token) - 1] : token,
  );
}

/** Reads the arguments of a call, and returns each in braces. */
export function readCall(tex: Expl3Interpreter, { parts }: Spec, name: string): Tokens {
  const noValue = readers.noValue(tex);
  const found = parts.flatMap((part) =>
    part
      .read({ tex, name, ...part })
      .map((value, index) => ({ value, fallback: part.defaults[index], part })),
  );
  // Each round settles one more link in a chain of defaults.
  const values = found.reduce(
    (known) =>
      found.map(({ value, fallback }) => value ?? (fallback ? substituted(tex, fallback, known) : noValue)),
    found.map(({ value }) => value ?? noValue),
  );
  const process = (value: Tokens, processor: Tokens): Tokens => {
    if (sameTokens(value, noValue)) return value;
    executeTokens(tex, [...substituted(tex, processor, values), ...braced(value)]);
    return contents(tex, tex.cs("ProcessedArgument"));
  };
  return found.flatMap(({ part }, index) => braced(part.processors.reduceRight(process, values[index])));
}
