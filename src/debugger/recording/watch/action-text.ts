// The macro and the sentence for each action that a thread takes.
import type { Action } from "../../../l3regex/build/nfa";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Class } from "../../../l3regex/regex";
import { writeItems } from "../../../l3regex/regex-tokens";
import { TokenWriter } from "../../../l3regex/token-writer";
import { tokenToString } from "../../../tex/print";
import { END_OF_INPUT } from "../../../tex/token";
import { readsToken } from "../automaton";
import type { StateAction } from "../format";
import { assertionWords } from "../labels";
import { quote } from "../../../advice/words";

/**
 * What became of an action. A free transition is `blocked` when its target was already visited in this step,
 * and success is `blocked` when it would repeat an empty match. A test that fails is `failed`.
 */
export type Outcome = "done" | "failed" | "blocked";

/** An action as it is taken: `view` is its form in the snapshot. */
export interface Move {
  readonly r: RegexMachine;
  readonly state: number;
  readonly action: Action;
  readonly view: StateAction;
  readonly outcome: Outcome;
  /** The current token, or the end, as a sentence names it. */
  readonly met: string;
}

/** A test of one item has that item's macro. Several fall through to the break point. */
function failedTestMacro(r: RegexMachine, { items }: Class): string {
  if (items.length !== 1) return "\\__regex_break_point:TF";
  const out = new TokenWriter(r);
  writeItems(out, items);
  return tokenToString(r, out.tokens[0]);
}

export function moveMacro({ r, action, outcome }: Move): string {
  switch (action.kind) {
    case "startWildcard":
      return "\\__regex_action_start_wildcard:N";
    case "free":
    case "resetStart":
      return "\\__regex_action_free:n";
    case "freeGroup":
      return "\\__regex_action_free_group:n";
    case "testsCost":
      return outcome === "done" ? "\\__regex_action_cost:n" : failedTestMacro(r, action.element);
    case "assertion":
      return `\\__regex_${action.element.test}_test:`;
    case "submatch":
      return "\\__regex_action_submatch:nN";
    case "setCase":
      return "\\int_gset:Nn";
    case "success":
    case "successAtEnd":
      return "\\__regex_action_success:";
  }
}

/** Why the action led nowhere, in a few words. */
export function obstacle({ view, outcome, met }: Move): string {
  if (view.kind === "success")
    return outcome === "blocked" ? "a second empty match" : "the name is longer than the match";
  if (outcome === "blocked") return `state ${view.target} was already visited`;
  return `${quote(view.label)} fails ${view.kind === "test" ? "on" : "at"} ${met}`;
}

function refusedText(move: Move, thread: string): string {
  const { r, action, view, outcome } = move;
  if (view.kind === "success") {
    return outcome === "blocked"
      ? `${thread} would match nothing where the last match was empty, which is refused`
      : `${thread} is through the regex, but the name goes on, and it must match whole`;
  }
  if (outcome === "blocked") {
    const how = view.kind === "freeGroup" ? "the group was already entered" : "it was already visited";
    return `${thread} may not move to state ${view.target}: ${how} at this token`;
  }
  if (action.kind !== "assertion") return `For ${thread}, the test ${obstacle(move)}`;
  const { element } = action;
  const place = assertionWords({ ...element, positive: true });
  return `For ${thread}, ${quote(view.label)} fails, since position ${r.currPos.value} is ${element.positive ? "not " : ""}${place}`;
}

/** Without its full stop. `successor` names the thread that the action queued, if it is a new one. */
export function moveText(move: Move, thread: string, successor?: string): string {
  const { r, state, action, view, outcome, met } = move;
  if (outcome !== "done") return refusedText(move, thread);
  const waits = `waits in state ${view.target}`;
  if (r.currToken.value === END_OF_INPUT && readsToken(view)) {
    const cause = view.kind === "skip" ? "" : `The test ${quote(view.label)} lets ${met} through, so `;
    return `${cause}${successor ?? thread} is queued in state ${view.target}, though no token is left`;
  }
  switch (action.kind) {
    case "startWildcard":
      return view.kind === "start"
        ? `${thread} tries a match that starts here, at position ${r.currPos.value}`
        : `${thread} also skips ${met}, to try a match that starts later`;
    case "free":
      return `${thread} moves freely from state ${state} to state ${view.target}`;
    case "freeGroup":
      return `${thread} enters the group at state ${view.target}`;
    case "testsCost": {
      const next =
        successor === undefined ? `${thread} ${waits}` : `${thread} forks ${successor}, which ${waits}`;
      return `The test ${quote(view.label)} accepts ${met}, so ${next} for the next token`;
    }
    case "assertion":
      return `Position ${r.currPos.value} is ${assertionWords(action.element)}, so ${thread} moves to state ${view.target}`;
    case "resetStart":
      return `${thread} passes ${quote("\\K")}: its match now starts at position ${r.currPos.value}`;
    case "submatch": {
      const group = action.group === 0 ? "the match" : `group ${action.group}`;
      return `${thread} notes that ${group} ${action.side === "<" ? "starts at" : "ends before"} position ${r.currPos.value}`;
    }
    case "setCase":
      return `${thread} is through the regex of case ${action.case}`;
    case "success":
    case "successAtEnd":
      return `${thread} has matched`;
  }
}
