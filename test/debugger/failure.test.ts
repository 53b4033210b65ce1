import { describe, expect, test } from "vitest";
import { History, answer, record } from "../../src";

const r = String.raw;

function recorded(regex, subject, settings = {}) {
  return record({ op: "extract_once", regex, subject, ...settings });
}

describe("the furthest point", () => {
  test.each([
    ["abc", "axabxa", [4, 6], "‘c’ fails on ‘x’"],
    [r`\d+\.\d`, "12345 1.x", [8, 10], r`‘\d’ fails on ‘x’`],
    ["a(b|c)", "ad", [2, 3], "‘b’ and ‘c’ fail on ‘d’"],
    ["a(b|c|d|e|f)", "ax", [2, 3], "‘b’ and 4 other tests fail on ‘x’"],
    ["ab+c", "xabd", [3, 5], "‘c’ and ‘b’ fail on ‘d’"],
    ["a$", "ab", [2, 3], "‘$’ fails on ‘b’"],
    ["ab", "a", [2, 3], "‘b’ fails on the end of the subject"],
    [r`a\S`, "ba", [3, 4], "no token is left for it to read"],
  ])("of %s in %s", (regex, subject, [start, end], text) => {
    expect(recorded(regex, subject).failure).toMatchObject({
      start,
      end,
      text: expect.stringContaining(text),
    });
  });

  test("names the place of the test in the regex", () => {
    const { failure, events, sources } = recorded(r`\w\c{a}+`, "xy");
    const { start, end } = events[failure.tests[0]].place;
    expect([sources[0].text, sources[0].text.slice(start, end)]).toEqual([r`\w\c{a}+`, r`\c{a}+`]);
  });

  test("of a peek may lie after the subject", () => {
    const { failure } = recorded("ab", "a", { op: "peek" });
    expect(failure.text).toContain("‘b’ fails on the control sequence that follows the subject.");
  });
});

describe("a wrong catcode", () => {
  test.each([
    [r`\cL@`, "a@", {}, "catcode 12 (other), not catcode 11 (letter)"],
    [r`\cO[a-z]`, "1a", {}, "catcode 11 (letter), not catcode 12 (other)"],
    [r`\u{l_a_tl}`, { str: "ab" }, { tl: { l_a_tl: "ab" } }, "catcode 12 (other), not catcode 11 (letter)"],
    [r`xyz|\cO_`, "xy _", {}, "catcode 8 (subscript), not catcode 12 (other)"],
  ])("is told for %s", (regex, subject, settings, contrast) => {
    const { failure, events } = recorded(regex, subject, settings);
    expect(failure.text).toContain(`the character is right but the catcode is wrong, as it has ${contrast}`);
    expect(events.filter(({ wrongCatcode }) => wrongCatcode)).toHaveLength(1);
  });

  test.each([r`\cLb`, r`\cB.`, r`\cL\d`])("is not claimed for %s", (regex) => {
    expect(recorded(regex, "a").events.some(({ wrongCatcode }) => wrongCatcode)).toBe(false);
  });
});

test.each([
  ["a b", "a b", r`unlike ‘\ ’`, r`a\ b`],
  ["a (?:(b))", "a b", r`unlike ‘\ ’`, r`a\ (?:(b))`],
  [r`\section`, r`x \section`, r`‘\c{section}’ matches`, r`\c{section}`],
  [r`\begin`, r`\begin`, r`‘\c{begin}’ matches`, r`\c{begin}`],
  [r`\\emph`, r`\emph`, r`‘\c{emph}’ matches`, r`\c{emph}`],
  [r`5\%`, r`5\%`, r`‘\c{\%}’ matches`, r`5\c{\%}`],
  ["#", "#", r`but not a ‘\#’`, r`\#`],
  ["$x", "$x", r`is written ‘\$’`, r`\$x`],
  ["cat", "Cat", "‘(?i)’ would allow", "(?i)cat"],
  [r`\c{~}`, "~", r`‘\cA’ tests for it`, r`\cA~`],
  [r`\c{em}`, { str: r`\em` }, "a character of its own", r`\\em`],
])("the advice for %s on %j works", (regex, subject, advice, mended) => {
  expect(recorded(regex, subject).failure.text).toContain(advice);
  expect(answer({ op: "match", regex: mended, subject }).matched).toBe(true);
});

test.each([
  ["ab", "a b"],
  [r`a\ b`, "a c"],
  [r`\d`, r`\emph`],
  ["[^a]", "a"],
])("no advice is given for %s on %s", (regex, subject) => {
  expect(recorded(regex, subject).failure.text).not.toContain(":");
});

test.each([
  [r` \A (\d+) \Z `, " 12 "],
  [r`^ \d`, " 1 "],
  [r`x | \d`, " "],
  [r`( \d )`, " "],
])("a space that sets out %s is not blamed on %j", (regex, subject) => {
  expect(recorded(regex, subject).failure.text).toMatch(
    /^Not one token is matched\. At position 2, .*‘\\d’.* on ‘␣’\.$/,
  );
});

test.each(["pdftex", "xetex", "luatex"])("under %s, a set of letters is blamed for being ASCII", (engine) => {
  for (const set of [r`\w`, "[[:alpha:]]"]) {
    const { text } = recorded(`^${set}+$`, "café", { engine }).failure;
    expect(text).toContain(`For ‘${set}’, only ASCII letters count, under every engine.`);
    expect(text).not.toContain("pdfTeX");
  }
});

test("pdfTeX's bytes are blamed only in the middle of a character", () => {
  expect(recorded("^.$", "é").failure.text).toContain("pdfTeX makes a token of each byte");
  expect(recorded("^[a-z]+$", "café").failure.text).not.toContain("pdfTeX");
});

test("each thread that ends says why", () => {
  const fates = (regex, subject) => {
    const history = new History(recorded(regex, subject));
    const threads = history.recording.events.flatMap((_, index) => history.at(index).search?.threads ?? []);
    return threads.map(({ fate, why }) => `${fate}: ${why}`);
  };
  expect(fates("ab", "ac")).toContain("failed: ‘b’ fails on ‘c’");
  expect(fates("(?:a|a)b", "ab")).toContain("visited: state 5 was already visited");
  expect(fates("a|ab", "ab")).toContain("outranked: a better thread, T2, matched");
});
