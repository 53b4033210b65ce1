import { jsonEqual } from "../../protocol/conforms";
import { printable } from "../../tex/print";
import { isJsonObject } from "../../io/json-lines";
import { visibleToken } from "../../io/visible";
import { tokenDiff } from "./token-diff";

/** Equal characters that are shown before the first difference in a text. */
const CONTEXT = 30;
const MAX_LISTED_TOKENS = 24;
const MAX_ITEMS = 3;
const MAX_VALUE_LENGTH = 300;

export function abridged(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
}

export function abridgedJson(value: unknown, maxLength: number = MAX_VALUE_LENGTH): string {
  return abridged(JSON.stringify(value) ?? "(absent)", maxLength);
}

function isTokenList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((each) => typeof each === "string" && /^[A-Z]:/.test(each));
}

function comparison(heading: string, expected: string, actual: string, marks?: string): string[] {
  const lines = [heading, `  expected  ${expected}`, `  actual    ${actual}`];
  return (marks === undefined ? lines : [...lines, `            ${marks}`]).map((line) => line.trimEnd());
}

function textDifference(path: string, expected: string, actual: string): string[] {
  let first = 0;
  while (expected[first] === actual[first]) first++;
  const start = Math.max(0, first - CONTEXT);
  const end = first + 2 * CONTEXT;
  const excerpt = (text: string, until: number): string =>
    (start > 0 ? "…" : "") + printable(text.slice(start, until)).replaceAll("\n", "↵");
  const [expectedRow, actualRow] = [expected, actual].map(
    (text) => excerpt(text, end) + (text.length > end ? "…" : ""),
  );
  const mark = `${" ".repeat(excerpt(expected, first).length)}^`;
  return comparison(`${path}, from character ${first + 1}:`, expectedRow, actualRow, mark);
}

function listDifference(path: string, expected: unknown[], actual: unknown[]): string[] {
  const { length } = expected.length > actual.length ? expected : actual;
  const items = Array.from({ length }, (_, index) => index).filter((i) => !jsonEqual(expected[i], actual[i]));
  const lengths = `${path}: expected ${expected.length} in all, got ${actual.length}`;
  return [
    ...(expected.length === actual.length ? [] : [lengths]),
    ...items.slice(0, MAX_ITEMS).flatMap((i) => valueDifference(`${path}[${i}]`, expected[i], actual[i])),
    ...(items.length > MAX_ITEMS ? [`${path}: ${items.length - MAX_ITEMS} more differ`] : []),
  ];
}

function valueDifference(path: string, expected: unknown, actual: unknown): string[] {
  if (jsonEqual(expected, actual)) return [];
  if (isTokenList(expected) && isTokenList(actual)) {
    const diff = tokenDiff(expected, actual);
    return comparison(
      `${path}, from token ${diff.firstDifference + 1}:`,
      diff.expected,
      diff.actual,
      diff.marks,
    );
  }
  if (typeof expected === "string" && typeof actual === "string")
    return textDifference(path, expected, actual);
  if (Array.isArray(expected) && Array.isArray(actual) && ![...expected, ...actual].every(Number.isInteger)) {
    return listDifference(path, expected, actual);
  }
  if (isJsonObject(expected) && isJsonObject(actual)) {
    const keys = Object.keys({ ...expected, ...actual });
    return keys.flatMap((key) => valueDifference(`${path}.${key}`, expected[key], actual[key]));
  }
  const show = (value: unknown): string =>
    isTokenList(value) && value.length > 0 && value.length <= MAX_LISTED_TOKENS
      ? value.map(visibleToken).join(" ")
      : abridgedJson(value);
  return comparison(`${path}:`, show(expected), show(actual));
}

export const REFUSALS = ["derailed", "invalid", "unsupported"];

/** Lines that show a reader how two responses differ in these fields. */
export function describeDifference(expected: object, actual: object, fields: readonly string[]): string[] {
  if (REFUSALS.some((refusal) => refusal in expected !== refusal in actual)) {
    const [expectedRow, actualRow] = [expected, actual].map((each) =>
      abridgedJson({ ...each, id: undefined }),
    );
    return comparison("response:", expectedRow, actualRow);
  }
  return fields.flatMap((field) =>
    valueDifference(field, Reflect.get(expected, field), Reflect.get(actual, field)),
  );
}
