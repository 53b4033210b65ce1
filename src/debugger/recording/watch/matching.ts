import { tokenNotation } from "../../../api/notation";
import { item } from "../../../expl3/intarray";
import { csToStr } from "../../../expl3/str";
import { buildForCs } from "../../../l3regex/build/build";
import { extract, split } from "../../../l3regex/functions/extract";
import { groupEndExtractSeq } from "../../../l3regex/functions/extract-seq";
import { querySetFromInput } from "../../../l3regex/functions/peek-replace";
import { querySet } from "../../../l3regex/functions/query";
import { itemCs } from "../../../l3regex/helpers/items";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Macro } from "../../../l3regex/macro";
import { matchOnceInit, matchOneToken, useEveryMatch } from "../../../l3regex/match/match";
import { stringTokens } from "../../../tex/token";
import type { Match, Range } from "../format";
import { counted } from "../../../advice/words";
import type { Context } from "./context";
import { nameOf } from "./hooks";
import { SearchWatcher, emptySearch } from "./search";
import { followThreads } from "./threads";
import { pathOf } from "./trail";
import { copyCells } from "./variables";

/** With the number of states that the end of its group will leave. */
interface NestedMatch {
  readonly search: SearchWatcher;
  readonly stateCount: number;
}

/** A function that keeps no submatches leaves even the start of the match at 0. */
function groupsOf(r: RegexMachine): (Range | null)[] {
  const [positions, count] = [r.successSubmatches.value, r.capturingGroup.value];
  return Array.from({ length: positions[0] === 0 ? 0 : count - 1 }, (_, index) =>
    positions[1 + index] === 0 ? null : { start: positions[1 + index], end: positions[1 + index + count] },
  );
}

/** Records what surrounds the steps of the matcher: verdicts, stored matches, and nested matches. */
export class MatchWatcher {
  readonly matches: Match[] = [];
  readonly outer: SearchWatcher;
  private inner: NestedMatch | undefined;
  /** The entry that `split` is about to turn into a piece to keep. */
  private piece: number | undefined;

  constructor(private readonly context: Context) {
    const { r, on } = context;
    this.outer = new SearchWatcher(context, false);
    followThreads(context, () => this.search);
    on.before(useEveryMatch, () => this.attemptEnded());
    on.before(buildForCs, () => this.beginName());
    on.after(itemCs, () => this.endName());
    on.after(extract, () => r.success.value && this.matchStored());
    on.after(querySet, () => this.subjectStored(querySet));
    on.after(querySetFromInput, () => this.subjectStored(querySetFromInput));
    on.before(matchOnceInit, () => this.pieceStored());
    on.before(groupEndExtractSeq, () => this.pieceStored());
  }

  /** The watcher of the matcher that is at work. */
  get search(): SearchWatcher {
    return this.inner?.search ?? this.outer;
  }

  private attemptEnded(): void {
    const { r } = this.context;
    const { search, matches } = this;
    const { winner } = search;
    const macro = nameOf(matchOneToken);
    const range = winner && { start: winner.start, end: r.successPos.value };
    const event = this.context.tape.events.length;
    search.dropQueued();
    search.add({
      kind: "verdict",
      macro,
      text: this.verdict(range),
      range,
      outcome: range ? "done" : "failed",
    });
    if (winner && range && search === this.outer) {
      matches.push({ ...range, event, groups: groupsOf(r), path: pathOf(winner) });
    }
  }

  private beginName(): void {
    const { r, tape } = this.context;
    const state = this.outer.frames[this.outer.frames.length - 1].state;
    const { actions } = tape.snapshot.states[state - 1];
    const action = actions.findIndex(({ kind }) => kind === "test");
    const tokens = stringTokens(csToStr(r, r.currToken.value)).map((token) => tokenNotation(r, token));
    const text = `To test ${this.outer.tokenWords()}, a second automaton is built, and run over the characters of its name.`;
    const { place } = actions[action];
    this.outer.add({ kind: "nested", macro: nameOf(itemCs), text, state, action, place });
    const search = new SearchWatcher(this.context, true);
    this.inner = { search, stateCount: tape.snapshot.states.length };
    tape.edit.set("nested", { tokens, ...emptySearch() });
  }

  private endName(): void {
    if (this.inner === undefined) return;
    const { tape } = this.context;
    const { search, stateCount } = this.inner;
    this.inner = undefined;
    this.outer.nameObstacle = search.winner === undefined ? search.furthest.obstacle : undefined;
    tape.edit.at("states").truncate(stateCount);
    tape.edit.set("nested", null);
  }

  private get isSplitting(): boolean {
    return this.context.on.stack[1] === split;
  }

  private subjectStored(macro: Macro): void {
    const text =
      "Copies the subject into toks registers, a token in each, over the automaton that has done its work.";
    this.context.add({ phase: "match", kind: "store", macro: nameOf(macro), text });
    if (this.isSplitting) this.piece = this.context.r.submatch.value;
  }

  private matchStored(): void {
    const { r } = this.context;
    const [first, last] = [r.zerothSubmatch.value, r.submatch.value - 1];
    const groups = last === first ? "" : ` and of its ${counted(last - first, "group")}`;
    this.stored(
      extract,
      first,
      last,
      () => `Stores the positions of the match${groups}, from entry ${first} of the submatch arrays.`,
    );
    if (this.isSplitting) this.piece = first;
  }

  private pieceStored(): void {
    const { piece } = this;
    if (piece === undefined) return;
    this.piece = undefined;
    this.stored(
      split,
      piece,
      piece,
      ({ start, end }) =>
        `Entry ${piece} of the submatch arrays now marks a piece to keep, of ${counted(end - start, "token")}.`,
    );
  }

  private stored(macro: Macro, first: number, last: number, describe: (range: Range) => string): void {
    const { r, tape, add } = this.context;
    const range = { start: item(r.submatchBegin, first), end: item(r.submatchEnd, first) };
    for (const array of [r.submatchPrev, r.submatchBegin, r.submatchEnd, r.submatchCase])
      copyCells(tape, array, first, last);
    add({ phase: "match", kind: "store", macro: nameOf(macro), text: describe(range), range });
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
