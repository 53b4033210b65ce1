// Asks real LaTeX for the arguments of l3regex's macros, by \tracingmacros in a plain document.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { readable } from "../../src/advice/words";
import { engineOf } from "../../src/debugger/recording/summary";
import { exampleDocument } from "../../src/protocol/example-document";
import { LATEX_FUNCTIONS } from "../../src/protocol/latex-functions";
import { respond } from "../../src/protocol/respond";
import type { Request } from "../../src/protocol/schema";
import type { Kernel } from "../../src/testing/real-latex/kernel";

/** The fingerprint of its text and, if that is an integer expression but no plain number, its value. */
export type TracedArgument = string | readonly [text: string, value: number];
export type TracedCall = [macro: string, ...args: TracedArgument[]];

const LONGEST_TEXT = 32;
/** TeX cuts long arguments short, and so does the debugger. */
const COMPARED_LENGTH = 300;
const ENTRY =
  /^\\((?:__regex_|regex_|peek_regex)\S*) .*->.*((?:\n#\d<-.*)*)|\{(?:into|restoring|retaining) \\?(count\d+|l__regex_internal_a_tl)=(?:macro:->)?(-?\d+)\}|^integer \\(\S+) (.*) (-?\d+)$/gm;
/** Their arguments are cells of intarrays, which TeX does not trace. The next macro is given the values. */
const EVALUATED_BY: Partial<Record<string, (values: TracedArgument[]) => unknown[]>> = {
  "__regex_query_range:nn": (values) => values,
  "__regex_intarray_item:NnF": ([value]) => [undefined, value],
};

/** A long text is kept as a digest, so that the record is small and holds none of the original's code. */
export function fingerprint(text: string): string {
  // In expl3 a space may follow a relation.
  const plain = text.replace(/^([<>]) /, "$1").trimEnd();
  if (plain.length <= LONGEST_TEXT) return plain;
  return `#${createHash("sha1").update(plain.slice(0, COMPARED_LENGTH)).digest("base64url").slice(0, 6)}`;
}

function withoutCarets(text: string): string {
  return text.replace(/\^\^([0-9a-f]{2}|[?-_])/g, (_, code: string) =>
    String.fromCharCode(code.length === 2 ? parseInt(code, 16) : code.charCodeAt(0) ^ 64),
  );
}

function evaluate(text: string, integer: (name: string) => number | undefined): number | undefined {
  const sum = text
    .replace(/`\\?(.) ?/gs, (_, char: string) => String(char.codePointAt(0)))
    .replace(/\\(int_eval:n|int_value:w|int_use:N|exp_stop_f:) /g, "")
    .replace(/\\(\w+) /g, (_, name: string) => `(${integer(name)})`)
    .replace(/[{}]/g, (brace) => (brace === "{" ? "(" : ")"));
  if (!/^[(-]*\d[\d()+-]*$/.test(sum)) return undefined;
  try {
    return Function(`return ${sum}`)();
  } catch {
    return undefined;
  }
}

function callsIn(log: string, request: Request): TracedCall[] {
  const [registers, values] = [new Map<string, string>(), new Map<string, number>()];
  const calls: TracedCall[] = [];
  for (const [, macro, lines, register, assigned, name, meaning, start] of log.matchAll(ENTRY)) {
    if (register !== undefined) values.set(register, Number(assigned));
    if (name !== undefined) values.set(registers.set(name, meaning.slice(1)).get(name) ?? "", Number(start));
    if (macro === undefined) continue;
    const args = Array.from(lines.matchAll(/<-(.*)/g), ([, printed]): TracedArgument => {
      const text = withoutCarets(printed);
      const value = evaluate(text, (each) => values.get(registers.get(each) ?? each));
      const kept = fingerprint(readable(engineOf(request), text));
      return value === undefined || String(value) === text ? kept : [kept, value];
    });
    const last = calls.at(-1);
    EVALUATED_BY[last?.[0] ?? ""]?.(args).forEach((value, index) => {
      if (last && value !== undefined)
        last[index + 1] = [[last[index + 1]].flat()[0] as string, Number(value)];
    });
    calls.push([macro, ...args]);
  }
  return calls;
}

/** The log of the request's call on that kernel. `preamble` is expl3 code, and `tracing` comes just before the call. */
export async function logOf(
  kernel: Kernel,
  request: Request,
  preamble: string,
  tracing: string,
): Promise<string> {
  const { command, args, files } = await kernel.launch(engineOf(request));
  const document = exampleDocument(request, respond(request));
  const call = document.lastIndexOf(`\n    \\${LATEX_FUNCTIONS[request.op]} `);
  const code = `${document.slice(0, call)} \\exp_not:n { ${tracing} }${document.slice(call)}`
    .replace(/^[^]*?\\ExplSyntaxOn/, () => `\\let\\+\\undefined \\catcode64=12 \\ExplSyntaxOn ${preamble}`)
    .replace("\\end{document}", "\\csname tex_end:D\\endcsname");
  const folder = mkdtempSync(join(tmpdir(), "l3regex-trace-"));
  try {
    for (const file of files) copyFileSync(file, join(folder, basename(file)));
    writeFileSync(join(folder, "call.tex"), code);
    const env = { ...process.env, max_print_line: "100000" };
    spawnSync(command, [...args, "-interaction=batchmode", "-translate-file=empty.tcx", "call.tex"], {
      cwd: folder,
      env,
      timeout: 60_000,
    });
    return readFileSync(join(folder, "call.log"), engineOf(request).unicode ? "utf8" : "latin1");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Each call of a macro of l3regex, with its `#1<-` lines. */
export async function tracedCalls(kernel: Kernel, request: Request): Promise<TracedCall[]> {
  const { source } = await kernel.launch(engineOf(request));
  const integers = Array.from(
    source.matchAll(/\\int_(?:new|const):Nn? *(\\[clg]__regex_\w+)/g),
    ([, name]) => name,
  );
  const report = String.raw`\iow_log:x { integer ~ \token_to_str:N #1 ~ \meaning #1 ~ \number #1 }`;
  const preamble = String.raw`\cs_new_protected:Npn \trace_integer:N #1 { ${report} }`;
  const tracing = String.raw`\tl_map_function:nN { ${integers.join(" ")} } \trace_integer:N
    \tracingassigns = 1 ~ \tracingrestores = 1 ~ \tracingmacros = 1 ~ \newlinechar = -1 ~`;
  return callsIn(await logOf(kernel, request, preamble, tracing), request);
}
