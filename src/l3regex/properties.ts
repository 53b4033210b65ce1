import { codeOf } from "../tex/token";
import type { Item } from "./regex";

function equal(char: string): Item {
  return { kind: "equal", caseless: false, code: codeOf(char) };
}

function range(first: string, last: string): Item {
  return { kind: "range", caseless: false, min: codeOf(first), max: codeOf(last) };
}

const digit = [range("0", "9")];
const lower = [range("a", "z")];
const upper = [range("A", "Z")];
const blank = [equal(" "), equal("\t")];
const word = [...lower, ...upper, ...digit, equal("_")];

/**
 * The named sets of characters, each as the items that LaTeX tries, in order.
 * @macro \__regex_prop_d: \__regex_prop_h: \__regex_prop_s: \__regex_prop_v: \__regex_prop_w: \__regex_prop_N:
 * @macro \__regex_posix_alnum: \__regex_posix_alpha: \__regex_posix_ascii: \__regex_posix_blank:
 * @macro \__regex_posix_cntrl: \__regex_posix_digit: \__regex_posix_graph: \__regex_posix_lower:
 * @macro \__regex_posix_print: \__regex_posix_punct: \__regex_posix_space: \__regex_posix_upper:
 * @macro \__regex_posix_word: \__regex_posix_xdigit:
 */
export const PROPERTIES: Readonly<Record<string, readonly Item[]>> = {
  prop_d: digit,
  prop_h: blank,
  prop_s: [...blank, equal("\n"), equal("\f"), equal("\r")],
  prop_v: [range("\n", "\r")],
  prop_w: word,
  prop_N: [{ kind: "reverse", items: [equal("\n")] }],
  posix_alnum: [...lower, ...upper, ...digit],
  posix_alpha: [...lower, ...upper],
  posix_ascii: [range("\0", "\x7f")],
  posix_blank: blank,
  posix_cntrl: [range("\0", "\x1f"), equal("\x7f")],
  posix_digit: digit,
  posix_graph: [range("!", "~")],
  posix_lower: lower,
  posix_print: [range(" ", "~")],
  posix_punct: [range("!", "/"), range(":", "@"), range("[", "`"), range("{", "~")],
  posix_space: [equal(" "), range("\t", "\r")],
  posix_upper: upper,
  posix_word: word,
  posix_xdigit: [...digit, range("A", "F"), range("a", "f")],
};
