// The built command: how fast it starts, and how fast the oracle answers.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { answer } from "../src/protocol/answer";
import { generate } from "../src/testing/fuzz/generate";
import { captureSearches } from "./real-searches";
import { median, millisecondsOf, printTable } from "./timing";

const CLI = "dist/cli.cjs";
const SUITE = "conformance/2024-01-04";
const STARTS = 41;
const RUNS = 5;
const GENERATED = 20_000;
const LONG_RUN = 300_000;

/** The floor for any oracle: it parses each line, and writes the answer that the line holds. */
const JSON_ONLY = `
const lines = fs.readFileSync(0, "utf8").split("\\n").filter(Boolean);
console.log(lines.map((line) => JSON.parse(line)).map(({ id, expect }) => JSON.stringify({ id, ...expect })).join("\\n"));`;

function runNode(args: readonly string[], input: string | Buffer = ""): Buffer {
  return execFileSync(process.execPath, args, { input, maxBuffer: Infinity });
}

/** The median time of each program. They run in turns, so that a busy moment of the machine hits all alike. */
function timesOf(programs: readonly string[][], runs: number, input?: Buffer): number[] {
  const turns = Array.from({ length: runs }, () =>
    programs.map((args) => millisecondsOf(() => runNode(args, input))),
  );
  return programs.map((_, index) => median(turns.map((turn) => turn[index])));
}

export function benchStart(): void {
  const [empty, count] = timesOf(
    [
      ["-e", "0"],
      [CLI, "count", "a", "banana"],
    ],
    STARTS,
  );
  printTable(
    ["command", "ms"],
    [
      ["`node -e 0`", empty.toFixed(0)],
      ["`l3regex count a banana`", `${count.toFixed(0)}, ${(count / empty).toFixed(2)}×`],
    ],
  );
}

function parseLines(text: string): Record<string, unknown>[] {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line) as Record<string, unknown>);
}

/** Each has a regex that no other has. */
function generatedLines(count: number): string {
  const lines = new Map<string, string>();
  const ops = ["match", "count", "extract_all", "split", "replace_once", "replace_all"] as const;
  for (const batch of generate({ count: Infinity, seed: 1, engines: ["pdftex"], ops })) {
    for (const request of batch) lines.set(JSON.stringify(request.regex), `${JSON.stringify(request)}\n`);
    if (lines.size >= count) break;
  }
  return [...lines.values()].slice(0, count).join("");
}

function oracleRow(name: string, lines: string, latexMilliseconds?: number): string[] {
  const requests = parseLines(lines);
  const responses = parseLines(runNode([CLI, "oracle"], lines).toString());
  if (responses.length !== requests.length || responses.some((each) => "unsupported" in each))
    throw new Error(`answers to the ${name} are missing`);
  const [floor, oracle] = timesOf(
    [
      ["-e", JSON_ONLY],
      [CLI, "oracle"],
    ],
    RUNS,
    Buffer.from(lines),
  );
  const inProcess = median(
    Array.from({ length: RUNS }, () => millisecondsOf(() => requests.forEach((each) => answer(each)))),
  );
  const versusLatex = (time: number): string =>
    `${time.toFixed(0)}${latexMilliseconds === undefined ? "" : `, ${(latexMilliseconds / time).toFixed(0)} times pdfTeX's speed`}`;
  const regexes = new Set(requests.map(({ regex, cases }) => JSON.stringify(regex ?? cases))).size;
  const counts = [requests.length, regexes].map((count) => count.toLocaleString("en"));
  const times = [
    latexMilliseconds?.toFixed(0) ?? "–",
    floor.toFixed(0),
    versusLatex(oracle),
    versusLatex(inProcess),
  ];
  return [name, ...counts, ...times, (oracle / floor).toFixed(1)];
}

/** The peak of resident memory, in MiB. */
function peakMemory(lines: string): string {
  const report =
    "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";
  const { stderr, status } = spawnSync(process.execPath, ["--import", report, CLI, "oracle"], {
    input: lines,
    stdio: ["pipe", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(`the oracle failed: ${stderr.toString()}`);
  return (Number(stderr) / 1024).toFixed(0);
}

export function benchOracle(): void {
  const real = captureSearches(CLI);
  const suite = readdirSync(SUITE).map((name) => readFileSync(`${SUITE}/${name}`, "utf8"));
  const generated = generatedLines(GENERATED);
  printTable(
    ["ms", "requests", "regexes", "pdfTeX", "JSON only", "oracle", "`answer`", "oracle / JSON only"],
    [
      oracleRow("real searches", real.lines, real.latexMilliseconds),
      oracleRow("generated requests", generated),
      oracleRow("suite", suite.join("")),
    ],
  );
  // A regex comes again only long after the oracle has forgotten it.
  const sizes = [LONG_RUN / 3, LONG_RUN];
  printTable(
    ["generated requests", "peak MiB"],
    sizes.map((size) => [size.toLocaleString("en"), peakMemory(generated.repeat(size / GENERATED))]),
  );
}
