// Each contender runs a workload, or gives `undefined` if it cannot.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RE2JS } from "re2js";
import { L3Regex } from "../src/api/l3regex";
import type { TokenList } from "../src/api/token-list";
import { measureWarm, median, millisecondsOf, type Measurement } from "./timing";
import type { Workload } from "./workloads";

const FIRST_CALLS_MS = 1000;

/** Times `call` on each subject in turn. The count is that of the first. */
function measureCalls<Subject, Result>(
  { calls }: Workload,
  subjects: readonly Subject[],
  call: (subject: Subject) => Result,
  countOf: (result: Result) => number = Number,
): Measurement {
  let turn = 0;
  const milliseconds = measureWarm(() => {
    for (let made = 0; made < calls; made++) call(subjects[turn++ % subjects.length]);
  });
  return { milliseconds, count: countOf(call(subjects[0])) };
}

function callPort(tex: L3Regex, { op, regex, replacement = "" }: Workload, subject: TokenList): number {
  if (op === "count") return tex.count(regex, subject).count;
  if (op === "replaceAll") return tex.replaceAll(regex, replacement, subject).tokens.length;
  return tex[op](regex, subject).items.length;
}

/** All calls on one machine. The regex is given as source in each. */
export function port(workload: Workload, memo: boolean): Measurement {
  const tex = new L3Regex({ memo });
  const subjects = workload.subjects.map((subject) => tex.tokenize(subject));
  return measureCalls(workload, subjects, (subject) => callPort(tex, workload, subject));
}

/** Each run on a new machine, which has read the subjects and remembers nothing. */
export function firstCall(workload: Workload): Measurement {
  const { subjects, calls } = workload;
  const run = (first: number): Measurement => {
    const tex = new L3Regex();
    const texts = Array.from({ length: calls }, (_, call) =>
      tex.tokenize(subjects[(first + call) % subjects.length]),
    );
    let counts: number[] = [];
    const milliseconds = millisecondsOf(() => (counts = texts.map((text) => callPort(tex, workload, text))));
    return { milliseconds, count: counts[0] };
  };
  const runs: Measurement[] = [];
  for (const end = performance.now() + FIRST_CALLS_MS; performance.now() < end;) runs.push(run(runs.length));
  return { milliseconds: median(runs.map(({ milliseconds }) => milliseconds)), count: runs[0].count };
}

/** The control word in the replacement is five characters, but one token. */
function countIn(result: number | string): number {
  return typeof result === "number" ? result : result.length - 4 * (result.split("\\emph").length - 1);
}

export function native(workload: Workload): Measurement | undefined {
  const { op, plain, subjects } = workload;
  if (plain === undefined) return undefined;
  const regex = new RegExp(plain.regex, "g");
  const call = (subject: string): number | string => {
    if (op === "count") return subject.match(regex)?.length ?? 0;
    if (op === "split") return subject.split(regex).length;
    if (op === "replaceAll") return subject.replace(regex, plain.replacement ?? "");
    return [...subject.matchAll(regex)].reduce((items, match) => items + match.length, 0);
  };
  return measureCalls(workload, subjects, call, countIn);
}

/** The regex is compiled beforehand. */
export function re2js(workload: Workload): Measurement | undefined {
  const { op, plain, subjects } = workload;
  if (plain === undefined) return undefined;
  const regex = RE2JS.compile(plain.regex);
  const call = (subject: string): number | string => {
    if (op === "split") return regex.split(subject, -1).length;
    const matcher = regex.matcher(subject);
    if (op === "replaceAll") return matcher.replaceAll(plain.replacement ?? "");
    const groups = op === "count" ? 0 : matcher.groupCount();
    let count = 0;
    for (; matcher.find(); count += groups + 1) {
      for (let group = 0; op === "extractAll" && group <= groups; group++) matcher.group(group);
    }
    return count;
  };
  return measureCalls(workload, subjects, call, countIn);
}

const TEX_RUNS = 3;
const r = String.raw;

const TEX_CALLS: Readonly<Record<Workload["op"], readonly [call: string, count: string]>> = {
  count: [r`\regex_count:nnN {#1} {#3} \l_tmpa_int`, r`\int_use:N \l_tmpa_int`],
  extractAll: [r`\regex_extract_all:nnN {#1} {#3} \l_tmpa_seq`, r`\seq_count:N \l_tmpa_seq`],
  split: [r`\regex_split:nnN {#1} {#3} \l_tmpa_seq`, r`\seq_count:N \l_tmpa_seq`],
  replaceAll: [
    r`\tl_set:Nn \l_tmpa_tl {#3} \regex_replace_all:nnN {#1} {#2} \l_tmpa_tl`,
    r`\exp_args:NV \tl_count_tokens:n \l_tmpa_tl`,
  ],
};

function texDocument({ op, regex, replacement = "", subjects: [subject], calls }: Workload): string {
  const [call, count] = TEX_CALLS[op];
  return r`\documentclass{article}\ExplSyntaxOn
\cs_new_protected:Npn \measure #1#2#3 { \prg_replicate:nn {${TEX_RUNS}} {
  \int_set:Nn \l_tmpb_int { \sys_timer: }
  \prg_replicate:nn {${calls}} { ${call} }
  \int_set:Nn \l_tmpb_int { \sys_timer: - \l_tmpb_int }
  \iow_term:x { measured ~ \int_use:N \l_tmpb_int \c_space_tl ${count} } } }
\ExplSyntaxOff\begin{document}\measure{${regex}}{${replacement}}{${subject}}\end{document}`;
}

/** By the engine's own clock, which ticks 65,536 times a second. */
export function latex(program: string, workload: Workload): Measurement | undefined {
  const cwd = mkdtempSync(join(tmpdir(), "l3regex-bench-"));
  try {
    writeFileSync(join(cwd, "bench.tex"), texDocument(workload));
    const { stdout, error } = spawnSync(program, ["-interaction=nonstopmode", "bench.tex"], {
      cwd,
      encoding: "utf8",
    });
    if (error !== undefined) return undefined;
    const runs = [...stdout.matchAll(/^measured (\d+) (\d+)$/gm)];
    if (runs.length !== TEX_RUNS) throw new Error(`${program} failed on "${workload.name}":\n${stdout}`);
    return { milliseconds: median(runs.map((run) => Number(run[1]) / 65.536)), count: Number(runs[0][2]) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
