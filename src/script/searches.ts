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

/** A call of a function that takes a regex. Its `op` is that of the protocol. */
export interface FunctionCall {
  readonly name: string;
  readonly op: string;
  /** In the order of the `\regex_…` function. Only those of a peek include the branches. */
  readonly args: readonly Argument[];
}

export interface Search extends FunctionCall {
  readonly line: number;
  /** One for each case, or else the only one. A token is a regex variable. */
  readonly regexes: readonly (Token | Tokens)[];
  readonly replacements: readonly Tokens[];
  /** For a peek, the tokens that it read, whose braces may not balance. */
  readonly subject: Tokens;
  readonly variables: readonly VariableRead[];
  /** Whether it came to its end, and did not break down. */
  readonly isComplete: boolean;
}

export type SearchListener = (tex: LatexMachine, search: Search) => void;

type Argument = Token | Tokens;

const FUNCTION = /^(?:regex_(?:if_)?|tl_if_regex_|(peek)_regex)(\w*):([nN]+)(T?F?)$/;
const OTHER_OPS: Partial<Record<string, string>> = {
  set: "compile",
  gset: "compile",
  const: "compile",
  log: "show",
};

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

export function takesSubject(op: string): boolean {
  return op !== "compile" && op !== "show";
}

/** Which of a call's arguments is the subject. That of a peek is none of them. */
export function subjectIndex(op: string): number | undefined {
  if (op.startsWith("peek") || !takesSubject(op)) return undefined;
  return op.includes("replace") && !op.includes("case") ? 2 : 1;
}

/** Which argument is what. The subject of a peek is yet to be read. */
function partsOf(
  tex: LatexMachine,
  { op, args }: FunctionCall,
): Pick<Search, "regexes" | "replacements" | "subject"> {
  const isCase = op.includes("case");
  const items = isCase ? tlItems(args[0] as Tokens) : op === "compile" ? args.slice(1) : args.slice(0, 2);
  const given = args[subjectIndex(op) ?? -1] ?? [];
  const isUndefined = typeof given === "number" && meaningOf(tex, given) === undefined;
  return {
    regexes: items.filter((_, index) => index % 2 === 0),
    replacements: items.filter((_, index) => index % 2 === 1 && op.includes("replace")) as Tokens[],
    subject: isUndefined ? [] : typeof given === "number" ? contents(tex, given) : given,
  };
}

function observe(tex: LatexMachine, call: FunctionCall, perform: () => void): void {
  const { op, args } = call;
  const parts = partsOf(tex, call);
  const texts = [...parts.regexes, ...parts.replacements];
  // What a skipped package may have defined must not make the regex go wrong.
  for (const { name, isWhole } of texts.flatMap((text) => namesRead(tex, text)))
    if (isWhole) known(tex, tex.cs(name));
  const { onSearch } = tex;
  if (onSearch === undefined) return perform();
  const line = lineNumber(tex);
  const tap = op.startsWith("peek") ? new Tap(tex.input) : undefined;
  const watch = watchVariables(tex, texts);
  tex.input = tap ?? tex.input;
  let isComplete = false;
  try {
    perform();
    isComplete = true;
  } finally {
    // A search that breaks LaTeX down is the one most worth debugging.
    const variables = watch.stop();
    tap?.close();
    tex.input = tap?.source ?? tex.input;
    const compiled = op === "compile" ? meaningOf(tex, args[0] as Token) : undefined;
    if (compiled) tex.compilations.set(compiled, { text: args[1] as Tokens, variables });
    onSearch(tex, { ...call, line, ...parts, ...(tap && { subject: tap.taken }), variables, isComplete });
  }
}

/** Makes a function of l3regex tell its machine's listener of each call. */
export function observed(binding: RegexBinding): RegexBinding {
  const { name } = binding;
  const [, peek = "", verb, letters, branches] = FUNCTION.exec(name) ?? [];
  const op = OTHER_OPS[verb] ?? peek + verb;
  if (verb === undefined || op === "new") return binding;
  const inOrder = (args: readonly Argument[]): readonly Argument[] =>
    name.startsWith("tl_") ? args.toReversed() : args;
  return {
    name,
    meaning(machine) {
      const [tex, meaning] = [machine as LatexMachine, binding.meaning(machine)];
      if (meaning?.kind !== "primitive") return meaning;
      const execute = (_: unknown, caller: Token): void => {
        if (tex.onSearch === undefined && !tex.job.hasSkipped) return meaning.execute?.(tex, caller);
        const signature: string = `:${letters}${peek && branches}`;
        const call = tex.beforeCall({
          name,
          op,
          args: inOrder(readArguments(tex, signature as ":n", caller)),
        });
        observe(tex, call, () => {
          tex.input.push(inOrder(call.args).flatMap((arg) => (typeof arg === "number" ? arg : braced(arg))));
          meaning.execute?.(tex, caller);
        });
      };
      return { ...meaning, execute };
    },
  };
}
