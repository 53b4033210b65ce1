// The machines on which requests run. One serves all requests of the same settings, so that its memo keeps their automata.
import { L3Regex } from "../api/l3regex";
import * as intarray from "../expl3/intarray";
import type { Message } from "../expl3/msg";
import { meaningOf, redefine } from "../l3regex/macro";
import { replacementBalanceOneMatch } from "../l3regex/replace/query";
import { memoPays } from "./memo-choice";
import type { Request } from "./schema";

export interface Prepared {
  readonly tex: L3Regex;
  /** What compiling the regex variables reported. */
  readonly messages: readonly Message[];
}

/** A new machine in the request's starting state. */
export function prepare(request: Request): Prepared {
  const tex = new L3Regex(request);
  for (const [name, value] of Object.entries(request.tl ?? {})) tex.setTl(name, value);
  for (const [name, value] of Object.entries(request.int ?? {})) tex.setInt(name, value);
  const messages = Object.entries(request.regexes ?? {}).flatMap(
    ([name, regex]) => tex.setRegex(name, regex).messages,
  );
  return { tex, messages };
}

function hasTables({ catcodes, tl, int, regexes }: Request): boolean {
  return (catcodes ?? tl ?? int ?? regexes) !== undefined;
}

/** All that `prepare` reads of a request. */
function settingsOf(request: Request, memo: boolean): string {
  const { engine, regime, limits, release, catcodes, tl, int, regexes } = request;
  const tables = hasTables(request) ? JSON.stringify([catcodes, tl, int, regexes]) : "";
  return `${engine} ${regime} ${limits} ${memo} ${release?.length}:${release}${tables}`;
}

interface Kept extends Prepared {
  /** Puts back what outlives a group. LaTeX reads some of it before it sets it. */
  readonly undoGlobalAssignments: () => void;
}

const MOST_MACHINES = 12;
/** Of a machine's settings and its table of names, which never shrinks. */
const MOST_CHARACTERS = 2 ** 16;

/** By their settings, the longest unused first. */
const kept = new Map<string, Kept>();

function keepable({ tex, messages }: Prepared): Kept {
  const r = tex.machine;
  r.saveStack.uncounted = 1;
  const globals = r.variables.filter(({ name }) => name.startsWith("g_"));
  const values = globals.map(({ value }) => value);
  const balance = meaningOf(r, replacementBalanceOneMatch);
  const undoGlobalAssignments = (): void => {
    globals.forEach((variable, index) => variable.setGlobally(values[index]));
    for (const array of r.intarrays) intarray.gzero(array);
    redefine(r, replacementBalanceOneMatch, balance, true);
  };
  return { tex, messages, undoGlobalAssignments };
}

/** Runs `body` on a machine in the request's starting state. A machine on which it throws is not used again. */
export function withMachine<T>(request: Request, body: (prepared: Prepared) => T): T {
  const memo = request.memo ?? memoPays(request);
  const settings = settingsOf(request, memo);
  const prepared = kept.get(settings) ?? keepable(prepare({ ...request, memo }));
  kept.delete(settings);
  const { saveStack, names } = prepared.tex.machine;
  const result = saveStack.inGroup(() => body(prepared));
  // Variables that come with a new regex are unlikely to come again.
  if ((!memo && hasTables(request)) || settings.length + names.characters > MOST_CHARACTERS) return result;
  prepared.undoGlobalAssignments();
  if (kept.size === MOST_MACHINES) kept.delete(kept.keys().next().value as string);
  kept.set(settings, prepared);
  return result;
}
