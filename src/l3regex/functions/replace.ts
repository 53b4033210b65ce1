// The functions that replace. `build` makes the automaton, and `compile` the replacement.
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import { msgError } from "../../expl3/msg";
import * as tl from "../../expl3/tl";
import type { Variable } from "../../expl3/variable";
import { Derailment } from "../../tex/errors";
import type { Tokens } from "../../tex/token";
import type { Tl } from "../machine";
import { macro } from "../macro";
import { match, multiMatch, singleMatch } from "../match/match";
import { replacement } from "../replace/compile";
import { Expansion } from "../replace/expansion";
import { queryRange, replacementBalanceOneMatch, replacementDoOneMatch } from "../replace/query";
import type { Unexpanded } from "../replace/replacement";
import { addBraces } from "./braces";
import { extract } from "./extract";
import { querySet } from "./query";

export const replaceOnce = macro(
  "__regex_replace_once:nnN",
  (r, build: Tl, text: Tokens, subject: Variable<Tokens>): void =>
    replaceOnceAux(r, build, (r) => replacement(r, text), subject),
);

/** Compiles the replacement only if it is needed. */
export const replaceOnceAux = macro(
  "__regex_replace_once_aux:nnN",
  (r, build: Tl, compile: Tl, subject: Variable<Tokens>): void => {
    group.begin(r);
    singleMatch(r);
    build(r);
    match(r, subject.value);
    if (!r.success.value) return group.end(r);
    extract(r);
    querySet(r, subject.value);
    compile(r);
    const zeroth = r.zerothSubmatch.value;
    int.set(r.balance, replacementBalanceOneMatch(r, zeroth));
    const result: Unexpanded = [];
    replacementDoOneMatch(r, result, zeroth);
    queryRange(r, result, intarray.item(r.submatchEnd, zeroth), r.maxPos.value);
    groupEndReplace(r, subject, result);
  },
);

export const replaceAll = macro(
  "__regex_replace_all:nnN",
  (r, build: Tl, text: Tokens, subject: Variable<Tokens>): void =>
    replaceAllAux(r, build, (r) => replacement(r, text), subject),
);

/** Compiles the replacement even if nothing matched. */
export const replaceAllAux = macro(
  "__regex_replace_all_aux:nnN",
  (r, build: Tl, compile: Tl, subject: Variable<Tokens>): void => {
    group.begin(r);
    multiMatch(r, extract);
    build(r);
    match(r, subject.value);
    querySet(r, subject.value);
    compile(r);
    const [first, groups, last] = [r.minSubmatch.value, r.capturingGroup.value, r.submatch.value - 1];
    let balance = 0;
    int.stepInline(first, groups, last, (zeroth) => (balance += replacementBalanceOneMatch(r, zeroth)));
    int.set(r.balance, balance);
    const result: Unexpanded = [];
    int.stepInline(first, groups, last, (zeroth) => replacementDoOneMatch(r, result, zeroth));
    queryRange(r, result, r.startPos.value, r.maxPos.value);
    groupEndReplace(r, subject, result);
  },
);

/** Adds the braces that the balance calls for, and then one more pair for each brace that closes too early. */
export const groupEndReplace = macro(
  "__regex_group_end_replace:N",
  (r, variable: Variable<Tokens>, result: Unexpanded): void => {
    int.set(r.addedBegin, Math.max(-r.balance.value, 0));
    int.set(r.addedEnd, Math.max(r.balance.value, 0));
    const expansion = new Expansion(r, result);
    while (groupEndReplaceTry(r, expansion));
    if (expansion.depth !== r.balance.value) throw miscountedBraces();
    const [left, right] = [r.addedBegin.value, r.addedEnd.value];
    if (left + right > 0) msgError(r, r.messages.resultUnbalanced("replacing", left, right));
    group.end(r);
    tl.set(variable, addBraces(left, expansion.tokens, right));
  },
);

/** Says whether another try is needed. */
export const groupEndReplaceTry = macro(
  "__regex_group_end_replace_try:",
  (r, expansion: Expansion): boolean => groupEndReplaceCheck(r, !expansion.run(r.addedBegin.value)),
);

export const groupEndReplaceCheck = macro(
  "__regex_group_end_replace_check:n",
  (r, endedEarly: boolean): boolean => {
    if (!endedEarly) return false;
    int.incr(r.addedBegin);
    int.incr(r.addedEnd);
    return true;
  },
);

function miscountedBraces(): Derailment {
  return new Derailment(
    "File ended while scanning definition.",
    "A name has ended early, and let a brace out.",
  );
}
