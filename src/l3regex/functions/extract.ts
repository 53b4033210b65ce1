import { msgError } from "../../expl3/msg";
import { braceDepths } from "../../expl3/tl";
import { checkHardLimit } from "../../tex/limits";
import { RIGHT_BRACE, braceStep, type Token, type Tokens } from "../../tex/token";
import { withStandardEscapeChar } from "../escape";
import type { RegexMachine } from "../machine";
import { messages } from "../messages";
import type { Span } from "../regex";
import { addBraces, requireMisorderRepair } from "./braces";
import { MIN_SUBMATCH, Query, Submatches } from "./query";
import { buildArgument, runMatcher, type RegexArgument } from "./run";

export interface Extraction {
  readonly matched: boolean;
  /** The sequence that LaTeX makes. Each item's braces are balanced. */
  readonly items: Tokens[];
  /** Where each item lies in the subject; `undefined` for a group that took no part. */
  readonly spans: (Span | undefined)[];
}

/** @macro \regex_extract_once:nnN \regex_extract_once:NnN \__regex_extract_once:nnN */
export function regexExtractOnce(tex: RegexMachine, regex: RegexArgument, subject: Tokens): Extraction {
  return withStandardEscapeChar(tex, () => {
    const submatches = new Submatches(tex);
    const matcher = runMatcher(tex, buildArgument(tex, regex), subject, { submatches: true });
    if (matcher.success) submatches.extract(matcher);
    return extractSeq(tex, new Query(tex, subject, submatches), matcher.success);
  });
}

/** @macro \regex_extract_all:nnN \regex_extract_all:NnN \__regex_extract_all:nnN */
export function regexExtractAll(tex: RegexMachine, regex: RegexArgument, subject: Tokens): Extraction {
  return withStandardEscapeChar(tex, () => {
    const submatches = new Submatches(tex);
    const { success } = runMatcher(tex, buildArgument(tex, regex), subject, {
      submatches: true,
      everyMatch: (m) => submatches.extract(m),
    });
    return extractSeq(tex, new Query(tex, subject, submatches), success);
  });
}

/**
 * Each match gives the tokens before it, in place of submatch 0, and then its groups.
 * @macro \regex_split:nnN \regex_split:NnN \__regex_split:nnN
 */
export function regexSplit(tex: RegexMachine, regex: RegexArgument, subject: Tokens): Extraction {
  return withStandardEscapeChar(tex, () => {
    const submatches = new Submatches(tex);
    const { begin, end } = submatches;
    const matcher = runMatcher(tex, buildArgument(tex, regex), subject, {
      submatches: true,
      everyMatch: (m) => {
        if (m.startPos >= m.successPos) return;
        const zeroth = submatches.extract(m);
        end.set(zeroth, begin.get(zeroth));
        begin.set(zeroth, m.startPos);
        tex.observer?.submatchesStored?.("\\__regex_split:nnN", submatches, zeroth, zeroth);
      },
    });
    const query = new Query(tex, subject, submatches);
    end.set(submatches.next, query.maxPos);
    begin.set(submatches.next, matcher.startPos);
    tex.observer?.submatchesStored?.("\\__regex_split:nnN", submatches, submatches.next, submatches.next);
    if (!matcher.emptySuccess || matcher.startPos !== query.maxPos) submatches.next++;
    return extractSeq(tex, query, matcher.success);
  });
}

/** @macro \__regex_group_end_extract_seq:N \__regex_extract_seq:N \__regex_extract_seq:NNn \__regex_extract_seq_loop:Nw */
function extractSeq(tex: RegexMachine, query: Query, matched: boolean): Extraction {
  const added = { left: 0, right: 0 };
  const items: Tokens[] = [];
  const spans: (Span | undefined)[] = [];
  let size = 0;
  for (let entry = MIN_SUBMATCH; entry < query.submatches.next; entry++) {
    const item: Token[] = [];
    query.appendSubmatch(item, entry);
    checkHardLimit("tokens", (size += item.length));
    items.push(balanceItem(tex, item, added));
    spans.push(query.submatches.span(entry));
  }
  if (added.left + added.right > 0) {
    msgError(tex, messages.resultUnbalanced("splitting or extracting submatches", added.left, added.right));
  }
  return { matched, items, spans };
}

/**
 * First evens out the numbers of braces. If one still closes too early, as in `}{`, LaTeX's definition ends
 * at it; a pair is added around the item, and an ordinary right brace takes the place of that one.
 * @macro \__regex_extract_seq_aux:n \__regex_extract_seq_aux:ww \__regex_extract_check:w \__regex_extract_check:n
 * @macro \__regex_extract_check_loop:w \__regex_extract_check_end:w
 */
function balanceItem(tex: RegexMachine, item: Token[], added: { left: number; right: number }): Tokens {
  const { final, lowest } = braceDepths(item);
  if (final === 0 && lowest === 0) return item;
  const missingLeft = Math.max(-final, 0);
  if (-lowest > missingLeft) requireMisorderRepair(tex);
  let depth = missingLeft;
  item.forEach((token, index) => {
    depth += braceStep(token);
    if (depth >= 0) return;
    item[index] = RIGHT_BRACE;
    depth = 0;
  });
  added.left -= lowest;
  added.right += final - lowest;
  return addBraces(-lowest, item, final - lowest);
}
