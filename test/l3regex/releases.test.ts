import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { UsageError } from "../../src/index";
import { behavioursOf, sameBehaviour } from "../../src/l3regex/releases";

test.each([
  [["hexMessagesLoseArguments", "peekExpandsWithoutDefining"], "2023-10-09", "2023-10-10"],
  [["zeroSubmatchIsConstant"], "2024-01-21", "2024-01-22"],
  [["peekRemoveKeepsBrace"], "2025-11-13", "2025-11-14"],
  [["catcodeTestsApplyToRanges"], "2026-05-25", "2026-05-26"],
])("%j come with their release, alone", (names, dayBefore, day) => {
  const [before, after] = [behavioursOf(dayBefore), behavioursOf(day)];
  expect(Object.keys(after).filter((name) => after[name] && !before[name])).toEqual(names);
  expect(sameBehaviour(dayBefore, day)).toBe(false);
});

test("dates between two changes behave alike", () => {
  expect(sameBehaviour("2014-11-25", "2015-07-14")).toBe(true);
  expect(sameBehaviour("2022-08-23", "2023-01-16")).toBe(true);
  expect(sameBehaviour("2019-01-01", "2019-01-02")).toBe(false);
});

test.each(["2014-11-24", "2019-01-01", "9999-01-01", "2024-02-30", "2024-1-4", "latest", ""])(
  "%j is refused with the list of what is supported",
  (date) => {
    expect(() => behavioursOf(date)).toThrow(UsageError);
    expect(() => behavioursOf(date)).toThrow(/2015-07-14, 2023-01-16, 2024-01-04 and 2026-06-18/);
  },
);

test("the page on releases has a row for each behaviour", () => {
  const page = readFileSync("docs/releases.md", "utf8");
  expect(Object.keys(behavioursOf("2024-01-04")).filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
