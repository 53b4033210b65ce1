import { UsageError } from "../tex/errors";
import type { Line } from "./lines";
import { inputName, readText } from "./read";

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Far beyond any request or response, and far below what overflows the stack of `JSON.stringify`. */
const MAX_DEPTH = 1000;

function isTooDeep(value: object): boolean {
  let level = [value];
  for (let depth = 0; depth < MAX_DEPTH && level.length > 0; depth++) {
    level = level.flatMap((each) =>
      (Array.isArray(each) ? each : Object.values(each)).filter(
        (inner) => typeof inner === "object" && inner !== null,
      ),
    );
  }
  return level.length > 0;
}

/** The object that a line holds, or what is wrong with the line. */
export function parseJsonLine(line: Line): { value: JsonObject } | { fault: string } {
  if (typeof line !== "string") return line;
  try {
    // Files that were joined end to end have a byte-order mark in the middle.
    const value: unknown = JSON.parse(line.startsWith("\ufeff") ? line.slice(1) : line);
    if (!isJsonObject(value)) return { fault: "the line is not a JSON object" };
    const isSound = line.length < 2 * MAX_DEPTH || !isTooDeep(value);
    return isSound ? { value } : { fault: `the line is nested more than ${MAX_DEPTH} deep` };
  } catch (error) {
    return { fault: `the line is not JSON (${(error as Error).message})` };
  }
}

export interface JsonLine {
  /** From 1. */
  readonly lineNumber: number;
  readonly value: JsonObject;
}

/** The objects of a file that has one on each line. Blank lines are skipped; any other line is an error. */
export async function readJsonLines(path: string, encoding?: string): Promise<JsonLine[]> {
  const lines = (await readText(path, encoding)).split("\n");
  return lines.flatMap((line, index) => {
    if (line.trim() === "") return [];
    const parsed = parseJsonLine(line);
    if ("fault" in parsed) throw new UsageError(`${inputName(path)}:${index + 1}: ${parsed.fault}`);
    return [{ lineNumber: index + 1, value: parsed.value }];
  });
}
