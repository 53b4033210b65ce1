// Advice as the package exports it, for callers who may pass anything.
import { L3Regex } from "../api/l3regex";
import { requireChoice } from "../api/options";
import { readText, type Text } from "../api/texts";
import { LATEX_FUNCTIONS } from "../protocol/latex-functions";
import { Derailment, SourceError, UsageError } from "../tex/errors";
import { explanationsOf, type Explanation } from "./explain";
import { hints as lenientHints, type Hint } from "./hints";
import { Reading } from "./reading";
import type { PartialRequest } from "./request";
import { check as checkText, type CheckOptions, type Finding } from "./source/check";
import * as isCall from "./source/is-call";
import * as pasted from "./source/pasted-call";

function isRecord(value: unknown): value is object {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function demand(holds: boolean, name: string, expected: string): void {
  if (!holds) throw new UsageError(`${name}: expected ${expected}`);
}

/** The machine checks the values. This checks what it would pass over, or stumble on. */
function requireShape(request: PartialRequest, name: string): void {
  demand(isRecord(request), name, 'an object, such as { regex: "a+", subject: "banana" }');
  const { op, cases, release } = request;
  requireChoice("op", op, Object.keys(LATEX_FUNCTIONS));
  demand(release === undefined || typeof release === "string", "release", 'a date, such as "2024-01-04"');
  const isList = Array.isArray(cases) && cases.every((each) => isRecord(each) && "regex" in each);
  demand(cases === undefined || isList, "cases", "a list of { regex, replacement }");
  for (const field of ["tl", "int", "regexes", "catcodes"] as const)
    demand(
      request[field] === undefined || isRecord(request[field]),
      field,
      "an object, with a value for each name",
    );
}

/** Source that TeX cannot read is no misuse. */
function tolerating(work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof SourceError || error instanceof Derailment)) throw error;
  }
}

function requireRequest(request: PartialRequest): void {
  requireShape(request, "request");
  // The machine refuses bad settings, and then each text in a wrong form under its own name.
  const { machine } = new L3Regex({ ...request, memo: false });
  const { regex, replacement, subject, cases = [], tl = {}, regexes = {} } = request;
  const within = (path: string, texts: object): [string, Text][] =>
    Object.entries(texts).map(([key, text]) => [path + key, text]);
  const texts = [
    ...within("", { regex, replacement, subject }),
    ...cases.flatMap(({ regex, replacement }, index) => within(`cases.${index}.`, { regex, replacement })),
    ...within("tl.", tl),
    ...within("regexes.", regexes),
  ];
  for (const [path, text] of texts)
    if (text !== undefined && typeof text !== "string") tolerating(() => readText(machine, path, text));
  const hasText = ["regex", "replacement", "cases", "regexes"].some((field) => field in request);
  const stray = Object.keys(request).find((field) => /^(pattern|re|regexp|source|str)$/i.test(field));
  demand(hasText || stray === undefined, "request", `the field regex, not ${stray}`);
}

/** A tree for each regex and each replacement of the request. A variable need not be defined. */
export function explain(request: PartialRequest): Explanation[] {
  requireRequest(request);
  return explanationsOf(new Reading(request));
}

/** In the order of the texts. Some need a subject, and source that TeX cannot read has none. */
export function hints<R extends PartialRequest>(request: R): Hint<R>[] {
  requireRequest(request);
  return lenientHints(request);
}

/** The findings in the text of a file, in order. */
export function check(text: string, options: CheckOptions = {}): Finding[] {
  demand(typeof text === "string", "text", "the text of a file, as a string");
  demand(isRecord(options), "options", 'an object, such as { fileName: "my.sty" }');
  const { fileName = "", ignore = [], release } = options;
  requireShape({ release }, "options");
  demand(typeof fileName === "string", "fileName", "a string");
  demand(
    Array.isArray(ignore) && ignore.every((name) => typeof name === "string"),
    "ignore",
    "a list of names",
  );
  return checkText(text, options);
}

/** Tells code that calls a function of l3regex from a regex. */
export function isPastedCall(text: string): boolean {
  demand(typeof text === "string", "text", "a string");
  return isCall.isPastedCall(text);
}

/** What pasted code searches for. `settings` holds its subject, variables from elsewhere, and any other fields. */
export function parseCall(code: string, settings: PartialRequest = {}): pasted.PastedCall {
  demand(typeof code === "string", "code", "TeX code, as a string");
  requireShape(settings, "settings");
  return pasted.parseCall(code, settings);
}
