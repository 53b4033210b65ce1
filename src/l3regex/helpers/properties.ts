// The named sets of characters.
import { codeOf } from "../../tex/token";
import type { Tl } from "../machine";
import { macro, type Macro } from "../macro";
import { END_CHAR } from "../regex";
import { itemCasefulEqual, itemCasefulRange, itemReverse } from "./items";

type Test = Tl<boolean>;

function equal(char: string): Test {
  const code = codeOf(char);
  return (r) => itemCasefulEqual(r, code);
}

function range(first: string, last: string): Test {
  const [min, max] = [codeOf(first), codeOf(last)];
  return (r) => itemCasefulRange(r, min, max);
}

function named(name: string): Test {
  return (r) => PROPERTIES[name](r);
}

function property(name: string, ...tests: Test[]): [string, Macro<[], boolean>] {
  return [name, macro(`__regex_${name}:`, (r) => tests.some((test) => test(r)))];
}

const DIGIT = range("0", "9");
const BLANK = [equal(" "), equal("\t")];
const WORD = [range("a", "z"), range("A", "Z"), DIGIT, equal("_")];

/** Each tries its tests in order. */
export const PROPERTIES: Readonly<Record<string, Macro<[], boolean>>> = Object.fromEntries([
  property("prop_d", DIGIT),
  property("prop_h", ...BLANK),
  property("prop_s", ...BLANK, equal("\n"), equal("\f"), equal("\r")),
  property("prop_v", range("\n", "\r")),
  property("prop_w", ...WORD),
  property("prop_N", (r) => itemReverse(r, equal("\n"))),
  property("posix_alnum", named("posix_alpha"), named("posix_digit")),
  property("posix_alpha", named("posix_lower"), named("posix_upper")),
  property("posix_ascii", range("\0", "\x7f")),
  property("posix_blank", ...BLANK),
  property("posix_cntrl", range("\0", "\x1f"), equal("\x7f")),
  property("posix_digit", DIGIT),
  property("posix_graph", range("!", "~")),
  property("posix_lower", range("a", "z")),
  property("posix_print", range(" ", "~")),
  property("posix_punct", range("!", "/"), range(":", "@"), range("[", "`"), range("{", "~")),
  property("posix_space", equal(" "), range("\t", "\r")),
  property("posix_upper", range("A", "Z")),
  property("posix_word", ...WORD),
  property("posix_xdigit", named("posix_digit"), range("A", "F"), range("a", "f")),
]);

export const propAny = macro("__regex_prop_.:", (r): boolean => r.currChar.value > END_CHAR);
