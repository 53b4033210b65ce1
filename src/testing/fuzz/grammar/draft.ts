import fc, { type Arbitrary } from "fast-check";
import type { Op } from "../../../protocol/schema";
import type { EngineName } from "../../../tex/engine";
import { printableAscii } from "./characters";
import { character, listOf, sometimes, weighted, word } from "./choices";
import { damage } from "./damage";
import type { Settings, Style } from "./forms";
import { regex, type Pattern } from "./regex";
import { replacement } from "./replacement";
import { tokens } from "./subject";
import { INT_NAMES, REGEX_NAMES, TL_NAMES } from "./variables";

/** What tries TeX's tokenizer. */
const quirk = fc.constantFrom(
  ...["  ", "\n", " \n  ", "\n\n", "\r\n", "\t", "%c\n ", "%", "\\\n", "\\x  ", "\\ ", "~ "],
  ...["^^41", "^^61", "^^I", "^^M", "^^!", "^^5cab ", "\\a^^62", "^^5e^41", "^^e9", "^^^^03bb", "^^ ", "^^é"],
);

const style: Arbitrary<Style> = fc.record({
  form: weighted<Style["form"]>(
    [14, fc.constant("source")],
    [1, fc.constant("sourceInOtherRegime")],
    [2, fc.constant("str")],
    [3, fc.constant("tokens")],
  ),
  quirks: sometimes(
    10,
    listOf(
      fc.tuple(
        fc.nat(99).map((percent) => percent / 100),
        quirk,
      ),
      1,
      2,
    ),
    [],
  ),
});

const catcodeChanges = weighted<[string, number][]>(
  [
    6,
    listOf(
      fc.tuple(character("abcA1,.!@<>_: ~#^$&-"), fc.constantFrom(3, 4, 6, 7, 8, 10, 11, 11, 12, 12, 13)),
      1,
      3,
    ),
  ],
  [
    2,
    fc.constantFrom("<>", "<>", "()", "[]", "ab").map(([open, close]) => [
      [open, 1],
      [close, 2],
    ]),
  ],
  [
    1,
    fc.constant([
      ["<", 1],
      [">", 2],
      ["{", 12],
      ["}", 12],
    ]),
  ],
  [2, listOf(fc.tuple(printableAscii, fc.constantFrom(3, 4, 6, 7, 8, 11, 12, 13)), 1, 6)],
  [1, listOf(fc.tuple(character("!|/c%\\ \t\ré"), fc.constantFrom(0, 5, 9, 10, 11, 12, 13, 14)), 1, 2)],
);

export interface Written<Content> {
  readonly content: Content;
  readonly style: Style;
}

/** A request before its texts are written in one of the protocol's forms. */
export interface Draft {
  readonly op: Op;
  readonly settings: Settings;
  /** Only the first counts, unless the op takes cases. */
  readonly rules: readonly { regex: Written<Pattern>; replacement: Written<string> }[];
  /** Stretches of tokens. A number stands for the sample of a rule. */
  readonly subject: Written<readonly (number | readonly string[])[]>;
  readonly tl: readonly Written<readonly string[]>[];
  readonly int: readonly number[];
  readonly regexes: readonly Written<Pattern>[];
}

function written<Content>(content: Arbitrary<Content>): Arbitrary<Written<Content>> {
  return fc.record({ content, style });
}

function damagedRegex(depth: number, regexNames: readonly string[]): Arbitrary<Pattern> {
  const damaged = fc.tuple(regex(depth, regexNames), damage);
  return damaged.map(([{ text, sample }, harm]) => ({ text: harm(text), sample }));
}

export function drafts(engines: readonly EngineName[], ops: readonly Op[]): Arbitrary<Draft> {
  const wholeVariable = word(REGEX_NAMES.join(" ")).map((name) => ({
    text: name,
    sample: [`V:${name}`],
    isVariable: true,
  }));
  const rule = (pattern: Arbitrary<Pattern>): Arbitrary<Draft["rules"][number]> =>
    fc.record({
      regex: written(pattern),
      replacement: written(fc.tuple(replacement, damage).map(([text, harm]) => harm(text))),
    });
  const patterns = [0, 1, 2, 3].map((depth) => damagedRegex(depth, REGEX_NAMES));
  const single = fc.tuple(
    rule(weighted([2, patterns[0]], [3, patterns[1]], [4, patterns[2]], [1, patterns[3]])),
  );
  const cases = sometimes(99, listOf(rule(weighted([6, patterns[1]], [1, wholeVariable])), 1, 3), []);
  const settings = fc.record({
    engine: fc.constantFrom(...engines),
    regime: weighted([3, fc.constant("document")], [2, fc.constant("expl3")]),
    catcodes: sometimes(20, catcodeChanges.map(Object.fromEntries), undefined),
  });
  const draft = (op: Op): Arbitrary<Draft> =>
    fc.record({
      op: fc.constant(op),
      settings,
      rules: op.includes("case") ? cases : single,
      subject: written(
        sometimes(98, listOf(weighted<number | string[]>([3, fc.nat(2)], [2, tokens(3)]), 1, 4), []),
      ),
      tl: listOf(written(tokens(3)), TL_NAMES.length, TL_NAMES.length),
      int: listOf(fc.constantFrom(0, 1, 12, -2, 2147483647), INT_NAMES.length, INT_NAMES.length),
      regexes: fc.tuple(...REGEX_NAMES.map((_, index) => written(regex(1, REGEX_NAMES.slice(0, index))))),
    });
  return fc.oneof(...ops.map(draft));
}
