import { UsageError } from "../tex/errors";
import type { Line } from "./lines";
import { inputName, readText } from "./read";

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The object that a line holds, or what is wrong with the line. */
export function parseJsonLine(line: Line): { value: JsonObject } | { fault: string } {
  if (typeof line !== "string") return line;
  try {
    // Files that were joined end to end have a byte-order mark in the middle.
    const value: unknown = JSON.parse(line.startsWith("\ufeff") ? line.slice(1) : line);
    return isJsonObject(value) ? { value } : { fault: "the line is not a JSON object" };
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
