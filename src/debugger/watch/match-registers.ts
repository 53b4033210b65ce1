// Copies the matcher's live registers into a snapshot, under LaTeX's names.
import { tokenNotation } from "../../api/token-list";
import { charOfToken } from "../../l3regex/match/items";
import type { Matcher } from "../../l3regex/match/matcher";
import { Catcode, END_OF_INPUT, catcodeOf } from "../../tex/token";
import type { Snapshot } from "../format";
import { setCells } from "../tape";
import { tokensText } from "../words";

/** Those that any event may have changed. */
export function copyRegisters({ registers }: Snapshot, m: Matcher): void {
  Object.assign(registers, {
    l__regex_curr_pos_int: m.currPos,
    l__regex_curr_char_int: charOfToken(m.currToken),
    l__regex_step_int: m.step,
    l__regex_start_pos_int: m.startPos,
    l__regex_success_pos_int: m.successPos,
    l__regex_min_thread_int: m.minThread,
    l__regex_max_thread_int: m.maxThread,
    l__regex_fresh_thread_bool: m.freshThread,
    l__regex_match_success_bool: m.matchSuccess,
    l__regex_empty_success_bool: m.emptySuccess,
    g__regex_success_bool: m.success,
  });
  if (m.outer === undefined && m.program.nfa.hasCases) registers.g__regex_case_int = m.caseNumber;
}

export function copyToken({ registers }: Snapshot, { tex, currToken, lastToken }: Matcher): void {
  const atEnd = currToken === END_OF_INPUT;
  registers.l__regex_last_char_int = charOfToken(lastToken);
  registers.l__regex_curr_catcode_int = atEnd ? Catcode.invalid : catcodeOf(currToken);
  registers.l__regex_curr_token_tl = atEnd ? "" : tokensText(tex.engine, [tokenNotation(tex, currToken)]);
}

export function copyStateActive(draft: Snapshot, m: Matcher, first: number, count = 1): void {
  const cells = m.stateActive.cells.subarray(first, first + count);
  setCells(draft, "g__regex_state_active_intarray", first, Array.from(cells));
}

/** The block of the thread that was queued last. */
export function copyQueuedThread(draft: Snapshot, m: Matcher, block: readonly number[]): void {
  setCells(draft, "g__regex_thread_info_intarray", 1 + (m.maxThread - 1) * m.blockSize, block);
}

/** The submatches of the running thread: the starts, then the ends. */
export function runningSubmatches(m: Matcher): number[] {
  return Array.from(m.runningThreads.cells.subarray(m.currBlock + 1, m.currBlock + m.blockSize));
}

/** As LaTeX keeps them in a token list. */
export function submatchList(submatches: readonly number[]): string {
  return submatches.map((position) => `${position},`).join("");
}
