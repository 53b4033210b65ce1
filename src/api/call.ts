// What surrounds each call of the port: its messages are collected, and an error leaves the machine fit for use.
import type { Message } from "../expl3/msg";
import { fragmentsOf } from "../l3regex/compile/fragments";
import { NO_STREAM } from "../l3regex/escape/stream";
import type { RegexMachine } from "../l3regex/machine";
import { presentName } from "../l3regex/messages";
import type { Span } from "../l3regex/regex";
import { checkHardLimit, hardLimitExceeded } from "../tex/limits";

/** What a message is about. For something that was never closed, that starts where it was opened. */
function placeOf(r: RegexMachine, message: Message): Span | undefined {
  const name = presentName(message);
  if (r.stream.value === NO_STREAM) return undefined;
  const fragments = fragmentsOf(r).value;
  let start = r.constructStart.value;
  if (name === "regex/missing-rparen" || name === "regex/c-missing-rbrace") start = fragments[0].start;
  if (name === "regex/missing-rbrack") {
    start = fragments.findLast(({ fragment }) => fragment.kind === "openClass")?.start ?? start;
  }
  return { start, end: Math.max(start, r.stream.value.position) };
}

/** Runs `body`, and adds the messages that it raises to the list. */
export function call<T>(r: RegexMachine, messages: Message[], body: (r: RegexMachine) => T): T {
  const { level } = r.saveStack;
  r.report = (message) => {
    Object.defineProperty(message, "span", { value: placeOf(r, message), configurable: true });
    r.observer?.message?.(message);
    checkHardLimit("messages", messages.push(message));
  };
  try {
    return body(r);
  } catch (error) {
    r.saveStack.endGroupsAbove(level);
    r.pending.clear();
    // Only names inside names, by way of regex variables, nest on JavaScript's stack.
    throw error instanceof RangeError && /stack/.test(error.message)
      ? hardLimitExceeded("nested groups")
      : error;
  }
}
