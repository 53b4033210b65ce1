import { counted, harmless, readable } from "../../advice/words";
import { engineOf } from "../../debugger/recording/summary";
import { callText, placeText, regexText, shortRegex, writtenText } from "./describe";
import type { Replay, Replayed } from "./replay";

const LISTED_REGEXES = 5;
const LISTED_ERRORS = 5;
const LISTED_PLACES = 3;

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ["", heading, ...lines.map((line) => `  ${line}`)];
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return [...groups.values()];
}

function firstOf(texts: readonly string[], count: number, noun: string): string[] {
  return texts.length > count
    ? [...texts.slice(0, count), `and ${counted(texts.length - count, `more ${noun}`)}`]
    : [...texts];
}

function secondsOf(calls: readonly Replayed[]): number {
  return calls.reduce((sum, { seconds }) => sum + seconds, 0);
}

/** The groups that cost the most come first. */
function byCost(calls: readonly Replayed[], keyOf: (call: Replayed) => string): Replayed[][] {
  const groups = groupBy(calls, keyOf).map((group) => ({ group, seconds: secondsOf(group) }));
  return groups.sort((a, b) => b.seconds - a.seconds).map(({ group }) => group);
}

function duration(seconds: number): string {
  return seconds < 1 ? `${(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms` : `${seconds.toFixed(1)} s`;
}

/** Each call, with its details. Calls that differ only in their number stand together. */
function listed(calls: readonly Replayed[], detailsOf: (call: Replayed) => readonly string[]): string[] {
  const described = calls.flatMap((call) => {
    const details = detailsOf(call).map((line) => `  ${line}`);
    const { id, where } = call.testCase;
    return details.length === 0
      ? []
      : [
          {
            id,
            lines: [
              `${placeText(where)}  ${callText(call.testCase)}${writtenText(call.testCase)}`,
              ...details,
            ],
          },
        ];
  });
  return groupBy(described, ({ lines }) => lines.join("\n")).flatMap((group) => {
    const [heading, ...details] = group[0].lines;
    return [
      `#${group[0].id}${group.length > 1 ? ` and ${group.length - 1} like it` : ""}  ${heading}`,
      ...details,
    ];
  });
}

function messageLines({ testCase }: Replayed): string[] {
  const { expect } = testCase;
  if ("derailed" in expect) return [`LaTeX breaks down: ${harmless(expect.derailed)}`];
  const messages = "messages" in expect ? expect.messages : [];
  return messages.map(
    ({ kind, text }) => `${kind}: ${readable(engineOf(testCase), text.replaceAll("\n", " "))}`,
  );
}

function costLines(calls: readonly Replayed[]): string[] {
  const costliest = byCost(calls, ({ testCase }) => regexText(testCase)).slice(0, LISTED_REGEXES);
  return costliest.map((group) => {
    const [dearest, ...others] = byCost(group, ({ testCase }) => placeText(testCase.where));
    const { testCase } = dearest.reduce((slowest, call) => (call.seconds > slowest.seconds ? call : slowest));
    const elsewhere = others.length > 0 ? ` and ${counted(others.length, "other place")}` : "";
    const figures = `${duration(secondsOf(group)).padStart(7)}  ${counted(group.length, "call").padStart(11)}`;
    return `${figures}  ${shortRegex(testCase)}  #${testCase.id} at ${placeText(testCase.where)}${elsewhere}${writtenText(testCase)}`;
  });
}

function leftOutLines({ leftOut }: Replay): string[] {
  return groupBy(leftOut, ({ reason }) => reason).map((group) => {
    const places = firstOf([...new Set(group.map(({ place }) => placeText(place)))], LISTED_PLACES, "place");
    return `${counted(group.length, "call")} at ${places.join(", ")}: ${harmless(group[0].reason)}`;
  });
}

export interface RunFacts {
  readonly latex: string;
  readonly seconds: number;
  readonly errors: readonly string[];
  readonly hints: readonly string[];
}

export function summary(replay: Replay, { latex, seconds, errors, hints }: RunFacts): string {
  const { calls, leftOut, refusal } = replay;
  const agreeing = calls.filter(({ difference }) => difference.length === 0).length;
  const verdict =
    refusal === undefined
      ? `${agreeing} of ${calls.length} agree with the port`
      : `None is replayed: ${refusal}`;
  const more = leftOut.length > 0 ? `, and ${leftOut.length} more cannot be expressed` : "";
  const lines = [
    `${counted(calls.length, "call")} captured from ${latex}${more}`,
    ...(calls.length > 0 ? [verdict] : []),
    ...section(
      "The port differs:",
      listed(calls, ({ difference }) => difference),
    ),
    ...section("Not expressible as requests:", leftOutLines(replay)),
    ...section("Calls that raised a message:", listed(calls, messageLines)),
    ...section(
      `Most time, of ${duration(secondsOf(calls))} in l3regex and ${duration(seconds)} in all:`,
      costLines(calls),
    ),
    ...section("Hints on your own files:", hints),
    ...section("Errors of the document:", firstOf(errors, LISTED_ERRORS, "error")),
  ];
  return `${lines.join("\n")}\n`;
}
