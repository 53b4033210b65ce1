// Copies the matcher's live registers into the snapshot, under LaTeX's names.
import { tokenNotation } from "../../../api/token-list";
import { MIN_SUBMATCH } from "../../../l3regex/functions/query";
import { charOfToken } from "../../../l3regex/match/items";
import { MIN_POS, type Matcher } from "../../../l3regex/match/matcher";
import { Catcode, END_OF_INPUT, catcodeOf } from "../../../tex/token";
import type { Tape } from "../tape";
import { tokensText } from "../words";

/** Those that any event may have changed. */
export function copyRegisters({ registers }: Tape, m: Matcher): void {
  registers.assign({
    l__regex_curr_pos_int: m.currPos,
    l__regex_curr_char_int: charOfToken(m.currToken),
    l__regex_step_int: m.step,
    l__regex_start_pos_int: m.startPos,
    l__regex_success_pos_int: m.successPos,
    l__regex_last_char_success_int: charOfToken(m.lastTokenSuccess),
    l__regex_min_thread_int: m.minThread,
    l__regex_max_thread_int: m.maxThread,
    // In LaTeX a nested match inherits the flag, until its first step ends.
    l__regex_fresh_thread_bool: m.freshThread || (m.step <= 2 && m.outer?.freshThread === true),
    l__regex_match_success_bool: m.matchSuccess,
    l__regex_empty_success_bool: m.emptySuccess,
    g__regex_success_bool: m.success,
    g__regex_case_int: m.outer === undefined && m.program.nfa.hasCases ? m.caseNumber : undefined,
  });
}

/** What is set once for all the attempts. */
export function copyInitial(tape: Tape, m: Matcher): void {
  const { minState, maxState } = m.program.nfa;
  copyStateActive(tape, m, minState, maxState - minState);
  tape.registers.assign({ l__regex_min_pos_int: MIN_POS, l__regex_submatch_int: MIN_SUBMATCH });
}

export function copyToken({ registers }: Tape, { tex, currToken, lastToken }: Matcher): void {
  const atEnd = currToken === END_OF_INPUT;
  registers.assign({
    l__regex_last_char_int: charOfToken(lastToken),
    l__regex_curr_catcode_int: atEnd ? Catcode.invalid : catcodeOf(currToken),
    l__regex_curr_token_tl: atEnd ? "" : tokensText(tex.engine, [tokenNotation(tex, currToken)]),
  });
}

export function copyStateActive(tape: Tape, m: Matcher, first: number, count = 1): void {
  const cells = m.stateActive.cells.subarray(first, first + count);
  tape.setCells("g__regex_state_active_intarray", first, Array.from(cells));
}

/** The block of the thread that was queued last. */
export function copyQueuedThread(tape: Tape, m: Matcher, block: readonly number[]): void {
  tape.setCells("g__regex_thread_info_intarray", 1 + (m.maxThread - 1) * m.blockSize, block);
}

/** The submatches of the running thread: the starts, then the ends. */
export function runningSubmatches(m: Matcher): number[] {
  return Array.from(m.runningThreads.cells.subarray(m.currBlock + 1, m.currBlock + m.blockSize));
}

/** As LaTeX keeps them in a token list. */
export function submatchList(submatches: readonly number[]): string {
  return `${submatches.join()},`;
}
