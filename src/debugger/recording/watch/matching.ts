import { tokenNotation } from "../../../api/token-list";
import { csToStr } from "../../../expl3/str";
import type { Query, Submatches } from "../../../l3regex/functions/query";
import type { Matcher } from "../../../l3regex/match/matcher";
import { stringTokens } from "../../../tex/token";
import type { Match, Range, Snapshot } from "../format";
import { counted } from "../words";
import type { Context } from "./context";
import { SearchWatcher, emptySearch } from "./search";
import { pathOf } from "./trail";

/** With what the end of its group will restore. */
interface NestedMatch {
  readonly search: SearchWatcher;
  readonly registers: Snapshot["registers"];
  readonly stateCount: number;
}

/** A function that keeps no submatches leaves even the start of the match at 0. */
function groupsOf(m: Matcher): (Range | null)[] {
  const { cells } = m.successSubmatches;
  const count = m.program.nfa.capturingGroup;
  return Array.from({ length: cells[1] === 0 ? 0 : count - 1 }, (_, index) =>
    cells[2 + index] === 0 ? null : { start: cells[2 + index], end: cells[2 + index + count] },
  );
}

/** Records what surrounds the steps of the matcher: verdicts, stored matches, and nested matches. */
export class MatchWatcher {
  readonly matches: Match[] = [];
  readonly outer: SearchWatcher;
  private inner: NestedMatch | undefined;

  constructor(private readonly context: Context) {
    this.outer = new SearchWatcher(context, false);
  }

  /** The watcher of the matcher that is at work. */
  get search(): SearchWatcher {
    return this.inner?.search ?? this.outer;
  }

  attemptEnded(m: Matcher): void {
    const { search, matches } = this;
    const { winner } = search;
    const macro = "\\__regex_match_one_token:nnN";
    const range = winner && { start: winner.start, end: m.successPos };
    const event = this.context.tape.events.length;
    search.dropQueued();
    search.add(m, {
      kind: "verdict",
      macro,
      text: this.verdict(range),
      range,
      outcome: range ? "done" : "failed",
    });
    if (winner && range && search === this.outer) {
      matches.push({ ...range, event, groups: groupsOf(m), path: pathOf(winner) });
    }
  }

  beginName(): void {
    const { tex, tape } = this.context;
    const m = tex.matcher;
    const state = this.outer.frames[this.outer.frames.length - 1].state;
    const { actions } = tape.snapshot.states[state - 1];
    const action = actions.findIndex(({ kind }) => kind === "test");
    const tokens = stringTokens(csToStr(tex, m.currToken)).map((token) => tokenNotation(tex, token));
    const text = `To test ${this.outer.tokenWords(m)}, a second automaton is built, and run over the characters of its name.`;
    const { place } = actions[action];
    this.outer.add(m, { kind: "nested", macro: "\\__regex_item_cs:n", text, state, action, place });
    const { registers, states } = tape.snapshot;
    const search = new SearchWatcher(this.context, true);
    this.inner = { search, registers: { ...registers }, stateCount: states.length };
    tape.edit.set("nested", { tokens, ...emptySearch() });
  }

  /** LaTeX ends a group here, which restores the registers and the states but not the intarrays. */
  endName(): void {
    const { tape } = this.context;
    const { search, registers, stateCount } = this.inner as NestedMatch;
    this.inner = undefined;
    this.outer.nameObstacle = search.winner === undefined ? search.furthest.obstacle : undefined;
    for (const name in tape.snapshot.registers) if (!(name in registers)) tape.registers.remove(name);
    tape.registers.assign(registers);
    tape.edit.at("states").truncate(stateCount);
    tape.edit.set("nested", null);
  }

  querySet({ maxPos }: Query): void {
    const { tape } = this.context;
    const text =
      "Copies the subject into toks registers, a token in each, over the automaton that has done its work.";
    tape.registers.set("l__regex_max_pos_int", maxPos);
    tape.add({ phase: "match", kind: "store", macro: "\\__regex_query_set:n", text });
  }

  submatchesStored(macro: string, submatches: Submatches, first: number, last: number): void {
    const isPiece = macro !== "\\__regex_extract:";
    const range = { start: submatches.begin.get(first), end: submatches.end.get(first) };
    const groups = last === first ? "" : ` and of its ${counted(last - first, "group")}`;
    const text = isPiece
      ? `Entry ${first} of the submatch arrays now marks a piece to keep, of ${counted(range.end - range.start, "token")}.`
      : `Stores the positions of the match${groups}, from entry ${first} of the submatch arrays.`;
    const { tape } = this.context;
    for (const array of [submatches.prev, submatches.begin, submatches.end, submatches.case]) {
      const isCleared = isPiece && array === submatches.prev;
      const values = Array.from({ length: last - first + 1 }, (_, offset) =>
        isCleared ? 0 : array.get(first + offset),
      );
      tape.setCells(array.name, first, values);
    }
    tape.registers.assign({
      l__regex_zeroth_submatch_int: isPiece ? undefined : first,
      l__regex_submatch_int: submatches.next,
    });
    tape.add({ phase: "match", kind: "store", macro, text, range });
  }

  private verdict(range: Range | undefined): string {
    if (this.inner !== undefined)
      return `The nested match ends: the name ${range ? "matches" : "does not match"}.`;
    if (range === undefined)
      return `The attempt ends with no ${this.matches.length > 0 ? "further " : ""}match.`;
    const extent = range.end > range.start ? counted(range.end - range.start, "token") : "empty,";
    const where = `${range.end > range.start ? "from" : "at"} position ${range.start}`;
    return `No better thread is left, so match ${this.matches.length + 1} stands: ${extent} ${where}.`;
  }
}
