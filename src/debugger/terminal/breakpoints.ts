import type { RecordedEvent, Recording } from "../recording/format";
import { UsageError } from "../../tex/errors";

export interface Breakpoint {
  /** As in "state 5". */
  readonly name: string;
  readonly hits: (event: RecordedEvent) => boolean;
}

export function wholeNumber(word: string | undefined, what: string): number {
  if (word !== undefined && /^\d+$/.test(word)) return Number(word);
  throw new UsageError(`expected ${what}${word === undefined ? "" : `, not ${JSON.stringify(word)}`}`);
}

function stateBreakpoint(number: number): Breakpoint {
  const hits: Breakpoint["hits"] = ({ kind, state, entered }) =>
    entered === number || (kind === "thread" && state === number);
  return { name: `state ${number}`, hits };
}

function positionBreakpoint(number: number): Breakpoint {
  const hits: Breakpoint["hits"] = ({ kind, position, nested }) =>
    kind === "token" && position === number && !nested;
  return { name: `position ${number}`, hits };
}

/** A whole name means that macro alone. Anything else may be part of a name. */
function macroBreakpoint({ events }: Recording, word: string): Breakpoint {
  const whole = [word, `\\${word}`, `\\__regex_${word}`].find((name) =>
    events.some(({ macro }) => macro === name),
  );
  return {
    name: `macro ${whole ?? word}`,
    hits: ({ macro }) => (whole ? macro === whole : macro.includes(word)),
  };
}

export function parseBreakpoint(recording: Recording, [kind, value, extra]: readonly string[]): Breakpoint {
  if (extra !== undefined) throw new UsageError("give one breakpoint at a time");
  if (kind === "state") return stateBreakpoint(wholeNumber(value, "the number of a state"));
  if (kind === "position" || kind === "pos") return positionBreakpoint(wholeNumber(value, "a position"));
  if (kind === "macro" && value !== undefined) return macroBreakpoint(recording, value);
  if (/^(\\|__)/.test(kind)) return macroBreakpoint(recording, kind);
  throw new UsageError("expected break state N, break position N or break macro NAME");
}
