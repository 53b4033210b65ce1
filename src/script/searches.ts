// Listens to the functions of l3regex, so that a run's searches can be saved and debugged.
import { contents, tlItems } from "../expl3/tl";
import { InputStack } from "../tex/input-stack";
import { meaningOf } from "../tex/meaning";
import { known, lineNumber } from "../tex/run/job";
import { END_OF_INPUT, braced, type Token, type Tokens } from "../tex/token";
import { readArguments } from "./expl3/binding";
import type { RegexBinding } from "./l3regex/binding";
import type { LatexMachine } from "./machine";
import { namesRead, watchVariables, type VariableRead } from "./variables-read";

/** A call of a function that searches. Its `op` is that of the protocol. */
export interface Search {
  readonly op: string;
  readonly line: number;
  /** One for each case, or else the only one. A token is a regex variable. */
  readonly regexes: readonly (Token | Tokens)[];
  readonly replacements: readonly Tokens[];
  /** For a peek, the tokens that it read, whose braces may not balance. */
  readonly subject: Tokens;
  readonly variables: readonly VariableRead[];
}

export type SearchListener = (tex: LatexMachine, search: Search) => void;

type Argument = Token | Tokens;

const FUNCTION = /^(?:regex_(?:if_)?|tl_if_regex_|(peek)_regex)(\w*):([nN]+)(T?F?)$/;
const COMPILERS = ["set", "gset", "const"];
const SEARCHES = /^(match|count|split|extract_|replace_|peek)/;

/** An input that notes what is taken from the input behind it. */
class Tap extends InputStack {
  readonly taken: Token[] = [];

  constructor(readonly source: InputStack) {
    super(source);
  }

  override next(): Token {
    const own = super.next();
    if (own !== END_OF_INPUT) return own;
    const token = this.source.next();
    this.suppressed = this.source.suppressed;
    if (token !== END_OF_INPUT) this.taken.push(token);
    return token;
  }

  close(): void {
    const rest: Token[] = [];
    for (let token = super.next(); token !== END_OF_INPUT; token = super.next()) rest.push(token);
    this.source.push(rest);
  }
}

/** Which argument is what. The subject of a peek is yet to be read. */
function partsOf(tex: LatexMachine, op: string, args: Argument[]): Omit<Search, "op" | "line" | "variables"> {
  const isCase = op.includes("case");
  const replaces = op.includes("replace");
  const items = isCase ? tlItems(args[0] as Tokens) : args;
  const given = op.startsWith("peek") ? [] : args[replaces && !isCase ? 2 : 1];
  const isUndefined = typeof given === "number" && meaningOf(tex, given) === undefined;
  return {
    regexes: isCase ? items.filter((_, index) => index % 2 === 0) : [args[0]],
    replacements: (replaces ? items.filter((_, index) => index % 2 === 1) : []).slice(
      0,
      isCase ? undefined : 1,
    ) as Tokens[],
    subject: isUndefined ? [] : typeof given === "number" ? contents(tex, given) : given,
  };
}

function observe(
  tex: LatexMachine,
  op: string,
  args: Argument[],
  pending: Tokens,
  perform: () => void,
): void {
  const isCompiler = COMPILERS.includes(op);
  const parts = isCompiler ? { regexes: [args[1]], replacements: [], subject: [] } : partsOf(tex, op, args);
  const texts = [...parts.regexes, ...parts.replacements];
  // What a skipped package may have defined must not make the regex go wrong.
  for (const { name, isWhole } of texts.flatMap((text) => namesRead(tex, text)))
    if (isWhole) known(tex, tex.cs(name));
  const { onSearch } = tex;
  if (onSearch === undefined) {
    tex.input.push(pending);
    return perform();
  }
  const line = lineNumber(tex);
  const tap = op.startsWith("peek") ? new Tap(tex.input) : undefined;
  const watch = watchVariables(tex, texts);
  tex.input = tap ?? tex.input;
  tex.input.push(pending);
  try {
    perform();
  } finally {
    // A search that breaks LaTeX down is the one most worth debugging.
    const variables = watch.stop();
    tap?.close();
    tex.input = tap?.source ?? tex.input;
    const compiled = isCompiler ? meaningOf(tex, args[0] as Token) : undefined;
    if (compiled) tex.compilations.set(compiled, { text: args[1] as Tokens, variables });
    else if (!isCompiler)
      onSearch(tex, { op, line, ...parts, ...(tap && { subject: tap.taken }), variables });
  }
}

/** Makes a function of l3regex tell its machine's listener of each call. */
export function observed(binding: RegexBinding): RegexBinding {
  const [, peek = "", verb, letters, branches] = FUNCTION.exec(binding.name) ?? [];
  const op = peek + verb;
  if (verb === undefined || !(SEARCHES.test(op) || COMPILERS.includes(op))) return binding;
  return {
    name: binding.name,
    meaning(machine) {
      const [tex, meaning] = [machine as LatexMachine, binding.meaning(machine)];
      if (meaning?.kind !== "primitive") return meaning;
      const execute = (_: unknown, caller: Token): void => {
        const perform = (): void => meaning.execute?.(tex, caller);
        if (tex.onSearch === undefined && !tex.job.hasSkipped) return perform();
        const signature: string = `:${letters}${peek && branches}`;
        const args: Argument[] = readArguments(tex, signature as ":n", caller);
        const pending = args.flatMap((arg) => (typeof arg === "number" ? arg : braced(arg)));
        observe(tex, op, binding.name.startsWith("tl_") ? args.reverse() : args, pending, perform);
      };
      return { ...meaning, execute };
    },
  };
}
