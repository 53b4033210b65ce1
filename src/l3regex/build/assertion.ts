// The elements that read no token, and the tests that they run when a thread reaches them.
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import { itemReverse } from "../helpers/items";
import { PROPERTIES } from "../helpers/properties";
import { toksPutRight } from "../helpers/toks";
import { macro } from "../macro";
import { END_CHAR, type Assertion, type ResetStart } from "../regex";
import { buildNewState } from "./states";

export const assertion = macro("__regex_assertion:Nn", (r, element: Assertion): void => {
  buildNewState(r);
  const shift = r.rightState.value - r.leftState.value;
  toksPutRight(r, r.leftState.value, [{ kind: "assertion", element, shift }]);
});

export const ASSERTION_TESTS = {
  /** Whether just one of the last character and the current one is part of a word. */
  b: macro("__regex_b_test:", (r): boolean => {
    group.begin(r);
    int.setEq(r.currChar, r.lastChar);
    const afterWord = PROPERTIES.prop_w(r);
    group.end(r);
    return afterWord ? itemReverse(r, PROPERTIES.prop_w) : PROPERTIES.prop_w(r);
  }),
  Z: macro("__regex_Z_test:", (r): boolean => r.currChar.value === END_CHAR),
  A: macro("__regex_A_test:", (r): boolean => r.lastChar.value === END_CHAR),
  G: macro("__regex_G_test:", (r): boolean => r.currPos.value === r.startPos.value),
};

export const commandK = macro("__regex_command_K:", (r, element: ResetStart): void => {
  buildNewState(r);
  const shift = r.rightState.value - r.leftState.value;
  toksPutRight(r, r.leftState.value, [{ kind: "resetStart", element, shift }]);
});
