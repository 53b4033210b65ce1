import { msgError, msgWarning } from "../../expl3/msg";
import { messages } from "../messages";
import { PROPERTIES } from "../properties";
import type { Item } from "../regex";
import { Mode, type Compiler } from "./compiler";
import { compileOne, compileRaw } from "./item";
import { compileQuantifier } from "./quantifier";

/** @macro \__regex_compile_]: */
export function compileRightBracket(c: Compiler): void {
  const level = c.level.value;
  const { openClass } = level;
  if (!c.inClass || openClass === undefined) return compileRaw(c, "]");
  openClass.guardedItems = undefined;
  // Drops the last digit, and leaves the catcode test too: 3 and 23 become 0, 63 becomes 3, -23 becomes -2.
  c.mode.set(Math.trunc((c.mode.value - 15) / 13) | 0);
  if (c.inClass) return;
  level.openClass = undefined;
  const { start, positive, items } = openClass;
  const quantifier = compileQuantifier(c);
  c.putElement({ kind: "class", positive, items, quantifier, span: c.spanFrom(start) });
}

/** @macro \__regex_compile_[: */
export function compileLeftBracket(c: Compiler): void {
  if (c.inClass) classPosixTest(c);
  else if (c.withinCatcode) classCatcode(c);
  else classNormal(c);
}

function openClass(c: Compiler, positive: boolean): void {
  c.level.value.openClass = { start: c.start, positive, items: [], guardedItems: undefined };
}

/** @macro \__regex_compile_class_normal:w */
function classNormal(c: Compiler): void {
  compileClass(c, (positive) => openClass(c, positive));
}

/**
 * A class after a catcode test becomes one item, of the open class or of a new one.
 * @macro \__regex_compile_class_catcode:w
 */
function classCatcode(c: Compiler): void {
  const mask = c.catcodes.value;
  if (c.mode.value === Mode.catcode) openClass(c, true);
  c.catcodes.set(c.defaultCatcodes.value);
  compileClass(c, (positive) => {
    const items: Item[] = [];
    c.putItem({ kind: "catcode", reverse: !positive, mask, items });
    const outer = c.level.value.openClass;
    if (outer !== undefined) outer.guardedItems = items;
  });
}

/**
 * Enters a class. A right bracket at its very start is a literal.
 * @macro \__regex_compile_class:TFNN \__regex_compile_class:NN
 */
function compileClass(c: Compiler, open: (positive: boolean) => void): void {
  c.mode.set(Number(`${c.mode.value}3`));
  open(!c.stream.accept("special", "^"));
  if (c.stream.peek().char === "]") compileRaw(c, c.stream.next().char);
}

/** @macro \__regex_compile_class_posix_test:w */
function classPosixTest(c: Compiler): void {
  if (c.stream.accept("special", ":")) return classPosix(c);
  const { tag, char } = c.stream.peek();
  if (tag === "special" && (char === "=" || char === ".")) msgWarning(c.tex, messages.posixUnsupported(char));
  compileRaw(c, "[");
}

/** @macro \__regex_compile_class_posix:NNNNw \__regex_compile_class_posix_loop:w */
function classPosix(c: Compiler): void {
  const positive = !c.stream.accept("special", "^");
  let name = "";
  while (c.stream.peek().tag === "raw") name += c.stream.next().char;
  classPosixEnd(c, name, positive);
}

/** @macro \__regex_compile_class_posix_end:w */
function classPosixEnd(c: Compiler, name: string, positive: boolean): void {
  const { stream, tex } = c;
  if (!stream.isNext("special", ":") || !stream.isNext("special", "]", 1)) {
    msgError(tex, messages.posixMissingClose(`[:${name}`, stream.peek().char + stream.peek(1).char));
    return c.abortTokens(`[:${name}`);
  }
  stream.next();
  stream.next();
  const property: Item = { kind: "property", name: `posix_${name}` };
  if (property.name in PROPERTIES)
    return compileOne(c, positive ? property : { kind: "reverse", items: [property] });
  msgWarning(tex, messages.posixUnknown(name));
  c.abortTokens(`[:${positive ? "" : "^"}${name}:]`);
}
