import type { Op, ProtocolText, Request } from "../../protocol/schema";

/** A change to a request, which need not leave it valid. */
type Variant = Record<string, unknown>;

const SIMPLER_OPS: Readonly<Partial<Record<Op, readonly Op[]>>> = {
  count: ["match"],
  extract_once: ["match"],
  extract_all: ["match", "count", "extract_once"],
  split: ["match", "count", "extract_once", "extract_all"],
  trace: ["match", "count", "extract_once", "extract_all"],
  replace_once: ["match", "extract_once"],
  replace_all: ["match", "count", "extract_all", "replace_once"],
  replace_case_once: ["match_case"],
  replace_case_all: ["match_case", "replace_case_once"],
  peek: ["match"],
  peek_remove_once: ["match", "peek"],
  peek_replace_once: ["match", "replace_once", "peek", "peek_remove_once"],
};

const OP_FOR_ONE_CASE: Readonly<Partial<Record<Op, Op>>> = {
  match_case: "match",
  replace_case_once: "replace_once",
  replace_case_all: "replace_all",
};

/** The most items between two that are removed together, such as a pair of brackets. */
const MAX_PAIR_DISTANCE = 24;
const SHORT_RUN = 8;
const MAX_TRIMMED_FROM_SUBJECT = 3;

/** Long runs go first. Short runs are tried at every place, as one may be a whole escape or quantifier. */
function* shorterLists<Item>(items: readonly Item[]): Generator<Item[]> {
  const without = (start: number, length: number): Item[] => [
    ...items.slice(0, start),
    ...items.slice(start + length),
  ];
  for (let length = items.length; length > 0; length = length > SHORT_RUN ? length >> 1 : length - 1) {
    const stride = length > SHORT_RUN ? length >> 1 : 1;
    for (let start = 0; start + length <= items.length; start += stride) yield without(start, length);
  }
}

/** Removes a bracket of any kind, with up to two characters beside it, together with a closing one. */
function* unwrapped(items: readonly string[]): Generator<string[]> {
  for (const [open, item] of items.entries()) {
    if (!/^([[({<]$|B:)/.test(item)) continue;
    for (let close = open + 1; close < Math.min(items.length, open + MAX_PAIR_DISTANCE); close++) {
      if (!/^([\])}>]$|E:)/.test(items[close])) continue;
      for (const [start, end] of [
        [open, open],
        [open, open + 2],
        [open - 2, open],
      ]) {
        yield items.filter((_, index) => index !== close && (index < start || index > end));
      }
    }
  }
}

function* simplerLists(items: readonly string[], plainItem: string): Generator<string[]> {
  yield* shorterLists(items);
  yield* unwrapped(items);
  for (const [index, item] of items.entries()) if (item !== plainItem) yield items.with(index, plainItem);
}

function* simplerTexts(text: ProtocolText): Generator<ProtocolText> {
  if (typeof text === "string") {
    for (const chars of simplerLists([...text], "a")) yield chars.join("");
  } else if (Array.isArray(text)) {
    yield text.map((token) => (token[0] === "C" ? `\\${token.slice(2)} ` : token.slice(2))).join("");
    yield* simplerLists(text, "L:a");
  } else if ("source" in text) {
    yield text.source;
    for (const chars of simplerLists([...text.source], "a")) yield { ...text, source: chars.join("") };
  } else {
    yield text.str;
    for (const chars of simplerLists([...text.str], "a")) yield { str: chars.join("") };
  }
}

function* simplerOps(request: Request): Generator<Variant> {
  const forOp = (op: Op, texts: { replacement?: ProtocolText }): Variant => ({
    op,
    replacement: op.includes("replace") ? texts.replacement : undefined,
  });
  for (const op of SIMPLER_OPS[request.op] ?? []) yield forOp(op, request);
  if (!("cases" in request)) return;
  const op = OP_FOR_ONE_CASE[request.op] ?? request.op;
  for (const each of request.cases) yield { cases: undefined, regex: each.regex, ...forOp(op, each) };
  for (const cases of shorterLists(request.cases)) if (cases.length > 0) yield { cases };
}

function* fewerSettings(request: Request): Generator<Variant> {
  for (const field of ["regexes", "tl", "int", "catcodes", "regime"] as const) {
    const value = request[field];
    if (value !== undefined) yield { [field]: undefined };
    if (typeof value !== "object" || Object.keys(value).length < 2) continue;
    for (const key of Object.keys(value)) yield { [field]: { ...value, [key]: undefined } };
  }
}

function* withSimplerText(
  text: ProtocolText | undefined,
  put: (text: ProtocolText) => Variant,
): Generator<Variant> {
  if (text !== undefined) for (const simpler of simplerTexts(text)) yield put(simpler);
}

function itemsOf(text: ProtocolText): readonly string[] {
  if (Array.isArray(text)) return text;
  return [...(typeof text === "string" ? text : "source" in text ? text.source : text.str)];
}

function sliced(text: ProtocolText, start: number, end?: number): ProtocolText {
  const items = itemsOf(text).slice(start, end);
  if (Array.isArray(text)) return items;
  if (typeof text === "string") return items.join("");
  return "source" in text ? { ...text, source: items.join("") } : { str: items.join("") };
}

/** What matches at either end must go from the regex and from the subject at once. */
function* trimmedTogether({ regex, subject }: Request): Generator<Variant> {
  if (regex === undefined || subject === undefined || itemsOf(subject).length === 0) return;
  for (let ofRegex = 1; ofRegex <= SHORT_RUN; ofRegex++) {
    for (let ofSubject = 1; ofSubject <= MAX_TRIMMED_FROM_SUBJECT; ofSubject++) {
      yield { regex: sliced(regex, ofRegex), subject: sliced(subject, ofSubject) };
      yield { regex: sliced(regex, 0, -ofRegex), subject: sliced(subject, 0, -ofSubject) };
    }
  }
}

/** Each pass lists changes of one kind, or to one text, the boldest first. */
export type Pass = (request: Request) => Iterable<Variant>;

/** The passes that apply to this request. */
export function passesFor(request: Request): Pass[] {
  const casesOf = (each: Request): Variant[] => ("cases" in each ? each.cases : []);
  const fields = (["subject", "regex", "replacement"] as const).map(
    (field): Pass =>
      (each) =>
        withSimplerText(each[field], (text) => ({ [field]: text })),
  );
  const cases = casesOf(request).flatMap((_, index) =>
    ["regex", "replacement"].map((field): Pass => (each) => {
      const all = casesOf(each);
      const put = (text: ProtocolText): Variant => ({
        cases: all.with(index, { ...all[index], [field]: text }),
      });
      return withSimplerText(all[index]?.[field] as ProtocolText | undefined, put);
    }),
  );
  const variables = (["tl", "regexes"] as const).flatMap((field) =>
    Object.keys(request[field] ?? {}).map(
      (name): Pass =>
        (each) =>
          withSimplerText(each[field]?.[name], (text) => ({ [field]: { ...each[field], [name]: text } })),
    ),
  );
  return [simplerOps, fewerSettings, ...fields, ...cases, ...variables, trimmedTogether];
}
