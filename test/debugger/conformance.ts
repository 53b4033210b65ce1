import { readFileSync, readdirSync } from "node:fs";
import { recordWithTicks } from "../../src/debugger/recording/record";
import { Stepper } from "../../src/debugger/terminal/stepper";

export const FILES = ["conformance/2024-01-04", "conformance/releases"].flatMap((folder) =>
  readdirSync(folder).map((name) => `${folder}/${name}`),
);

/** The requests of a conformance file, each with LaTeX's response as `expect`. */
export function casesOf(file) {
  return readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** A stepper on a fresh recording. */
export function stepperFor(request, options) {
  const { recording, ticks } = recordWithTicks(request, options);
  return new Stepper(recording, { ticks });
}
