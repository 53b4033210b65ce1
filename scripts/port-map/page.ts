import { readFileSync } from "node:fs";
import { ORIGINAL_URL, type MacroEntry } from "../../src/debugger/recording/source/entry";
import { findDeclarations, type Declaration } from "./declarations";

const PAGE_PATH = "docs/port-map.md";
const DATA_PATH = "src/debugger/recording/source/port-map.json";

/** Each macro of l3kernel 2024-01-04 but for variants, and the line of l3regex.dtx that defines it. */
const MACROS_PATH = "scripts/port-map/macros.txt";

const loopOf = (macro: string): string => `A loop or a step inside \`\\__regex_${macro}\`.`;

/** TeX's plumbing, less the prefix `\__regex_`, and what stands for it. */
const PLUMBING: readonly (readonly [names: string, reason: string])[] = [
  ["int_eval:w", "Integer arithmetic."],
  ["tmp:w", "A scratch macro."],
  ["toks_set:No match_case_aux:nn", "The original never calls it."],
  ["toks_put_right:Nn", "As `\\__regex_toks_put_right:Ne`: typed data needs no expansion."],
  ["intarray_item_aux:nNF", loopOf("intarray_item:NnF")],
  ["tl_even_items_loop:nn", loopOf("tl_even_items:n")],
  [
    "use_none_delimit_by_q_recursion_stop:w use_i_delimit_by_q_recursion_stop:nw use_none_delimit_by_q_nil:w",
    "Skips to a quark: a `return` or a `break`.",
  ],
  ["break_true:w break_point:TF", "A test returns true or false."],
  ["escape_\\scan_stop::w", "Ends the loop of `\\__regex_escape_use:nnnn`."],
  ["two_if_eq:NNNNTF", "`isNext` and `accept` of the stream of pairs."],
  ["get_digits_loop:nw", loopOf("get_digits:NTFw")],
  ["compile_use_aux:w", loopOf("compile_use:n")],
  ["compile_class_posix_loop:w", loopOf("compile_class_posix:NNNNw")],
  ["compile_ur_aux:w", loopOf("compile_ur:n")],
  ["compile_u_in_cs_aux:n", loopOf("compile_u_in_cs:")],
  ["clean_int_aux:N", loopOf("clean_int:n")],
  ["clean_regex_loop:w", loopOf("clean_regex:n")],
  ["clean_branch_loop:n", loopOf("clean_branch:n")],
  ["clean_exact_cs:w", loopOf("clean_exact_cs:n")],
  ["action_submatch_aux:w action_submatch_auxii:w action_submatch_auxiii:w", loopOf("action_submatch:nN")],
  ["query_range_loop:ww", loopOf("query_range:nn")],
  ["extract_seq_loop:Nw", loopOf("extract_seq:NNn")],
  ["extract_seq_aux:ww", loopOf("extract_seq_aux:n")],
  ["extract_check:w extract_check_loop:w extract_check_end:w", loopOf("extract_check:n")],
  ["group_end_replace_check:w", loopOf("group_end_replace_check:n")],
  [
    "trace_push:nnN trace_pop:nnN trace:nne trace_states:n",
    "Only l3debug's patches call it: see [`tracing.ts`](../src/l3regex/tracing.ts).",
  ],
];

const INTRODUCTION = `# Port map

Each macro of l3regex in l3kernel 2024-01-04, in the order of [l3regex.dtx](${ORIGINAL_URL}),
with its line there and its declaration here. Variants that differ only in expansion, or in which branches they take,
have no row. \`npm run port-map\` writes this page, and a test fails when it is stale.

| line | macro | here |
|---|---|---|
`;

function code(text: string): string {
  return `\`${text.replaceAll("|", "\\|")}\``;
}

function describe(macro: string, declaration: Declaration | undefined): string {
  if (declaration !== undefined) {
    const link = `[${declaration.file.replace("src/l3regex/", "")}](../${declaration.file})`;
    return declaration.constant === undefined ? link : `${code(declaration.constant)} in ${link}`;
  }
  if (/^\\regex_(show|log):/.test(macro))
    return `Shows or logs what ${code(`\\__regex_show:N${macro.at(-1)}`)} gives.`;
  const plumbing = PLUMBING.find(([names]) => names.split(" ").includes(macro.replace("\\__regex_", "")));
  if (plumbing === undefined) throw new Error(`${macro} has neither a declaration nor a reason to need none`);
  return plumbing[1];
}

function entry(macro: string, line: number, declaration: Declaration | undefined): MacroEntry {
  if (declaration === undefined)
    return { line, instead: describe(macro, undefined).replace(/\[(.*?)]\(.*?\)/g, "$1") };
  const { file, marks } = declaration;
  return { line, file, marks };
}

/** The page, and the same for the debugger, by their paths. */
export async function portMapFiles(): Promise<Record<string, string>> {
  const rows = readFileSync(MACROS_PATH, "utf8").trim().split("\n");
  const lines = new Map(rows.map((row) => row.split(" ") as [string, string]));
  const declarations = await findDeclarations();
  const strangers = [...declarations.keys()].filter((macro) => !lines.has(macro));
  if (strangers.length > 0) throw new Error(`the original has no ${strangers.join(", ")}`);
  const row = ([macro, line]: [string, string]): string =>
    `| ${line} | ${code(macro)} | ${describe(macro, declarations.get(macro))} |\n`;
  const field = ([macro, line]: [string, string]): string =>
    `${JSON.stringify(macro)}: ${JSON.stringify(entry(macro, Number(line), declarations.get(macro)))}`;
  return {
    [PAGE_PATH]: INTRODUCTION + [...lines].map(row).join(""),
    [DATA_PATH]: `{\n${[...lines].map(field).join(",\n")}\n}\n`,
  };
}
