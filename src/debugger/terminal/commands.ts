// The stepper's commands, their help, and the completion of their names.
import { UsageError } from "../../tex/errors";
import { parseBreakpoint, wholeNumber } from "../recording/macros/breakpoints";
import { valuesAt } from "../recording/macros/inspection";
import { MACRO_NAMES, completions, macrosNamed } from "../recording/macros/names";
import type { MacroMove } from "../recording/macros/timeline";
import { variableNames, variablesNamed } from "../recording/macros/variables";
import { decisiveEvent, nextPhase } from "../recording/navigation";
import { listed } from "../../advice/words";
import { siteOfName, type Site } from "../recording/source/site";
import { changeLines } from "./changes";
import { DETAILS } from "./help";
import { columns } from "./layout";
import { listLines } from "./list";
import { backtraceLines, changesIn, isAll, profileLines } from "./macro-views";
import { resultLines } from "./result";
import type { Stepper } from "./stepper";
import * as views from "./views";

type Words = readonly string[];

interface Command {
  /** The name, then any short form. */
  readonly names: Words;
  readonly takes: string;
  readonly help: string;
  readonly run: (stepper: Stepper, words: Words) => Words;
}

const MOVES: readonly MacroMove[] = ["into", "over", "out"];
const DEPTHS = ["event", "macro"] as const;
const MOST_OFFERS = 8;

function command(names: string, takes: string, help: string, run: Command["run"]): Command {
  return { names: names.split(" "), takes, help, run };
}

function count([word = "1"]: Words): number {
  return wholeNumber(word, "a count");
}

function back(s: Stepper, words: Words): Words {
  const how = MOVES.find((move) => move === words[0]);
  if (words.length > (how ? 2 : 1)) throw new UsageError("back takes one number");
  if (how === "out") return s.leaveFrame(count(words.slice(1)), -1);
  return how ? s.byMacros(how, count(words.slice(1)), -1) : s.bySteps(count(words), -1);
}

function goto(s: Stepper, [word]: Words): Words {
  const [, event = word, offset = 0] = /^(\d+|start)([+-]\d+)?$/.exec(word) ?? [];
  if (event === "start") return s.goToStep(s.timeline.stepOf(0, Number(offset) - s.timeline.stepOf(0)));
  return s.goToStep(s.timeline.stepOf(wholeNumber(event, "the number of an event"), Number(offset)));
}

function depth(s: Stepper, [word = s.depth]: Words): Words {
  const chosen = DEPTHS.find((each) => word === each || word === `${each}s`);
  if (chosen === undefined) throw new UsageError(`expected event or macro, not ${JSON.stringify(word)}`);
  s.depth = chosen;
  return [`step and back go by ${chosen === "event" ? "events" : "the calls and returns of macros"}.`];
}

function addBreakpoint(s: Stepper, words: Words, kind = ""): Words {
  if (words.length === 0) return s.breakpoints.lines();
  return s.breakpoints.add(parseBreakpoint(s.timeline, [kind, ...words].join(" ")));
}

function print(s: Stepper, words: Words): Words {
  const found =
    words.length === 0
      ? s.inspection().variables
      : valuesAt(s.timeline, s.step, variablesNamed(words.join(" ")));
  return found.map(({ name, value }) => `${name} = ${value}`.trimEnd());
}

function changes(s: Stepper): Words {
  const stored = s.isAtEvent ? s.history.changesAt(s.index) : [];
  const others = changesIn(s.inspection().variables).filter(
    ({ name }) => !stored.some((each) => each.name === name),
  );
  const lines = changeLines([...stored, ...others], true);
  return lines.length > 0 ? lines : [`This ${s.isAtEvent ? "event" : "step"} changed no register.`];
}

function frameNumber(word: string): number {
  return wholeNumber(word.replace(/^#/, ""), "the number of a frame");
}

function siteToList(s: Stepper, word: string | undefined): Site {
  if (word === undefined) {
    const frame = s.frame ?? s.timeline.frameOf(s.step);
    return frame === undefined ? siteOfName(s.timeline.macroOf(s.step)) : s.siteOf(frame);
  }
  if (/^#?\d+$/.test(word)) return s.siteOf(frameNumber(word));
  const names = macrosNamed(word);
  if (names.length === 1) return siteOfName(names[0]);
  const offers = names.length > MOST_OFFERS ? [...names.slice(0, MOST_OFFERS), "another"] : names;
  throw new UsageError(`${word} may be ${listed(offers, "or")}`);
}

const COMMANDS: readonly Command[] = [
  command("step s", "[N]", "go forward one event, or N", (s, words) => s.bySteps(count(words), 1)),
  command("back b", "[HOW] [N]", "go back one event, or N; or back into, over or out of a macro", back),
  command("next n", "[N]", "go to the next token", (s, words) => s.byTokens(count(words), 1)),
  command("previous prev", "[N]", "go back to a token", (s, words) => s.byTokens(count(words), -1)),
  command("phase", "", "go to the next phase", (s) => s.goTo(nextPhase(s.recording, s.index, 1))),
  command("into i", "[N]", "go to the next call or return of a macro", (s, words) =>
    s.byMacros("into", count(words), 1),
  ),
  command("over o", "[N]", "the same, but skip all inside this call", (s, words) =>
    s.byMacros("over", count(words), 1),
  ),
  command("out finish", "[N]", "go to where this macro returns", (s, words) => s.leaveFrame(count(words), 1)),
  command("depth", "[KIND]", "have step and back go by: event or macro", depth),
  command("continue c", "", "go forward to a breakpoint, or to the end", (s) => s.run(1)),
  command("reverse r", "", "go back to a breakpoint, or to the start", (s) => s.run(-1)),
  command("goto g", "N", "go to event N, or to a macro step such as 78+3", goto),
  command("why", "", "go to the test that failed furthest, or to the first match", (s) =>
    s.goTo(decisiveEvent(s.recording)),
  ),
  command(
    "break",
    "[WHERE]",
    "stop at state N, position N or a macro, perhaps with an if; alone, list them",
    addBreakpoint,
  ),
  command("watch", "[VARIABLE]", "stop when it changes", (s, words) => addBreakpoint(s, words, "watch")),
  command("delete d", "[N]", "remove breakpoint or watch N, or all", (s, [word]) =>
    s.breakpoints.delete(word),
  ),
  command("where w", "", "show this step again", (s) => s.stepLines()),
  command("backtrace bt", "[all]", "list the macros that are running, innermost first", (s, [word]) =>
    backtraceLines(s.timeline, s.inspection(), isAll(word)),
  ),
  command("up", "[N]", "choose the frame of the caller, and show where it is", (s, words) =>
    s.byFrames(count(words)),
  ),
  command("down", "[N]", "choose the frame that it has called", (s, words) => s.byFrames(-count(words))),
  command("frame f", "[N]", "choose frame N, or show the chosen one", (s, [word]) =>
    s.chooseFrame(word === undefined ? (s.frame ?? 0) : frameNumber(word)),
  ),
  command(
    "list l",
    "[MACRO]",
    "show this frame's macro in both sources, or another, or that of frame N",
    (s, [word]) => listLines(siteToList(s, word), s.original, s.settings.width?.()),
  ),
  command("threads t", "", "list the threads, best first", (s) => views.threadLines(s.recording, s.snapshot)),
  command("states", "", "list the states of the automaton", (s) => views.stateLines(s.snapshot)),
  command("subject", "", "list the tokens", (s) => views.subjectLines(s.recording, s.snapshot)),
  command(
    "print p",
    "[VARIABLE]",
    "print all variables, or some, as in: print curr_pos, print toks 3",
    print,
  ),
  command("changes", "", "list all that this step changed", changes),
  command("result", "", "show the matches, or why there are none", (s) => resultLines(s.history, "whole")),
  command("path", "", "the same, with the winning or the furthest path", (s) =>
    resultLines(s.history, "paths"),
  ),
  command(
    "profile",
    "[MACRO]",
    "count the calls of each macro: the most frequent, all, or some",
    (s, [word]) => profileLines(s.profile, word),
  ),
  command(
    "explain",
    "",
    "put the regex and the replacement into words",
    (s) => s.settings.explanation?.() ?? [],
  ),
  command("help h ?", "[COMMAND]", "show this list, or more on one command", (_, [word]) => help(word)),
  command("quit q exit", "", "leave", (s) => ((s.done = true), [])),
];

function help(word: string | undefined): Words {
  const row = ({ names, takes, help }: Command): Words => [`${names.join(", ")} ${takes}`, help];
  if (word !== undefined) {
    const found = commandNamed(word);
    return [...columns([row(found)]), ...(DETAILS[found.names[0]] ?? [])];
  }
  return [
    ...columns(COMMANDS.map(row)),
    "Positions are LaTeX's: the first token is at 2. T2@7 is thread 2 in state 7.",
    "On a terminal, Tab completes a name, and an empty line repeats the last command.",
  ];
}

function commandNamed(name: string): Command {
  const found = COMMANDS.find(({ names }) => names.includes(name));
  if (found === undefined) throw new UsageError(`no command ${JSON.stringify(name)}; help lists them`);
  return found;
}

/** `b` goes back, unless a place follows it, as in gdb. */
function meant(name: string, [first]: Words): string {
  const isPlace = first !== undefined && !/^-?\d/.test(first) && !MOVES.some((move) => move === first);
  return name === "b" && isPlace ? "break" : name;
}

export function runCommand(stepper: Stepper, line: string): Words {
  const [name, ...words] = line.trim().split(/\s+/);
  if (name === "" || name.startsWith("#")) return [];
  const found = commandNamed(meant(name, words));
  const { names, takes, run } = found;
  if (!takes && words.length > 0) throw new UsageError(`${names[0]} takes no argument`);
  if (/^\[?(N|KIND|MACRO|COMMAND|all)]?$/.test(takes) && words.length > 1) {
    throw new UsageError(`${names[0]} takes one ${/\bN\b/.test(takes) ? "number" : "word"}`);
  }
  return run(stepper, words);
}

/** What may follow these words. */
function candidates([name, ...words]: Words): Words {
  const { names: [command] = [], takes } = COMMANDS.find(({ names }) => names.includes(name)) ?? {};
  if (name === undefined || command === "help") return COMMANDS.map(({ names }) => names[0]);
  if (words.includes("if")) return variableNames();
  if (command === "break" && words.join() === "macro") return MACRO_NAMES;
  if (words.length > 0) return [];
  if (takes === "[MACRO]") return MACRO_NAMES;
  if (takes === "[VARIABLE]") return variableNames();
  return (
    { break: ["state", "position", "macro"], back: MOVES, depth: DEPTHS, backtrace: ["all"] }[
      command as string
    ] ?? []
  );
}

/** As readline's completer: the words that could end the line, and the start that they replace. */
export function complete(line: string): [completions: string[], start: string] {
  const words = line.trimStart().split(/\s+/);
  const start = words.pop() ?? "";
  const found = (names: Words): string[] =>
    names[0]?.startsWith("\\") ? completions(start, names) : names.filter((name) => name.startsWith(start));
  const offers = found(candidates(words));
  return [offers.length === 0 && /^(b|break)$/.test(words.join()) ? found(MACRO_NAMES) : offers, start];
}
