import { describe, expect, test } from "vitest";
import { L3Regex } from "../../src/index";
import { observing, patch } from "../../src/l3regex/macro";
import { compile } from "../../src/l3regex/compile/compile";
import { matchOneToken } from "../../src/l3regex/match/match";
import { outcomes, trials } from "./requests";

const r = String.raw;
const PROSE = "the engine of 1984 and the paper. ".repeat(30);

test("the memo equals the port on generated requests", () => {
  const count = Number(process.env.MEMO_REQUESTS ?? 500);
  let matched = 0;
  for (const trial of trials(count, Number(process.env.MEMO_SEED ?? 1))) {
    const byPort = outcomes(trial, { memo: false });
    expect(outcomes(trial, { memoSettings: trial.settings }), JSON.stringify(trial)).toEqual(byPort);
    if (byPort[1]?.matched || byPort[1]?.count) matched++;
  }
  expect(matched).toBeGreaterThan(count / 3);
}, 86_400_000);

/** Counts the calls of a macro without an observer, which would turn the memo off. */
function counter(tex, macro) {
  const counted = { calls: 0 };
  patch(
    tex.machine,
    macro,
    (previous) =>
      (...args) => (counted.calls++, previous(...args)),
  );
  return counted;
}

describe("the port takes", () => {
  test("each distinct step once", () => {
    const tex = new L3Regex();
    const steps = counter(tex, matchOneToken);
    expect(tex.count(r`\w+`, PROSE).count).toBe(210);
    const first = steps.calls;
    expect(first).toBeLessThan(20);
    expect(tex.count(r`\w+`, `paper ${PROSE}`).count).toBe(211);
    expect(steps.calls).toBe(first);
  });

  test.each([{ memo: false }, { tracing: { level: 0, write() {} } }])("every step with %j", (options) => {
    const tex = new L3Regex(options);
    const steps = counter(tex, matchOneToken);
    tex.match("x", PROSE);
    expect(steps.calls).toBe(PROSE.length + 1);
  });

  test("every step under an observer, whatever is remembered", () => {
    const tex = new L3Regex();
    tex.match("x", PROSE);
    const entered = [];
    observing(tex.machine, { enter: (macro) => entered.push(macro) }, () => tex.match("x", PROSE));
    expect(entered).toContain(compile);
    expect(entered.filter((macro) => macro === matchOneToken)).toHaveLength(PROSE.length + 1);
  });
});

describe("a regex is compiled again", () => {
  test("only if something has changed", () => {
    const tex = new L3Regex();
    const compiled = counter(tex, compile);
    for (const value of ["a", "b"]) {
      tex.setTl("l_a_tl", value);
      tex.match("a+", "a");
    }
    expect(compiled.calls).toBe(1);
  });

  test("after a variable that it reads has changed", () => {
    const tex = new L3Regex();
    const counts = ["the", "of"].map((word) => {
      tex.setTl("l_a_tl", word);
      tex.setRegex("l_a_regex", word);
      const cases = [{ regex: ["C:l_a_regex"], replacement: r`\u{l_a_tl}\0` }];
      const added = tex.replaceCaseAll(cases, PROSE).tokens.length - PROSE.length;
      return [tex.count(r`\u{l_a_tl}`, PROSE).count, tex.count(r`\ur{l_a_regex}`, PROSE).count, added];
    });
    expect(counts).toEqual([
      [60, 60, 180],
      [30, 30, 60],
    ]);
  });

  test("and a replacement too, after a catcode has changed", () => {
    const tex = new L3Regex();
    const replacement = tex.tokenize("@");
    expect(tex.replaceAll("a", replacement, "a").tokens.toArray()).toEqual(["O:@"]);
    tex.setCatcode("@", 11);
    expect(tex.replaceAll("a", replacement, "a").tokens.toArray()).toEqual(["L:@"]);
  });

  test("to repeat its messages", () => {
    const tex = new L3Regex();
    const names = () => tex.replaceAll("(a", r`\5`, PROSE).messages.map(({ name }) => name);
    expect([names(), names()]).toEqual(Array(2).fill(["regex/missing-rparen", "regex/submatch-too-big"]));
  });
});

test("exponentially many lists of threads stay within the cap", () => {
  const cap = 50_000;
  const tex = new L3Regex({ memoSettings: { cap, threshold: 0 } });
  const steps = counter(tex, matchOneToken);
  const subject = Array.from({ length: 600 }, (_, n) => "ab"[((n * n * n) % 1009) % 2]).join("");
  const [regex, byPort] = ["([ab]*)a[ab]{20}", new L3Regex({ memo: false })];
  expect(tex.extractOnce(regex, subject).positions).toEqual(byPort.extractOnce(regex, subject).positions);
  for (let call = 0; call < 3; call++) tex.extractOnce(regex, subject);
  // Had the table kept growing, these calls would have left the port less and less to do.
  steps.calls = 0;
  tex.extractOnce(regex, subject);
  expect(steps.calls).toBeGreaterThan(subject.length - cap / 200);
});
