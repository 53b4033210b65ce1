// The changes after 2024-01-04.
import { msgError, msgWarning } from "../../expl3/msg";
import { codeOf } from "../../tex/token";
import { writeLiteralZero } from "../build/state-tokens";
import { compileOne, compileSpecial } from "../compile/compile";
import { Mode } from "../compile/mode";
import { compileRange, compileRaw, ifEndRange, itemEqual, itemRange } from "../compile/raw";
import { analysePeeked } from "../functions/peek";
import { patch, redefine } from "../macro";
import type { Changes } from "./index";
import { putLastTokenBackBare } from "./peeking";

export const APPLY: Changes = {
  zeroSubmatchIsConstant(r) {
    redefine(r, writeLiteralZero, (_, out) => out.cs("c_zero_int"));
  },

  peekReadsNoFurther: (r) => redefine(r, analysePeeked, () => {}),

  peekRemoveKeepsBrace: putLastTokenBackBare,

  catcodeTestsApplyToRanges(r) {
    patch(r, compileRaw, (previous) => (r, char) => {
      const startsRange = r.mode.value === Mode.catcodeInClass && r.stream.value.accept(compileSpecial, "-");
      if (startsRange) compileRange(r, char);
      else previous(r, char);
    });
    redefine(r, compileRange, (r, first) => {
      const stream = r.stream.value;
      const last = stream.peek().char;
      const [min, max] = [codeOf(first), codeOf(last)];
      if (!ifEndRange(r, stream.peek())) {
        msgWarning(r, r.messages.rangeMissingEnd(first, `\\${last}`));
        return compileOne(r, [itemEqual(r, min), itemEqual(r, codeOf("-"))]);
      }
      stream.next();
      if (min > max) msgError(r, r.messages.rangeBackwards(first, last));
      else compileOne(r, [min === max ? itemEqual(r, max) : itemRange(r, min, max)]);
    });
  },
};
