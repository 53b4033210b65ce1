// Puts results together from the subject as it is, where the port first copies it into a register for each token.
import * as group from "../expl3/group";
import * as int from "../expl3/int";
import * as intarray from "../expl3/intarray";
import * as seq from "../expl3/seq";
import * as tl from "../expl3/tl";
import { extract } from "../l3regex/functions/extract";
import { groupEndExtractSeq } from "../l3regex/functions/extract-seq";
import { querySet } from "../l3regex/functions/query";
import { groupEndReplace } from "../l3regex/functions/replace";
import type { RegexMachine } from "../l3regex/machine";
import { patch, redefine } from "../l3regex/macro";
import { MIN_POS } from "../l3regex/match/match";
import { replacementSet } from "../l3regex/replace/compile";
import { queryRange, replacementBalanceOneMatch, replacementDoOneMatch } from "../l3regex/replace/query";
import { submatchBalance } from "../l3regex/replace/query";
import type { Replacement, Unexpanded } from "../l3regex/replace/replacement";
import { HARD_LIMITS, checkHardLimit } from "../tex/limits";
import { Register } from "../tex/save-stack";
import type { Token, Tokens } from "../tex/token";
import type { Memo } from "./memo";

/** The index in the subject of a position. One that was never set, or lies before the subject, is its start. */
function indexOf(position: number): number {
  return position > MIN_POS ? position - MIN_POS : 0;
}

/** Stores a match as the port does, with one check of each array's size. */
function extractAtOnce(r: RegexMachine): void {
  const zeroth = r.submatch.value;
  const groups = r.capturingGroup.value;
  const positions = r.successSubmatches.value;
  const last = zeroth + groups - 1;
  intarray.reserve(r.submatchPrev, last)[zeroth] = r.startPos.value;
  intarray.reserve(r.submatchCase, last)[zeroth] = r.case.value;
  const begin = intarray.reserve(r.submatchBegin, last);
  const end = intarray.reserve(r.submatchEnd, last);
  for (let index = 0; index < groups; index++) {
    begin[zeroth + index] = positions[index];
    end[zeroth + index] = positions[groups + index];
  }
  int.set(r.zerothSubmatch, zeroth);
  int.set(r.submatch, last + 1);
  int.set(r.internalA, 2 * groups);
}

/** The items, unless one needs braces or all are too long, which the port then sees to. */
function balancedItems(r: RegexMachine, subject: Tokens): Tokens[] | undefined {
  const [begin, end] = [r.submatchBegin.cells, r.submatchEnd.cells];
  const items: Tokens[] = [];
  for (let entry = r.minSubmatch.value, size = 0; entry < r.submatch.value; entry++) {
    const item = subject.slice(indexOf(begin[entry]), indexOf(end[entry]));
    const { final, lowest } = tl.braceDepths(item);
    if (final !== 0 || lowest !== 0 || (size += item.length) > HARD_LIMITS.tokens) return undefined;
    items.push(item);
  }
  return items;
}

/** A replacement without names as numbers: a token, or less than zero for a submatch. */
function template(pieces: Replacement): number[] | undefined {
  if (pieces.some(({ kind }) => kind === "name")) return undefined;
  return pieces.map((piece) =>
    piece.kind === "token" ? piece.token : piece.kind === "submatch" ? ~piece.group : 0,
  );
}

/** The subject with all its matches replaced, then `rest`. With only one template, the case does not matter. */
function replaced(
  r: RegexMachine,
  subject: Tokens,
  templates: readonly number[][],
  rest: Unexpanded,
): Tokens {
  const [prev, begin, end] = [r.submatchPrev.cells, r.submatchBegin.cells, r.submatchEnd.cells];
  const [first, groups, last] = [r.minSubmatch.value, r.capturingGroup.value, r.submatch.value - 1];
  const cases = r.submatchCase.cells;
  let size = rest.length;
  for (let zeroth = first; zeroth <= last; zeroth += groups) {
    const pieces = templates[templates.length === 1 ? 0 : cases[zeroth] - 1];
    size += Math.max(0, indexOf(begin[zeroth]) - indexOf(prev[zeroth]));
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      size += piece >= 0 ? 1 : Math.max(0, indexOf(end[zeroth + ~piece]) - indexOf(begin[zeroth + ~piece]));
    }
  }
  checkHardLimit("tokens", size);
  const tokens = new Array<Token>(size);
  let length = 0;
  for (let zeroth = first; zeroth <= last; zeroth += groups) {
    const pieces = templates[templates.length === 1 ? 0 : cases[zeroth] - 1];
    length = copy(subject, prev[zeroth], begin[zeroth], tokens, length);
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      if (piece >= 0) tokens[length++] = piece;
      else length = copy(subject, begin[zeroth + ~piece], end[zeroth + ~piece], tokens, length);
    }
  }
  for (let index = 0; index < rest.length; index++) tokens[length++] = rest[index] as Token;
  return tokens;
}

/** Gives the new length of the target. */
function copy(subject: Tokens, begin: number, end: number, target: Unexpanded, length: number): number {
  for (let index = indexOf(begin), stop = indexOf(end); index < stop; index++)
    target[length++] = subject[index];
  return length;
}

function readSubjectInPlace(memo: Memo): void {
  const { r, subject } = memo;
  patch(r, querySet, (byPort) => (r, tokens) => {
    const maxPos = tokens.length + MIN_POS;
    if (!memo.isActive() || (r.limits === "tex" && maxPos > r.engine.maxRegister)) return byPort(r, tokens);
    subject.set(tokens);
    int.set(r.maxPos, maxPos);
  });
  patch(r, queryRange, (byPort) => (r, out, begin, end) => {
    if (subject.value === undefined) byPort(r, out, begin, end);
    else copy(subject.value, begin, end, out, out.length);
  });
  patch(r, submatchBalance, (byPort) => (r, entry) => {
    if (subject.value === undefined) return byPort(r, entry);
    const [begin, end] = [r.submatchBegin, r.submatchEnd].map((array) =>
      indexOf(intarray.item(array, entry)),
    );
    return tl.braceDepths(subject.value.slice(begin, end)).final;
  });
}

export function shortenResults(memo: Memo): void {
  const { r, subject } = memo;
  const templates = new Register<number[][] | undefined>(r.saveStack, undefined);
  readSubjectInPlace(memo);
  patch(
    r,
    extract,
    (byPort) => (r) => (r.success.value && r.observer === undefined ? extractAtOnce(r) : byPort(r)),
  );
  patch(r, groupEndExtractSeq, (byPort) => (r, result) => {
    const items = subject.value && balancedItems(r, subject.value);
    if (items === undefined) return byPort(r, result);
    group.end(r);
    seq.setFromItems(result, items);
  });
  patch(r, replacementSet, (byPort) => (r, code) => {
    const all = subject.value && ("cases" in code ? code.cases : [code]).map(template);
    if (!all?.every((each) => each !== undefined)) return byPort(r, code);
    // The result is then only what follows the last match, until `groupEndReplace` adds the rest.
    templates.set(all);
    redefine(r, replacementDoOneMatch, () => undefined);
    redefine(r, replacementBalanceOneMatch, () => 0);
  });
  patch(r, groupEndReplace, (byPort) => (r, variable, rest) => {
    if (subject.value === undefined || templates.value === undefined) return byPort(r, variable, rest);
    const tokens = replaced(r, subject.value, templates.value, rest);
    const { final, lowest } = tl.braceDepths(tokens);
    int.set(r.balance, final);
    if (final !== 0 || lowest !== 0) return byPort(r, variable, tokens as Token[]);
    group.end(r);
    tl.set(variable, tokens);
  });
}
