import { drawingObstacle, stateText, toDot } from "../../../debugger/recording/automaton";
import type { State } from "../../../debugger/recording/format";
import { describeState } from "../../../debugger/recording/watch/states";
import { buildAux } from "../../../l3regex/build/build";
import { prepare } from "../../../protocol/machines";
import type { Request } from "../../../protocol/schema";
import { buildRequest, callFunction, printMessages } from "../../shared/call-function";
import type { NfaFormat } from ".";
import { ExitStatus } from "../../../io/exit";
import type { RequestOptions } from "../../shared/request-options";
import { notify, writePaced } from "../../../io/write";

export interface NfaOptions extends RequestOptions {
  format: NfaFormat;
}

function table(states: readonly State[], describe: (state: State) => string): string {
  const width = String(states.length).length;
  return states
    .map((state) => `${String(state.number).padStart(width)}: ${describe(state)}`.trimEnd() + "\n")
    .join("");
}

async function drawing(states: readonly State[]): Promise<string> {
  const obstacle = drawingObstacle(states);
  if (obstacle !== undefined) {
    notify(`${obstacle} Here is its table; --dot has no limit.`);
    return table(states, stateText);
  }
  const { instance } = await import("@viz-js/viz");
  return (await instance()).renderString(toDot(states), { format: "svg" });
}

/** Gives the exit status. */
export async function printNfa(regex: string, format: NfaFormat, options: RequestOptions): Promise<number> {
  if (format === "json") return callFunction("nfa", { regex }, { ...options, json: true });
  const request = (await buildRequest("nfa", { regex }, options)) as Extract<
    Request,
    { op: "show" | "compile" | "nfa" }
  >;
  const { tex, messages } = prepare(request);
  const states: State[] = [];
  const r = tex.machine;
  r.observer = {
    leave(macro) {
      if (macro !== buildAux) return;
      for (let state = r.minState.value; state < r.maxState.value; state++)
        states.push(describeState({ r }, state));
    },
  };
  const reported = [...messages, ...tex.nfa(request.regex).messages];
  printMessages(tex.machine.engine, reported);
  const printers = {
    text: () => table(states, stateText),
    toks: () => table(states, ({ toks }) => toks),
    dot: () => toDot(states),
    svg: () => drawing(states),
  };
  await writePaced(process.stdout, await printers[format]());
  return reported.some(({ kind }) => kind === "error") ? ExitStatus.error : ExitStatus.success;
}
