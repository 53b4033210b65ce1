// Until 2020 LaTeX stored the whole subject before it matched, in the registers after those of the automaton.
import type { Tokens } from "../../tex/token";
import { checkRegister } from "../../tex/toks";
import { extractAll, extractOnce, split } from "../functions/extract";
import { count, ifMatch } from "../functions/match";
import { replaceAllAux, replaceOnceAux } from "../functions/replace";
import type { Tl } from "../machine";
import { patch, type Macro } from "../macro";
import { INTRODUCED, overwritesSubject } from "./dates";
import type { Changes } from "./index";
import { shareArrays } from "./shared-arrays";

const TOO_MANY_TOKENS =
  "Before 2020-12-03 LaTeX needs a register for each token of the subject, and two for each state.";

function andStore(build: Tl, subject: Tokens): Tl {
  return (r) => {
    build(r);
    // The first state had the number 0 until the arrays came.
    const states = r.maxState.value - Number(r.release < INTRODUCED.nestedMatchSharesArrays);
    checkRegister(r, 2 * states + subject.length + 1, TOO_MANY_TOKENS);
  };
}

export const MATCHING: Changes = {
  subjectIsStreamed(r) {
    for (const search of [ifMatch, count, extractOnce, extractAll, split] as Macro<
      [Tl, Tokens, unknown],
      void
    >[]) {
      patch(
        r,
        search,
        (previous) => (r, build, subject, result) => previous(r, andStore(build, subject), subject, result),
      );
    }
    for (const replace of [replaceOnceAux, replaceAllAux]) {
      patch(
        r,
        replace,
        (previous) => (r, build, compile, subject) =>
          previous(r, andStore(build, subject.value), compile, subject),
      );
    }
  },

  /** Still earlier the arrays were registers, which the end of a group restores. */
  nestedMatchKeepsApart(r) {
    if (overwritesSubject(r.release)) shareArrays(r);
  },
};
