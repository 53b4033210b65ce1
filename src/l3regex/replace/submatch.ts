// `\0` to `\9`, and `\g{…}`.
import * as int from "../../expl3/int";
import { msgExpandableError } from "../../expl3/msg";
import * as tl from "../../expl3/tl";
import { appendDigit } from "../../tex/numexpr";
import { isDigit } from "../escape/escape";
import type { Stream } from "../escape/stream";
import type { RegexMachine } from "../machine";
import { macro } from "../macro";
import { replacementError, replacementNormal } from "./compile";
import { acceptLeftBrace, replacementRbrace } from "./cs";
import { put } from "./fragments";
import { readOnForNumber } from "./missing-number";

export const putSubmatch = macro("__regex_replacement_put_submatch:n", (r, group: number): void => {
  if (group < r.capturingGroup.value) putSubmatchAux(r, group);
  else msgExpandableError(r, r.messages.submatchTooBig(group, r.capturingGroup.value - 1));
});

/** Braces inside a name do not count towards the balance. */
export const putSubmatchAux = macro("__regex_replacement_put_submatch_aux:n", (r, group: number): void => {
  put(r, { kind: "submatch", group });
  if (r.replacementCsnames.value === 0) tl.gputRight(r.balanceTerms, [{ submatch: group }]);
});

macro("__regex_replacement_g:w", (r): void => {
  if (acceptLeftBrace(r)) replacementGDigits(r);
  else replacementError(r, "g");
});

export function isDigitNext(stream: Stream): boolean {
  return stream.peek().reader === replacementNormal && isDigit(stream.peek().char);
}

export const replacementGDigits = macro("__regex_replacement_g_digits:NN", (r): void => {
  const stream = r.stream.value;
  if (!isDigitNext(stream)) return readOnForNumber(r);
  int.zero(r.internalA);
  while (isDigitNext(stream))
    int.set(r.internalA, appendDigit(r.internalA.value, Number(stream.next().char), 10));
  submatchEnd(r);
});

export function submatchEnd(r: RegexMachine): void {
  if (r.stream.value.accept(replacementRbrace, "}")) putSubmatch(r, r.internalA.value);
  else replacementError(r, "g");
}
