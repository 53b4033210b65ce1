// From the stored submatches to a sequence, each of whose items must have balanced braces.
import * as flag from "../../expl3/flag";
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import * as seq from "../../expl3/seq";
import { checkHardLimit } from "../../tex/limits";
import { LEFT_BRACE, RIGHT_BRACE, braceStep, type Token, type Tokens } from "../../tex/token";
import { macro } from "../macro";
import { querySubmatch, submatchBalance } from "../replace/query";
import { addBraces } from "./braces";

export const groupEndExtractSeq = macro(
  "__regex_group_end_extract_seq:N",
  (r, result: seq.Seq<Tokens>): void => {
    flag.clear(r.beginFlag);
    flag.clear(r.endFlag);
    const evened: Token[][] = [];
    let size = 0;
    int.stepInline(r.minSubmatch.value, 1, r.submatch.value - 1, (entry) => {
      const item = extractSeqAux(r, entry);
      checkHardLimit("tokens", (size += item.length));
      evened.push(item);
    });
    int.set(r.addedBegin, flag.height(r.beginFlag));
    int.set(r.addedEnd, flag.height(r.endFlag));
    const items = evened.map((item) => extractCheck(r, item));
    if (r.addedBegin.value + r.addedEnd.value > 0) {
      const activity = "splitting or extracting submatches";
      msgError(r, r.messages.resultUnbalanced(activity, r.addedBegin.value, r.addedEnd.value));
    }
    group.end(r);
    extractSeq(r, result, items);
  },
);

export const extractSeq = macro(
  "__regex_extract_seq:N",
  (r, result: seq.Seq<Tokens>, items: Tokens[]): void => {
    seq.clear(result);
    extractSeqItems(r, result, items);
  },
);

export const extractSeqItems = macro(
  "__regex_extract_seq:NNn",
  (_, result: seq.Seq<Tokens>, items: Tokens[]): void => seq.setFromItems(result, items),
);

/** A submatch, with the braces that even out the numbers of its left and right ones. */
export const extractSeqAux = macro("__regex_extract_seq_aux:n", (r, entry: number): Token[] => {
  const item: Token[] = [];
  const balance = submatchBalance(r, entry);
  for (let missing = balance; missing < 0; missing++) {
    flag.raise(r.beginFlag);
    item.push(LEFT_BRACE);
  }
  querySubmatch(r, item, entry);
  for (let missing = balance; missing > 0; missing--) {
    flag.raise(r.endFlag);
    item.push(RIGHT_BRACE);
  }
  return item;
});

/**
 * A brace that still closes too early, as in `}{`, ends LaTeX's definition. A pair is added around the item,
 * and an ordinary right brace takes the place of that one.
 */
export const extractCheck = macro("__regex_extract_check:n", (r, item: Token[]): Tokens => {
  let pairs = 0;
  for (let index = 0, depth = 0; index < item.length; index++) {
    if ((depth += braceStep(item[index])) + pairs >= 0) continue;
    int.incr(r.addedBegin);
    int.incr(r.addedEnd);
    item[index] = RIGHT_BRACE;
    pairs++;
  }
  return addBraces(pairs, item, pairs);
});
