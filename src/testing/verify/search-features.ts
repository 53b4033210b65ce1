// The features that only the search shows, for which the port runs the request.
import { extractCheck } from "../../l3regex/functions/extract-seq";
import { patch } from "../../l3regex/macro";
import { MIN_POS, useEveryMatch } from "../../l3regex/match/match";
import { withMachine } from "../../protocol/machines";
import { perform } from "../../protocol/respond";
import type { Request } from "../../protocol/schema";
import { RIGHT_BRACE, braceStep } from "../../tex/token";
import type { Sign } from "./syntax-features";

/** The ops that search again after a match, and for ever after an empty one that they take for another. */
const SEARCHES_ON = /^(count|split|trace)$|_all$/;

/** Adds them to `found`, up to the point where LaTeX breaks down. */
export function watchSearch(request: Request, found: Set<Sign>): void {
  withMachine({ ...request, memo: false }, ({ tex }) => {
    const r = tex.machine;
    let matchEnd = MIN_POS;
    patch(r, useEveryMatch, (previous) => (r) => {
      // The match of a name in `\c{…}` has its states after those of the regex.
      if (r.matchSuccess.value && r.minState.value === 1) {
        matchEnd = r.successPos.value;
        const submatches = r.successSubmatches.value;
        const isReportedEmpty = submatches[0] > 0 && submatches[0] === submatches[r.capturingGroup.value];
        const isInPlace = matchEnd === r.startPos.value;
        if (r.emptySuccess.value || isInPlace || isReportedEmpty) found.add("empty-matches");
        if (isInPlace && !r.emptySuccess.value && SEARCHES_ON.test(request.op)) found.add("latex-bugs");
      }
      previous(r);
    });
    patch(r, extractCheck, (previous) => (r, item) => {
      const oddBraces = (tokens: readonly number[]): number =>
        tokens.filter((token) => braceStep(token) < 0 && token !== RIGHT_BRACE).length;
      const before = oddBraces(item);
      const repaired = previous(r, item);
      if (oddBraces(repaired) < before) found.add("latex-bugs");
      return repaired;
    });
    const [, { matched, tokens }] = perform(tex, request);
    if (request.op !== "peek_remove_once" || !matched) return;
    const rest = tex
      .tokenize(request.subject)
      .toArray()
      .slice(matchEnd - MIN_POS);
    if (String(rest) !== String(tokens)) found.add("latex-bugs");
  });
}
