import type { RegexMachine } from "../../../l3regex/machine";
import { Sources } from "../sources";
import type { Tape } from "../tape";
import { readableLines } from "../words";
import { BuildWatcher } from "./building";
import { CompileWatcher } from "./compiling";
import type { Context } from "./context";
import { Hooks } from "./hooks";
import { MatchWatcher } from "./matching";
import { ReplaceWatcher } from "./replacing";
import { variableCopier } from "./variables";

export interface Watch {
  readonly sources: Sources;
  readonly matching: MatchWatcher;
  /** Takes in the global variables once the function has returned. The local ones stay as its last step left them. */
  finish(): void;
}

/** Sets the machine's observer to one that writes the tape. Each watcher asks for the macros of its phase. */
export function watch(r: RegexMachine, tape: Tape, subjectLength: number): Watch {
  const [on, sources, copyVariables] = [new Hooks(), new Sources(r), variableCopier(r, tape)];
  const add: Context["add"] = (fields) => {
    copyVariables();
    tape.add(fields);
  };
  const context: Context = { r, on, tape, sources, subjectLength, actionPlaces: new WeakMap(), add };
  new CompileWatcher(context);
  new BuildWatcher(context);
  new ReplaceWatcher(context);
  const matching = new MatchWatcher(context);
  r.observer = {
    enter: (...call) => (tape.tick++, on.enter(...call)),
    leave: (...call) => (tape.tick++, on.leave(...call)),
    message: ({ kind, text }) => tape.report(kind, readableLines(r.engine, text)),
  };
  return { sources, matching, finish: () => copyVariables("g_") };
}
