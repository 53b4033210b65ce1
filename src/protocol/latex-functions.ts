import type { Op, Request } from "./schema";
import type { EngineName } from "../tex/engine";

export const LATEX_COMMANDS: Readonly<Record<EngineName, string>> = {
  pdftex: "pdflatex",
  xetex: "xelatex",
  luatex: "lualatex",
};

/** The LaTeX function behind each op. */
export const LATEX_FUNCTIONS: Readonly<Record<Op, string>> = {
  match: "regex_match:nnTF",
  count: "regex_count:nnN",
  extract_once: "regex_extract_once:nnNTF",
  extract_all: "regex_extract_all:nnNTF",
  split: "regex_split:nnNTF",
  trace: "regex_extract_all:nnNTF",
  replace_once: "regex_replace_once:nnNTF",
  replace_all: "regex_replace_all:nnNTF",
  match_case: "regex_match_case:nnTF",
  replace_case_once: "regex_replace_case_once:nNTF",
  replace_case_all: "regex_replace_case_all:nNTF",
  peek: "peek_regex:nTF",
  peek_remove_once: "peek_regex_remove_once:nTF",
  peek_replace_once: "peek_regex_replace_once:nnTF",
  show: "regex_log:n",
  compile: "regex_set:Nn",
  nfa: "__regex_build:n",
};

/** Whether the request's regex is a variable, for the `N` form of its function. */
export function takesVariable({ op, form }: Request): boolean {
  return form === "N" && op !== "compile" && !op.includes("case");
}

export function assignmentOf({ op, assign }: Request): Request["assign"] {
  return op === "compile" ? assign : undefined;
}

export function latexFunctionOf(request: Request): string {
  const setter = assignmentOf(request)?.with;
  if (setter !== undefined) return `regex_${setter}:${setter === "new" ? "N" : "Nn"}`;
  const name = LATEX_FUNCTIONS[request.op];
  return takesVariable(request) ? name.replace(":n", ":N") : name;
}
