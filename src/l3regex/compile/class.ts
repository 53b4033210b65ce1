import * as int from "../../expl3/int";
import { msgError, msgWarning } from "../../expl3/msg";
import { PROPERTIES } from "../helpers/properties";
import { macro } from "../macro";
import type { Item } from "../regex";
import { compileAbortTokens, compileOne, compileSpecial } from "./compile";
import { put, type Opener } from "./fragments";
import { Mode, ifInClass, ifWithinCatcode } from "./mode";
import { compileQuantifier } from "./quantifier";
import { compileRaw } from "./raw";

export const compileRightBracket = macro("__regex_compile_]:", (r): void => {
  if (!ifInClass(r)) return compileRaw(r, "]");
  if (r.mode.value > Mode.catcodeInClass) put(r, { kind: "close" });
  // Drops the last digit, and leaves the catcode test too: 3 and 23 become 0, 63 becomes 3, -23 becomes -2.
  int.set(r.mode, ((r.mode.value - 15) / 13) | 0);
  if (!int.ifOdd(r.mode.value)) compileQuantifier(r);
});

macro("__regex_compile_[:", (r): void => {
  if (ifInClass(r)) classPosixTest(r);
  else if (ifWithinCatcode(r)) classCatcode(r, r.catcodesAllowed.value);
  else classNormal(r);
});

export const classNormal = macro("__regex_compile_class_normal:w", (r): void =>
  compileClass(r, { kind: "openClass", positive: true }, { kind: "openClass", positive: false }),
);

/** A class after a catcode test becomes one item, of the open class or of a new one. */
export const classCatcode = macro("__regex_compile_class_catcode:w", (r, mask: number): void => {
  if (r.mode.value === Mode.catcode) put(r, { kind: "openClass", positive: true });
  int.setEq(r.catcodesAllowed, r.defaultCatcodes);
  compileClass(
    r,
    { kind: "openCatcode", reverse: false, mask },
    { kind: "openCatcode", reverse: true, mask },
  );
});

export const compileClass = macro("__regex_compile_class:TFNN", (r, plain: Opener, negated: Opener): void => {
  int.set(r.mode, Number(`${r.mode.value}3`));
  put(r, r.stream.value.accept(compileSpecial, "^") ? negated : plain);
  classStart(r);
});

/** A right bracket at the very start is a literal. */
export const classStart = macro("__regex_compile_class:NN", (r): void => {
  const stream = r.stream.value;
  if (stream.peek().char === "]") compileRaw(r, stream.next().char);
});

export const classPosixTest = macro("__regex_compile_class_posix_test:w", (r): void => {
  const stream = r.stream.value;
  if (stream.accept(compileSpecial, ":")) return classPosix(r);
  const { reader, char } = stream.peek();
  if (reader === compileSpecial && "=.".includes(char)) msgWarning(r, r.messages.posixUnsupported(char));
  compileRaw(r, "[");
});

export const classPosix = macro("__regex_compile_class_posix:NNNNw", (r): void => {
  const stream = r.stream.value;
  const positive = !stream.accept(compileSpecial, "^");
  let name = "";
  while (stream.peek().reader === compileRaw) name += stream.next().char;
  classPosixEnd(r, name, positive);
});

export const classPosixEnd = macro(
  "__regex_compile_class_posix_end:w",
  (r, name: string, positive: boolean): void => {
    const stream = r.stream.value;
    if (!stream.isNext(compileSpecial, ":") || !stream.isNext(compileSpecial, "]", 1)) {
      msgError(r, r.messages.posixMissingClose(`[:${name}`, stream.peek().char + stream.peek(1).char));
      return compileAbortTokens(r, `[:${name}`);
    }
    stream.next();
    stream.next();
    const property: Item = { kind: "property", name: `posix_${name}` };
    if (property.name in PROPERTIES) {
      return compileOne(r, [positive ? property : { kind: "reverse", items: [property] }]);
    }
    msgWarning(r, r.messages.posixUnknown(name));
    compileAbortTokens(r, `[:${positive ? "" : "^"}${name}:]`);
  },
);
