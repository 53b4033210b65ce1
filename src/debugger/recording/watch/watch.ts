import type { RegexMachine } from "../../../l3regex/machine";
import type { Observer } from "../../../l3regex/observer";
import type { Place, Source } from "../format";
import { Sources } from "../sources";
import type { Tape } from "../tape";
import { readableLines } from "../words";
import { BuildWatcher } from "./building";
import { CompileWatcher } from "./compiling";
import type { Context } from "./context";
import { MatchWatcher } from "./matching";
import { ReplaceWatcher } from "./replacing";

/** Has the machine's messages go on the tape too. Each function of the API sets where they go as it starts. */
function messageTap({ tex, tape }: Context): () => void {
  let tapped: RegexMachine["report"] | undefined;
  return () => {
    const { report } = tex;
    if (report === tapped) return;
    tex.report = tapped = (message) => {
      tape.report(message.kind, readableLines(tex.engine, message.text));
      report(message);
    };
  };
}

/** Sets the machine's observer to one that hands each report to the watcher of its phase. */
export function watch(
  tex: RegexMachine,
  tape: Tape,
  subjectLength: number,
): { sources: Sources; matching: MatchWatcher } {
  const sources = new Sources(tex);
  const context: Context = { tex, tape, sources, subjectLength, actionPlaces: new WeakMap() };
  const compiling = new CompileWatcher(context);
  const building = new BuildWatcher(context);
  const matching = new MatchWatcher(context);
  const replacing = new ReplaceWatcher(context);
  const tapMessages = messageTap(context);
  let source: { role: Source["role"]; place: Place };

  tex.observer = {
    compiling(role, text) {
      tapMessages();
      source = { role, place: sources.add(role, text) };
    },
    enter(macro) {
      if (macro === "\\__regex_build_for_cs:n") matching.beginName();
    },
    leave(macro) {
      if (macro === "\\__regex_match_cs:n") matching.endName();
      if (macro === "\\__regex_escape_use:nnnn")
        (source.role === "regex" ? compiling : replacing).begin(source.place);
    },

    characterCompiled: (...report) => compiling.characterCompiled(...report),
    elementAdded: (...report) => compiling.elementAdded(...report),
    itemAdded: (item) => compiling.itemAdded(item),
    compiled: (regex) => compiling.compiled(regex),

    elementStarted: (...report) => building.elementStarted(...report),
    elementEnded: () => building.elementEnded(),
    stateAdded: (builder) => building.stateAdded(builder),
    statesEdited: (...report) => building.statesEdited(...report),
    statesCopied: (...report) => building.statesCopied(...report),
    built(builder) {
      tapMessages();
      building.built(builder);
    },

    attemptStarted: (matcher) => matching.search.attemptStarted(matcher),
    step: (matcher) => matching.search.step(matcher),
    threadStarted: (...report) => matching.search.threadStarted(...report),
    stateEntered: (...report) => matching.search.stateEntered(...report),
    action: (...report) => matching.search.action(...report),
    stateLeft: (...report) => matching.search.stateLeft(...report),
    attemptEnded: (matcher) => matching.attemptEnded(matcher),
    submatchesStored: (...report) => matching.submatchesStored(...report),
    querySet: (query) => matching.querySet(query),

    replacementRead: (...report) => replacing.replacementRead(...report),
    matchReached: (...report) => replacing.matchReached(...report),
    pieceExpanded: (...report) => replacing.pieceExpanded(...report),
  } satisfies Observer;
  return { sources, matching };
}
