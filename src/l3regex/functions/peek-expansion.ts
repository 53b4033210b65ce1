// The two expansions of a peek's replacement. In the first a submatch stands bare in a name, so that it is
// expanded, and its braces count for the group around the whole. The second puts token after token into the input.
import { Derailment } from "../../tex/errors";
import { checkHardLimit } from "../../tex/limits";
import { RELAX } from "../../tex/meaning";
import { RIGHT_BRACE, braceStep, isControlSequence, type Token, type Tokens } from "../../tex/token";
import type { RegexMachine } from "../machine";
import { routine } from "../macro";
import { expandUnbalanced } from "../replace/expansion";
import { readName, replacementExpNotN, replacementExpNotV, spelling, type NamePiece } from "../replace/names";
import { querySubmatch } from "../replace/query";
import type { Instance, Unexpanded } from "../replace/replacement";
import { inputItem, reinsertItem, takeUpToBrace } from "./peek";

interface Progress {
  readonly out: Token[];
  /** Negative once a right brace in a name has ended the first expansion, and been lost in doing so. */
  openBraces: number;
  /** All that follows a variable is expanded before its value is taken, so that these errors come in reverse. */
  readonly missingVariables: Token[];
}

export function unbalancedNames(): Derailment {
  return new Derailment(
    "Missing number, treated as zero.",
    "The submatches in names have unbalanced braces.",
  );
}

export function expandIntoInput(r: RegexMachine, result: Unexpanded): void {
  const progress: Progress = { out: [], openBraces: 0, missingVariables: [] };
  for (const item of result) {
    if (typeof item === "number") inputItem(r, progress.out, item);
    else expandReplacement(r, item, progress);
  }
  for (const variable of progress.missingVariables.reverse()) replacementExpNotV(r, variable);
  r.input.push(
    progress.openBraces === 0 ? progress.out : progress.out.concat(strayTokens(r, progress.openBraces)),
  );
}

function submatchTokens(r: RegexMachine, entry: number): Tokens {
  const tokens: Token[] = [];
  querySubmatch(r, tokens, entry);
  return tokens;
}

function expandReplacement(r: RegexMachine, { pieces, entry }: Instance, progress: Progress): void {
  const { out } = progress;
  for (const piece of pieces) {
    if (piece.kind === "name") expandName(r, piece, entry, progress);
    else if (piece.kind === "submatch")
      for (const token of submatchTokens(r, entry + piece.group)) inputItem(r, out, token);
    else if (isControlSequence(piece.token)) out.push(...replacementExpNotN(r, piece.token));
    else if (progress.openBraces < 0) throw unbalancedNames();
    else reinsertItem(r, out, piece.token);
    checkHardLimit("tokens", out.length);
  }
}

function expandName(r: RegexMachine, { gives, pieces }: NamePiece, entry: number, progress: Progress): void {
  const isKept = (token: Token): boolean =>
    progress.openBraces < 0 || (progress.openBraces += braceStep(token)) >= 0;
  const tokens = spelling(r, pieces, (group) =>
    expandUnbalanced(r, submatchTokens(r, entry + group)).filter(isKept),
  );
  const { name, leftOver } = readName(r, afterFirstExpansion(r, tokens));
  if (leftOver.length > 0)
    throw new Derailment("Missing number, treated as zero.", "A name has ended early.");
  if (gives !== "cs" && r.meanings.get(name) === RELAX) progress.missingVariables.push(name);
  else
    for (const token of (gives === "cs" ? replacementExpNotN : replacementExpNotV)(r, name))
      progress.out.push(token);
}

/** An `e` argument changes nothing more. */
export const afterFirstExpansion = routine((_, tokens: Tokens): Tokens => tokens);

/** If the names do not balance, another brace ends the first expansion, and the one meant for that stays. */
export const strayTokens = routine((r, openBraces: number): Tokens => [
  RIGHT_BRACE,
  ...(openBraces > 0 ? takeUpToBrace(r, openBraces, true) : []),
]);
