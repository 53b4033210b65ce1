// The built command: how fast it starts, and how fast the oracle answers.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { median, millisecondsOf, printTable } from "./timing";

const CLI = "dist/cli.cjs";
const SUITE = "conformance/2024-01-04";
const STARTS = 41;
const PASSES = 5;

function runNode(args: readonly string[], input = ""): string {
  return execFileSync(process.execPath, args, { input, encoding: "utf8", maxBuffer: Infinity });
}

function startUpRows(): string[][] {
  // In turns, so that a busy moment of the machine hits both alike.
  const turns = Array.from({ length: STARTS }, () =>
    [
      ["-e", "0"],
      [CLI, "count", "a", "banana"],
    ].map((args) => millisecondsOf(() => runNode(args))),
  );
  const [empty, count] = [0, 1].map((index) => median(turns.map((turn) => turn[index])));
  return [
    ["`node -e 0`", `${empty.toFixed(0)} ms`],
    ["`l3regex count a banana`", `${count.toFixed(0)} ms, ${(count / empty).toFixed(2)}×`],
  ];
}

function oracleRow(passes: number): string[] {
  const suite = readdirSync(SUITE).map((name) => readFileSync(`${SUITE}/${name}`, "utf8"));
  const input = suite.join("").repeat(passes);
  const requests = input.split("\n").length - 1;
  const time = (): number =>
    millisecondsOf(() => {
      if (runNode([CLI, "oracle"], input).split("\n").length - 1 !== requests)
        throw new Error("answers are missing");
    });
  const rate = (1000 * requests) / median([time(), time(), time()]);
  return [`\`l3regex oracle\`, ${requests} requests, start-up included`, `${rate.toFixed(0)} a second`];
}

export function benchCommand(): void {
  printTable(["command", "measured"], [...startUpRows(), oracleRow(1), oracleRow(PASSES)]);
}
