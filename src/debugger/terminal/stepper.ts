import type { Recording } from "../recording/format";
import { History } from "../recording/history";
import { decisiveEvent, findEvent, nextPhase, nextToken, type Direction } from "../recording/navigation";
import { verdict } from "../recording/summary";
import { counted } from "../recording/words";
import { UsageError } from "../../tex/errors";
import { parseBreakpoint, wholeNumber, type Breakpoint } from "./breakpoints";
import { changeLines } from "./changes";
import { columns } from "./layout";
import { registerLines } from "./print";
import { resultLines, truncationLines } from "./result";
import * as views from "./views";

interface StepperCommand {
  /** The name, then any short form. */
  readonly names: readonly string[];
  readonly takes?: string;
  readonly help: string;
  readonly run: (stepper: Stepper, words: readonly string[]) => string[];
}

function command(names: string, takes: string, help: string, run: StepperCommand["run"]): StepperCommand {
  return { names: names.split(" "), takes, help, run };
}

function count([word = "1"]: readonly string[]): number {
  return wholeNumber(word, "a count");
}

function orElse(lines: string[], line: string): string[] {
  return lines.length > 0 ? lines : [line];
}

const COMMANDS: readonly StepperCommand[] = [
  command("step s", "[N]", "go forward one event, or N", (s, words) => s.goTo(s.index + count(words))),
  command("back b", "[N]", "go back one event, or N", (s, words) => s.goTo(s.index - count(words))),
  command("next n", "[N]", "go to the next token", (s, words) => s.byTokens(count(words), 1)),
  command("previous prev", "[N]", "go back to a token", (s, words) => s.byTokens(count(words), -1)),
  command("phase", "", "go to the next phase", (s) => s.goTo(nextPhase(s.recording, s.index, 1))),
  command("continue c", "", "go forward to a breakpoint, or to the end", (s) => s.run(1)),
  command("reverse r", "", "go back to a breakpoint, or to the start", (s) => s.run(-1)),
  command("goto g", "N", "go to event N", (s, [word]) => s.goTo(wholeNumber(word, "the number of an event"))),
  command("why", "", "go to the test that failed furthest, or to the first match", (s) =>
    s.goTo(decisiveEvent(s.recording)),
  ),
  command("break", "[WHERE]", "stop at: state N, position N or macro NAME; alone, list them", (s, words) =>
    s.addBreakpoint(words),
  ),
  command("delete d", "[N]", "remove breakpoint N, or all", (s, [word]) => s.deleteBreakpoints(word)),
  command("where w", "", "show this event again", (s) => views.eventLines(s.history, s.index)),
  command("threads t", "", "list the threads, best first", (s) =>
    views.threadLines(s.recording, s.history.at(s.index)),
  ),
  command("states", "", "list the states of the automaton", (s) => views.stateLines(s.history.at(s.index))),
  command("subject", "", "list the tokens", (s) => views.subjectLines(s.recording, s.history.at(s.index))),
  command(
    "print p",
    "[NAME]",
    "print registers and intarrays, as in: print curr_pos, print toks 3",
    (s, words) => registerLines(s.history.at(s.index), words),
  ),
  command("changes", "", "list all that this event changed", (s) =>
    orElse(changeLines(s.history.changesAt(s.index), true), "This event changed no register."),
  ),
  command("result", "", "show the matches, or why there are none", (s) => resultLines(s.history, "whole")),
  command("path", "", "the same, with the winning or the furthest path", (s) =>
    resultLines(s.history, "paths"),
  ),
  command("help h ?", "", "show this list", () => [
    ...columns(COMMANDS.map(({ names, takes, help }) => [`${names.join(", ")} ${takes}`, help])),
    "Positions are LaTeX's: the first token is at 2. T2@7 is thread 2 in state 7.",
    "On a terminal, an empty line repeats the last command.",
  ]),
  command("quit q exit", "", "leave", (s) => ((s.done = true), [])),
];

export const COMMAND_NAMES = COMMANDS.map(({ names }) => names[0]);

/** A place in a recording, and the commands that move it. */
export class Stepper {
  readonly history: History;
  index: number;
  done = false;
  private readonly breakpoints = new Map<number, Breakpoint>();
  private breakpointsMade = 0;

  constructor(
    readonly recording: Recording,
    start = 0,
  ) {
    this.history = new History(recording);
    this.index = Math.min(start, this.last);
  }

  greeting(): string[] {
    const { events, failure } = this.recording;
    return [
      `${verdict(this.recording)}; ${counted(events.length, "event")}. Type help for the commands.`,
      ...(failure === undefined ? [] : [failure.text]),
      ...truncationLines(this.recording),
    ];
  }

  /** Returns the lines to print. A command that makes no sense throws a {@link UsageError}, and changes nothing. */
  execute(line: string): string[] {
    const [name, ...words] = line.trim().split(/\s+/);
    if (name === "" || name.startsWith("#")) return [];
    const found = COMMANDS.find(({ names }) => names.includes(name));
    if (found === undefined) throw new UsageError(`no command ${JSON.stringify(name)}; help lists them`);
    if (!found.takes && words.length > 0) throw new UsageError(`${found.names[0]} takes no argument`);
    if (found.takes?.match(/^\[?N]?$/) && words.length > 1) {
      throw new UsageError(
        `${found.names[0]} takes one number${name === "b" ? "; b is short for back, not for break" : ""}`,
      );
    }
    return found.run(this, words);
  }

  goTo(index: number): string[] {
    this.index = Math.max(0, Math.min(index, this.last));
    const lines = views.eventLines(this.history, this.index);
    if (index < 0) return ["This is the first event.", ...lines];
    return this.index < this.last
      ? lines
      : [...lines, "End of the recording.", ...resultLines(this.history, "brief")];
  }

  byTokens(tokens: number, direction: Direction): string[] {
    let { index } = this;
    for (let left = Math.min(tokens, this.last); left > 0; left--)
      index = nextToken(this.recording, index, direction);
    return this.goTo(index);
  }

  run(direction: Direction): string[] {
    const breakpoints = [...this.breakpoints];
    const index = findEvent(this.recording, this.index, direction, (event) =>
      breakpoints.some(([, { hits }]) => hits(event)),
    );
    if (index === undefined) return this.goTo(direction * Infinity);
    const hit = breakpoints.filter(([, { hits }]) => hits(this.recording.events[index]));
    return [...hit.map(([number, { name }]) => `Breakpoint ${number}, ${name}:`), ...this.goTo(index)];
  }

  addBreakpoint(words: readonly string[]): string[] {
    if (words.length > 0)
      this.breakpoints.set(this.breakpointsMade + 1, parseBreakpoint(this.recording, words));
    const listed = [...this.breakpoints].map(([number, { name, hits }]) => {
      const times = this.recording.events.filter(hits).length;
      return `Breakpoint ${number} at ${name}, ${times === 0 ? "never reached" : `reached ${counted(times, "time")}`}.`;
    });
    if (words.length === 0) return orElse(listed, "No breakpoints.");
    this.breakpointsMade++;
    return listed.slice(-1);
  }

  deleteBreakpoints(word: string | undefined): string[] {
    if (word === undefined) this.breakpoints.clear();
    else if (!this.breakpoints.delete(wholeNumber(word, "the number of a breakpoint"))) {
      throw new UsageError(`there is no breakpoint ${word}`);
    }
    return [`${counted(this.breakpoints.size, "breakpoint")} left.`];
  }

  private get last(): number {
    return this.recording.events.length - 1;
  }
}
