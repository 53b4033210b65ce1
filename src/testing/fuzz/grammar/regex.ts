import fc, { type Arbitrary } from "fast-check";
import { codeOf } from "../../../tex/token";
import { anyCharacter, categoryLetter, oddEscape, spelledCharacter, usualToken } from "./characters";
import { concat, listOf, repeated, sometimes, weighted, word } from "./choices";
import { variableName } from "./variables";

/** A regex, and tokens that it is likely to match. Among those, `V:name` stands for a variable's tokens. */
export interface Pattern {
  readonly text: string;
  readonly sample: readonly string[];
  /** The text is the name of a regex variable, which stands for its regex in a list of cases. */
  readonly isVariable?: boolean;
}

const MAX_SAMPLE = 10;
const someToken = anyCharacter.map(usualToken);

function pattern(text: Arbitrary<string>, token?: Arbitrary<string>): Arbitrary<Pattern> {
  return fc.record({ text, sample: token === undefined ? fc.constant([]) : fc.tuple(token) });
}

function joined(parts: readonly Pattern[]): Pattern {
  const sample = parts.flatMap((part) => part.sample).slice(0, MAX_SAMPLE);
  return { text: parts.map((part) => part.text).join(""), sample };
}

/** Joins the texts, and takes the sample of one. */
function anyOf(part: Arbitrary<Pattern>, min: number, max: number, separator: string): Arbitrary<Pattern> {
  return fc.tuple(listOf(part, min, max), fc.nat()).map(([parts, index]) => ({
    text: parts.map(({ text }) => text).join(separator),
    sample: parts[index % parts.length].sample,
  }));
}

function enclosed(open: Arbitrary<string>, inner: Arbitrary<Pattern>, close: string): Arbitrary<Pattern> {
  return fc.tuple(open, inner).map(([start, { text, sample }]) => ({ text: start + text + close, sample }));
}

const literal: Arbitrary<Pattern> = spelledCharacter.map(({ char, text }) => ({
  text,
  sample: [usualToken(char)],
}));

const property = weighted(
  [3, pattern(word(String.raw`\w \w \D \S \H \V \N`), word("L:a L:b L:Z D:_"))],
  [1, pattern(fc.constant("\\d"), word("O:1 O:9"))],
  [2, pattern(word(String.raw`\s \h \W \v`), fc.constantFrom("S: ", "S: ", "O:\t", "O:\n"))],
);

const dot = pattern(fc.constant("."), weighted([4, someToken], [1, word("C:ab C:&")]));

const range: Arbitrary<Pattern> = fc
  .tuple(spelledCharacter, spelledCharacter, fc.nat(19))
  .map(([one, other, backwards]) => {
    const [low, high] =
      codeOf(one.char) <= codeOf(other.char) === backwards > 0 ? [one, other] : [other, one];
    return { text: `${low.text}-${high.text}`, sample: [usualToken(high.char)] };
  });

const posixClass = pattern(
  concat(
    word("[: [: [:^"),
    word("alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit"),
    ":]",
  ),
  someToken,
);

const categoryTest = weighted(
  [3, concat("\\c", categoryLetter)],
  [1, concat(word(String.raw`\c[ \c[ \c[^`), repeated(categoryLetter, 0, 3), "]")],
);

function withCategory(inner: Arbitrary<Pattern>): Arbitrary<Pattern> {
  const tested: Arbitrary<Pattern> = fc.tuple(categoryTest, inner).map(([test, { text, sample }]) => {
    const letter = /^\\c\[?([A-Z])/.exec(test)?.[1];
    const recategorized = (token: string): string =>
      letter === undefined || /^[CV]/.test(token) ? token : letter + token.slice(1);
    return { text: test + text, sample: sample.map(recategorized) };
  });
  const common = fc.constantFrom<Pattern>(
    { text: "\\cB.", sample: ["B:{"] },
    { text: "\\cE.", sample: ["E:}"] },
    { text: "\\cC.", sample: ["C:ab"] },
    { text: "\\cP.", sample: ["P:#"] },
    { text: "\\cA.", sample: ["A:~"] },
  );
  return weighted([2, tested], [1, common]);
}

function controlSequence(name: Arbitrary<Pattern>): Arbitrary<Pattern> {
  return name.map(({ text, sample }) => ({
    text: `\\c{${text}}`,
    sample: [`C:${sample.map((token) => (token[0] === "V" ? "a" : token.slice(2))).join("")}`],
  }));
}

const plainName = anyOf(listOf(literal, 0, 3).map(joined), 1, 2, "|");

function characterClass(name: Arbitrary<Pattern>): Arbitrary<Pattern> {
  const simple = weighted([8, literal], [4, range], [2, property], [2, posixClass]);
  const bracketed = (item: Arbitrary<Pattern>): Arbitrary<Pattern> =>
    enclosed(word("[ [ [ [ [ [ [^ [^ [^ [] [^] [-"), anyOf(item, 1, 3, ""), "]");
  return bracketed(
    weighted(
      [24, simple],
      [3, withCategory(weighted([3, simple], [1, bracketed(simple)]))],
      [2, controlSequence(name)],
      [1, pattern(weighted([1, oddEscape], [2, word(String.raw`. - ^ $ ( ) | * [ \b \K \u{l_a_tl}`)]))],
    ),
  );
}

const count = fc.nat(3).map(String);
/** What derails is rare here and elsewhere, as it may cost a new TeX process. */
const oddCounts = weighted(
  [99, fc.constantFrom("{4}", "{10}", "{0,12}", "{5,}", "{ 1 , 2 }", "{1 0}")],
  [1, word("{2147483648} {1,4294967296}")],
);
const quantifier = concat(
  weighted(
    [12, word("* + ?")],
    [2, concat("{", count, "}")],
    [2, concat("{", count, ",}")],
    [3, word("{0,0} {0,1} {0,2} {1,1} {1,2} {1,3} {2,3} {01,02} {3,1}")],
    [1, oddCounts],
  ),
  sometimes(30, fc.constant("?"), ""),
);

function quantified(atom: Arbitrary<Pattern>): Arbitrary<Pattern> {
  return fc.tuple(atom, sometimes(35, quantifier, ""), fc.nat(2)).map(([{ text, sample }, suffix, extra]) => {
    const least = Number(/\d+/.exec(suffix)?.[0] ?? (/^[*?]/.test(suffix) ? 0 : 1));
    const min = Math.min(least, MAX_SAMPLE);
    const copies = /^[*+]|,}/.test(suffix) ? min + extra : suffix[0] === "?" ? extra % 2 : min;
    return { text: text + suffix, sample: Array.from({ length: copies }, () => sample).flat() };
  });
}

const zeroWidth = pattern(
  weighted(
    [4, word(String.raw`^ $ \A \Z \z \G \b \b \B`)],
    [2, word("(?i) (?i) (?-i)")],
    [1, fc.constant("\\K")],
    [3, fc.constant(" ")],
  ),
);

function variable(escape: string, name: Arbitrary<string>): Arbitrary<Pattern> {
  return name.map((each) => ({ text: `${escape}{${each}}`, sample: [`V:${each}`] }));
}

/** Groups nest `depth` deep, and `\ur` names one of `regexNames`. */
export function regex(depth: number, regexNames: readonly string[]): Arbitrary<Pattern> {
  const inner = depth > 0 ? regex(depth - 1, regexNames) : plainName;
  const name = weighted([2, plainName], [2, regexOfName(regexNames)], [1, inner]);
  const group = enclosed(word("( ( ( ( (?: (?: (?|"), inner, ")");
  const manyGroups = listOf(enclosed(fc.constant("("), quantified(literal), ")"), 8, 12).map(joined);
  const testable = weighted(
    [40, literal],
    [9, property],
    [7, dot],
    [12, characterClass(name)],
    [depth > 0 ? 16 : 2, group],
  );
  const atom = weighted(
    [84, testable],
    [9, withCategory(testable)],
    [5, controlSequence(name)],
    [4, variable("\\u", variableName)],
    [3, regexVariable(regexNames)],
    [1, pattern(oddEscape)],
  );
  return weighted([99, alternatives(atom, depth > 1 ? 4 : 2)], [1, manyGroups]);
}

function regexVariable(names: readonly string[]): Arbitrary<Pattern> {
  const regexName = fc.constantFrom(...names, ...names, ...names, "l_tmpa_regex");
  return variable("\\ur", weighted([99, regexName], [1, variableName]));
}

/** What is allowed inside `\c{…}`. */
function regexOfName(regexNames: readonly string[]): Arbitrary<Pattern> {
  const simple = weighted([6, literal], [2, property], [2, dot], [1, enclosed(word("[ [^"), range, "]")]);
  const group = enclosed(word("( (?: (?|"), alternatives(simple, 2), ")");
  const named = weighted([2, variable("\\u", variableName)], [1, regexVariable(regexNames)]);
  return alternatives(weighted([8, simple], [2, group], [1, named]), 3);
}

function alternatives(atom: Arbitrary<Pattern>, maxLength: number): Arbitrary<Pattern> {
  const item = weighted([6, quantified(atom)], [1, zeroWidth]);
  const branch = sometimes(95, listOf(item, 1, maxLength), []).map(joined);
  return weighted([7, branch], [3, anyOf(branch, 2, 3, "|")]);
}
