// The variables that a regex or a replacement reads, with their values at that moment.
import { the } from "../tex/expand";
import { RELAX, type Meaning } from "../tex/meaning";
import { isLacking } from "../tex/run/meaning-text";
import { charOf, isControlSequence, stringTokens, type Token, type Tokens } from "../tex/token";
import type { LatexMachine } from "./machine";
import { isKernelInternal } from "./names";

/** What `\regex_set:Nn` or its like was given, and what it read. */
export interface Compilation {
  readonly text: Tokens;
  readonly variables: readonly VariableRead[];
}

export interface VariableRead {
  readonly name: string;
  /** `undefined` for what is neither a token list nor a register. */
  readonly value: Tokens | number | undefined;
  readonly compilation?: Compilation;
}

function spellingOf(tex: LatexMachine, tokens: Tokens): string {
  return tokens
    .map((token) => (isControlSequence(token) ? `\\${tex.names.name(token)}` : charOf(token)))
    .join("");
}

/** Whether a replacement makes a name of something that shows only when it runs, such as a submatch. */
export function hasOpenName(tex: LatexMachine, replacement: Tokens): boolean {
  return /\\[cu] *\{[^}]*\\[\dguc]/.test(spellingOf(tex, replacement));
}

/** The name in each `\u{…}` and `\ur{…}`, or its start if an escape is in it. A lone command may be a regex variable. */
export function namesRead(tex: LatexMachine, text: Token | Tokens): { name: string; isWhole: boolean }[] {
  const tokens = [text].flat();
  const spelling = spellingOf(tex, tokens);
  const isVariable =
    tokens.length === 1 &&
    isControlSequence(tokens[0]) &&
    (typeof text === "number" || isRegex(tex, tokens[0]));
  if (isVariable) return [{ name: spelling.slice(1), isWhole: true }];
  const escapes = spelling
    .replaceAll("\\\\", "")
    .replaceAll(" ", "")
    .matchAll(/\\ur?\{([^\\}]*)(\}?)/g);
  return [...escapes].map(([, name, end]) => ({ name, isWhole: end !== "" }));
}

function isRegex(tex: LatexMachine, token: Token): boolean {
  const meaning = tex.meanings.get(token);
  return meaning?.kind === "macro" && !isLacking(meaning) && meaning.body[0] === tex.cs("__regex_branch:n");
}

function valueOf(tex: LatexMachine, meaning: Meaning): VariableRead["value"] {
  if (isLacking(meaning)) return undefined;
  if (meaning.kind === "macro") return meaning.parameters ? undefined : meaning.body;
  if (meaning.kind === "count" || meaning.kind === "chardef") return Number(the(tex, meaning));
  if (meaning.kind === "length") return stringTokens(meaning.text);
  return meaning.kind === "primitive" && /^(toks|dimen|skip)\d/.test(meaning.name)
    ? meaning.tokens?.(tex).get()
    : undefined;
}

/** Notes the variables that these texts read, until it is stopped. A name with a submatch in it shows only when it is made. */
export function watchVariables(
  tex: LatexMachine,
  texts: readonly (Token | Tokens)[],
): { stop(): VariableRead[] } {
  const patterns = texts.flatMap((text) => namesRead(tex, text));
  const read = new Map<string, VariableRead | undefined>();
  const note = (name: string): void => {
    if (read.has(name)) return;
    read.set(name, undefined);
    const meaning = tex.meanings.get(tex.cs(name));
    if (meaning === undefined || meaning === RELAX) return;
    read.set(name, { name, value: valueOf(tex, meaning), compilation: tex.compilations.get(meaning) });
  };
  for (const { name, isWhole } of patterns) if (isWhole) note(name);
  const starts = patterns.filter(({ isWhole }) => !isWhole).map(({ name }) => name);
  // The port itself looks up functions, and the kernel's private names.
  tex.onName = (name) =>
    !name.includes(":") &&
    !isKernelInternal(name) &&
    starts.some((start) => name.startsWith(start)) &&
    note(name);
  return {
    stop() {
      tex.onName = undefined;
      return [...read.values()].flatMap((variable) => variable ?? []);
    },
  };
}
