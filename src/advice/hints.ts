// Our own remarks on a request, each with a rewrite where one has been tried with success.
import { Reading, hasMatched, unlessRefused } from "./reading";
import { edited, withText, type PartialRequest, type Place } from "./request";
import { bugRule } from "./rules/bugs";
import { characterRule } from "./rules/characters";
import { commandRule } from "./rules/commands";
import { foreignRule } from "./rules/foreign";
import { messageRule } from "./rules/messages";
import { referenceRule } from "./rules/references";
import type { HintName, Rule, Suspicion } from "./rules/rule";
import { sourceRule } from "./rules/source";

export interface Rewrite<R extends PartialRequest = PartialRequest> {
  /** What to write at the hint's place. */
  readonly piece: string;
  /** The whole text, with every hint of this name followed. */
  readonly text: string;
  readonly request: R;
}

export interface Hint<R extends PartialRequest = PartialRequest> {
  readonly name: HintName;
  readonly place: Place;
  /** What stands there. */
  readonly source: string;
  readonly cause: string;
  readonly rewrite?: Rewrite<R>;
}

const RULES: readonly Rule[] = [
  commandRule,
  foreignRule,
  sourceRule,
  characterRule,
  referenceRule,
  bugRule,
  messageRule,
];

/** Each trial runs the request again, so a longer subject is left out. */
const LONGEST_SUBJECT = 100_000;

function faultsOf(reading: Reading): string[] {
  const { response } = reading;
  return [
    ...reading.texts.flatMap(({ messages, breakdown }) =>
      breakdown ? "breakdown" : messages.map(({ message }) => message.name),
    ),
    ...(response === undefined
      ? []
      : "messages" in response
        ? response.messages.map(({ name }) => name)
        : ["breakdown"]),
  ];
}

/** Compiles the rewrite, and runs it if there is a subject. It may not bring a fault of its own. */
function tryRewrite(reading: Reading, suspicions: readonly Suspicion[]): Omit<Rewrite, "piece"> | undefined {
  const edits = suspicions.flatMap(({ start, end, piece, edits = [] }) =>
    piece === undefined ? [] : [{ start, end, piece }, ...edits],
  );
  if (edits.length === 0) return undefined;
  const [{ text: original }] = suspicions;
  const text = edited(original.typed, edits);
  const request = withText(reading.request, original.path, text);
  const trial = unlessRefused(() => new Reading(request));
  if (trial === undefined) return undefined;
  const known = new Set(faultsOf(reading));
  if (!faultsOf(trial).every((fault) => known.has(fault))) return undefined;
  const [before, after] = [reading, trial].map(({ response }) => hasMatched(response));
  const isUnsure = suspicions.some(({ certainty }) => certainty !== undefined);
  const isGuess = suspicions.some(({ certainty }) => certainty === "guess");
  return (isGuess ? after && !before : after || !before || !isUnsure) ? { text, request } : undefined;
}

/** The hints of one name on one text. */
function confirmed(reading: Reading, suspicions: readonly Suspicion[]): Hint[] {
  const tried = tryRewrite(reading, suspicions);
  const firm = suspicions.filter(({ certainty }) => certainty !== "guess");
  if (tried === undefined && firm.length < suspicions.length) return confirmed(reading, firm);
  return suspicions.map(({ name, text, start, end, cause, piece }) => ({
    name,
    place: { text: text.path, start, end },
    source: text.typed.slice(start, end),
    cause,
    ...(tried !== undefined && piece !== undefined && { rewrite: { piece, ...tried } }),
  }));
}

export function hintsOf(reading: Reading): Hint[] {
  const paths = [...reading.texts.map(({ text }) => text.path), "subject"];
  const kinds = new Map<string, Map<number, Suspicion>>();
  for (const suspicion of RULES.flatMap((rule) => unlessRefused(() => rule(reading)) ?? [])) {
    const kind = `${suspicion.name} ${suspicion.text.path}`;
    kinds.set(kind, (kinds.get(kind) ?? new Map()).set(suspicion.start, suspicion));
  }
  return [...kinds.values()]
    .flatMap((suspicions) => confirmed(reading, [...suspicions.values()]))
    .sort(({ place: a }, { place: b }) => paths.indexOf(a.text) - paths.indexOf(b.text) || a.start - b.start);
}

export function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** The hints of one name on one text, which share their rewrite. */
export function hintGroups<Each extends Hint>(found: readonly Each[]): Each[][] {
  return [...grouped(found, ({ name, place }) => `${name} ${place.text}`).values()];
}

/** In the order of the texts. Some need a subject, and a request that cannot be read has none. */
export function hints<R extends PartialRequest>(request: R): Hint<R>[] {
  if (JSON.stringify(request.subject ?? "").length > LONGEST_SUBJECT) return hintsIgnoringSubject(request);
  return (unlessRefused(() => hintsOf(new Reading(request))) ?? []) as Hint<R>[];
}

/** Those that need no run, for a request that is slow. */
export function hintsIgnoringSubject<R extends PartialRequest>(request: R): Hint<R>[] {
  const { subject } = request;
  return hints({ ...request, subject: undefined }).map(({ rewrite, ...hint }) =>
    rewrite === undefined
      ? hint
      : { ...hint, rewrite: { ...rewrite, request: { ...rewrite.request, subject } } },
  );
}
