// Version 1 of a recording. Later versions may add fields, and must still open this one.
import * as z from "zod";
import { requestSchema, responseSchema } from "../../protocol/schema";

const index = z.int().min(0);

/** A stretch of `recording.sources[source].text`, as for `slice`. */
const place = z.object({ source: index, start: index, end: index });

/** A stretch of the subject in LaTeX's positions, where the first token is 2. `end` is excluded. */
const range = z.object({ start: index, end: index });

const source = z.object({ role: z.enum(["regex", "replacement"]), text: z.string() });

const action = z.object({
  kind: z.enum([
    "start",
    "skip",
    "free",
    "freeGroup",
    "test",
    "assertion",
    "resetStart",
    "submatch",
    "case",
    "success",
  ]),
  /** A test in the syntax of regexes, or a few words. */
  label: z.string(),
  target: index.optional(),
  place: place.optional(),
});

/** A state of the automaton: `\the\toks` of its register, and the same as actions in the order of trying. */
const state = z.object({ number: index, toks: z.string(), actions: z.array(action) });

const thread = z.object({
  /** Of our own making: the best successor of a thread keeps its number. */
  id: index,
  state: index,
  /** The starts of the groups, then their ends; 0 where nothing is captured. */
  submatches: z.array(index),
  /** Where its match would start. Absent from the thread that only skips tokens. */
  start: index.optional(),
  fate: z.enum(["waiting", "running", "advanced", "matched", "failed", "visited", "outranked"]),
  why: z.string().optional(),
});

/** A run of the matcher, over the subject or over the name of a control sequence. */
const search = z.object({
  position: index,
  /** Those that meet the token at `position`, best first. */
  threads: z.array(thread),
  /** Those that wait for the token after it. */
  queued: z.array(thread),
  /** The states that the running thread is in, outermost first. */
  stack: z.array(index),
  /** The best match of this attempt so far. */
  best: range.nullable(),
});

export const snapshotSchema = z.object({
  /** Integers, flags and token lists, under LaTeX's names without the backslash. */
  registers: z.record(z.string(), z.union([z.number(), z.boolean(), z.string()])),
  /** Likewise. Cells count from 1. */
  intarrays: z.record(z.string(), z.array(z.number())),
  /** From state 1. During a nested match, its states follow those of the main automaton. */
  states: z.array(state),
  /** What has been compiled of the regexes and replacements, in the order of completion. */
  elements: z.array(z.object({ place, text: z.string() })),
  search: search.nullable(),
  /** The match inside `\c{…}`, and the name as its tokens. */
  nested: search.extend({ tokens: z.array(z.string()) }).nullable(),
  /** The result of a replacement so far. */
  output: z.array(z.string()),
});

const event = z.object({
  phase: z.enum(["compile", "build", "match", "replace"]),
  kind: z.enum([
    "source",
    "character",
    "compiled",
    "element",
    "state",
    "transition",
    "built",
    "attempt",
    "token",
    "thread",
    "action",
    "death",
    "nested",
    "verdict",
    "store",
    "copy",
    "result",
  ]),
  /** The macro that does this in LaTeX. */
  macro: z.string(),
  text: z.string(),
  /** immer's patches, from the snapshot before the event to the one after it. */
  changes: z.array(
    z.object({
      op: z.enum(["add", "replace", "remove"]),
      path: z.array(z.union([z.string(), z.number()])),
      value: z.unknown().optional(),
    }),
  ),
  /** Set inside `\c{…}`, where positions are those of the name. */
  nested: z.literal(true).optional(),
  place: place.optional(),
  position: index.optional(),
  /** The tokens of the subject that the event is about. */
  range: range.optional(),
  state: index.optional(),
  /** An index into the actions of `state`. */
  action: index.optional(),
  /** The state that a free transition has entered. */
  entered: index.optional(),
  outcome: z.enum(["done", "failed", "blocked"]).optional(),
  /** A test wanted this character, but with another catcode. */
  wrongCatcode: z.literal(true).optional(),
  messages: z.array(z.object({ kind: z.enum(["error", "warning"]), text: z.string() })).optional(),
});

/** The way of one thread: the indices of the events of its actions. */
const path = z.array(index);

const match = range.extend({
  /** The event that settles it. */
  event: index,
  /** From group 1; `null` for one that took no part. Empty if the function keeps no submatches. */
  groups: z.array(range.nullable()),
  path,
});

/** The thread that got furthest into the regex: it read from `start` and failed at `end`. */
const failure = range.extend({
  text: z.string(),
  /** The same without a guess at the cause, if `text` has one. */
  brief: z.string().optional(),
  /** The events of the tests that failed there. */
  tests: z.array(index).min(1),
  path,
});

export const recordingSchema = z.object({
  format: z.literal("l3regex-recording"),
  version: z.literal(1),
  request: requestSchema,
  response: responseSchema,
  sources: z.array(source),
  /** Its tokens, but no more of them than the cap on events. */
  subject: z.array(z.string()),
  subjectLength: index,
  events: z.array(event).min(1),
  matches: z.array(match),
  failure: failure.optional(),
  /** Says which cap stopped the recording. The response is complete all the same. */
  truncated: z.string().optional(),
});

export type Recording = z.infer<typeof recordingSchema>;
export type RecordedEvent = z.infer<typeof event>;
export type Snapshot = z.infer<typeof snapshotSchema>;
export type Phase = RecordedEvent["phase"];
export type Place = z.infer<typeof place>;
export type Range = z.infer<typeof range>;
export type Source = z.infer<typeof source>;
export type State = z.infer<typeof state>;
export type StateAction = z.infer<typeof action>;
export type Thread = z.infer<typeof thread>;
export type Search = z.infer<typeof search>;
export type Match = z.infer<typeof match>;
export type Failure = z.infer<typeof failure>;
