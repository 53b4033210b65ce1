import { expect, it } from "vitest";
import { explanationsOf } from "../../src/advice/explain";
import { hintsOf } from "../../src/advice/hints";
import { Reading } from "../../src/advice/reading";
import { Derailment, SourceError, explain } from "../../src/index";

const r = String.raw;
const flat = ({ parts }, indent = "") =>
  parts.flatMap((part) => [`${indent}${part.source}: ${part.words}`, ...flat(part, `${indent}  `)]);

it.each([
  ["café!", ["café!: ‘café!’"]],
  [r`ab{2,3}?\n`, ["a: ‘a’", "b{2,3}?: ‘b’, 2 to 3 times, as few as possible", r`\n: a line feed`]],
  [r`[^a-c\d]?`, [r`[^a-c\d]?: any token but ‘a’ to ‘c’ or a digit, if it is there`]],
  [r`\cO\$ \cC.`, [r`\cO\$: ‘$’ that is of catcode 12 (other)`, r`\cC.: any token that is a command`]],
  [r`\c{a|b}`, [r`\c{a|b}: the command ‘\a’ or ‘\b’`]],
  [r`\c{a+}`, [r`\c{a+}: a command whose whole name matches`, "  a+: ‘a’, 1 or more times"]],
  ["(?i)ab", ["(?i): ASCII letters match in either case from here", "ab: ‘ab’, in either case"]],
  ["a|", ["a: either", "  a: ‘a’", ": or nothing"]],
  [
    r`^\B\K`,
    ["^: the start of the subject", r`\B: no word boundary`, r`\K: the match is reported as starting here`],
  ],
  [
    r`\u{l_a_tl}\ur{l_b}*`,
    [r`\u{l_a_tl}: exactly the tokens of ‘\l_a_tl’`, r`\ur{l_b}*: the regex in ‘\l_b’, 0 or more times`],
  ],
  // What LaTeX compiles, not what was meant.
  [r`\textbf`, [r`\t: a tab`, "extbf: ‘extbf’"]],
  [r`[\cL a-c]`, [r`[\cL a-c]: ‘a’ that is of catcode 11 (letter), ‘-’ or ‘c’`]],
  ["é+", ["é: the byte C3", "é+: the byte A9, 1 or more times"]],
])("explains %s", (regex, lines) => expect(flat(explain({ regex })[0])).toEqual(lines));

it("numbers groups as LaTeX does", () => {
  const groups = flat(explain({ regex: "(?|(a)(b)|(c))(?:d)(e)" })[0]).filter((line) =>
    /group \d/.test(line),
  );
  expect(groups.map((line) => line.trim())).toEqual([
    "(a): group 1",
    "(b): group 2",
    "(c): group 1",
    "(e): group 3",
  ]);
});

it("explains a replacement", () => {
  expect(flat(explain({ regex: "(a)", replacement: r`\c{x\1}{\0\cO(ab)}\2` })[1])).toEqual([
    r`\c{x\1}: the command whose name is`,
    "  x: ‘x’",
    r`  \1: what group 1 matched`,
    "{: ‘{’, with catcode 1 (begin group)",
    r`\0: the whole match`,
    "ab: ‘ab’, with catcode 12 (other)",
    "}: ‘}’, with catcode 2 (end group)",
    r`\2: nothing, as there is no group 2`,
  ]);
});

it.each(["pdftex", "xetex"])("places pieces in the text as typed, under %s", (engine) => {
  const source = "😀 % a (comment)\r\n  \\d+ ~ ^^41* \\w\\ ";
  const [{ parts }] = explain({ regex: { source, regime: "expl3" }, engine });
  expect(parts.map(({ place }) => source.slice(place.start, place.end))).toEqual([
    "😀",
    r`\d+`,
    "^^41*",
    r`\w`,
    "\\ ",
  ]);
});

it("throws where compiling does", () => {
  expect(() => explain({ regex: "{" })).toThrow(SourceError);
  expect(() => explain({ regex: r`[\cL` })).toThrow(Derailment);
});

it("calls the parameters and variables of an excerpt unknown, and blames none", () => {
  const request = {
    op: "replace_all",
    regex: r`ab#1c{##2}(#1)\ur{c_a_regex}`,
    replacement: r`x#1\3`,
    subject: "a",
  };
  const reading = new Reading(request, { isExcerpt: true });
  expect(explanationsOf(reading).flatMap((tree) => flat(tree))).toEqual([
    "ab: ‘ab’",
    "#1: unknown, as it depends on what ‘#1’ holds",
    "c{##2}: unknown, as it depends on what ‘##2’ holds",
    "(#1): group 1",
    "  #1: unknown, as it depends on what ‘#1’ holds",
    r`\ur{c_a_regex}: the regex in ‘\c_a_regex’ (unknown here)`,
    "x: ‘x’",
    "#1: unknown, as it depends on what ‘#1’ holds",
    r`\3: what group 3 matched`,
  ]);
  expect(hintsOf(reading)).toEqual([]);
});
