import type { Snapshot } from "../recording/format";
import { UsageError } from "../../tex/errors";

function everything({ registers, intarrays, states }: Snapshot): [name: string, value: string][] {
  return [
    ...Object.entries(registers).map(([name, value]): [string, string] => [name, String(value)]),
    ...Object.entries(intarrays).map(([name, cells]): [string, string] => [
      name,
      `[${cells.slice(1).join(", ")}]`,
    ]),
    ...states.map(({ number, toks }): [string, string] => [`toks${number}`, `{${toks}}`]),
  ];
}

/** The registers, intarrays and toks registers whose names hold this text; without one, all but the toks. */
export function registerLines(snapshot: Snapshot, words: readonly string[]): string[] {
  const wanted = words
    .join("")
    .replace(/^\\/, "")
    .replace(/^(state)?(?=\d+$)/, "toks");
  const all = everything(snapshot);
  const exact = all.filter(([name]) => name === wanted);
  const isWanted = (name: string): boolean =>
    wanted === "" ? !name.startsWith("toks") : name.includes(wanted);
  const found = exact.length > 0 ? exact : all.filter(([name]) => isWanted(name));
  if (found.length === 0 && wanted === "") return ["No register is set yet."];
  if (found.length === 0)
    throw new UsageError(`nothing called ${JSON.stringify(wanted)} is set at this event`);
  return found.map(([name, value]) => `\\${name} = ${value}`);
}
