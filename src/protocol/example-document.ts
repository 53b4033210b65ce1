// The browser page uses this too, so nothing here may need Node.
import { AFTER_SUBJECT } from "../api/l3regex";
import type { ProtocolText, Request } from "./schema";
import { ENGINES, toEngineText } from "../tex/engine";
import { codeOf } from "../tex/token";
import { assignmentOf, latexFunctionOf, takesVariable } from "./latex-functions";
import { nameCode, storingCode } from "./example-texts";

const BRANCHES = String.raw`{ \iow_term:n { matched:~true } } { \iow_term:n { matched:~false } }`;
const PEEK_BRANCHES = String.raw`{ \iow_term:n { matched:~true } \example_rest: } { \iow_term:n { matched:~false } \example_rest: }`;
const UNDEFINED_VARIABLE = /Erroneous variable \\\\([^\s"\\_]+?) ?used!/g;

const SHOW_REST = String.raw`\cs_new_protected:Npn \example_rest:
  {
    \peek_analysis_map_inline:n
      {
        \str_if_in:nnTF {##1} { ${AFTER_SUBJECT} } { \peek_analysis_map_break: }
          { \iow_term:x { left:~char~##2,~catcode~"##3 \str_if_eq:nnT {##3} { 0 } { ,~ \exp_after:wN \token_to_str:N ##1 } } }
      }
  }`;

const SHOW_STEPS = String.raw`\cs_new_eq:NN \example_step:nnN \__regex_match_one_token:nnN
\cs_set_protected:Npn \__regex_match_one_token:nnN #1#2
  {
    \iow_term:x { step:~char~#2,~threads \int_step_function:nnN \l__regex_min_thread_int { \l__regex_max_thread_int - 1 } \example_thread:n }
    \example_step:nnN {#1} {#2}
  }
\cs_new:Npn \example_thread:n #1
  { ~ [ \__kernel_intarray_range_to_clist:Nnn \g__regex_thread_info_intarray { 1 + #1 * \example_size: } { (1 + #1) * \example_size: } ] }
\cs_new:Npn \example_size: { (2 * \l__regex_capturing_group_int + 1) }`;

const SHOW_STATES = String.raw`\int_step_inline:nn { \l__regex_max_state_int - 1 } { \iow_term:x { state~##1:~\tex_the:D \tex_toks:D ##1 } }`;

/** Stores a text in a new variable, and returns that. */
type Store = (role: string, text: ProtocolText | undefined) => string;

interface Call {
  /** It is expanded before it runs, so that the texts take the place of their variables. */
  readonly call: string;
  readonly showResult?: string;
  readonly helpers?: string;
}

/** A control word cannot hold digits, so this counts a, b, … j, ba, bb. */
function numbered(role: string, index: number): string {
  return `${role}_${String(index).replace(/\d/g, (digit) => "abcdefghij"[Number(digit)])}`;
}

function named({ engine = "pdftex" }: Request, name: string): string {
  return `{ ${nameCode(toEngineText(ENGINES[engine], name))} }`;
}

function patternArguments(request: Request, argument: Store): string {
  const replaces = request.op.includes("replace");
  if (!("cases" in request)) {
    const braced = argument("regex", request.regex);
    const regex = takesVariable(request) ? braced.slice(2, -2) : braced;
    return regex + (replaces ? ` ${argument("replacement", request.replacement)}` : "");
  }
  const cases = request.cases.map((each, index) => {
    const regex = argument(numbered("regex", index), each.regex);
    return `${regex} ${replaces ? argument(numbered("replacement", index), each.replacement) : `{ \\iow_term:n { case:~${index + 1} } }`}`;
  });
  if (request.unpaired !== undefined) cases.push(argument("unpaired", request.unpaired));
  return `{ ${cases.join(" ")} }`;
}

function callFor(request: Request, store: Store): Call {
  const argument: Store = (role, text) => `{ \\exp_not:V ${store(role, text)} }`;
  const name = `\\${latexFunctionOf(request)}`;
  const pattern = patternArguments(request, argument);
  const withSubject = (): string => `${name} ${pattern} ${argument("subject", request.subject)}`;
  switch (request.op) {
    case "show":
      return { call: `${name} ${pattern}` };
    case "nfa":
      return { call: `${name} ${pattern}`, showResult: SHOW_STATES };
    case "compile": {
      const assignment = assignmentOf(request);
      const variable = named(request, assignment?.to ?? "l_example_regex");
      return {
        call: `${name} \\exp_not:c ${variable} ${assignment?.with === "new" ? "" : pattern}`,
        showResult: `\\iow_term:x { \\tl_to_str:c ${variable} }`,
      };
    }
    case "match":
    case "match_case":
      return { call: `${withSubject()}\n      ${BRANCHES}` };
    case "count":
      return {
        call: `${withSubject()} \\g_tmpa_int`,
        showResult: "\\iow_term:x { count:~\\int_use:N \\g_tmpa_int }",
      };
    case "extract_once":
    case "extract_all":
    case "split":
    case "trace":
      return {
        call: `${withSubject()} \\exp_not:N \\l_example_seq\n      ${BRANCHES}`,
        showResult: "\\seq_map_function:NN \\l_example_seq \\tl_analysis_log:n",
        helpers: `\\seq_new:N \\l_example_seq${request.op === "trace" ? `\n${SHOW_STEPS}` : ""}`,
      };
    case "peek":
    case "peek_remove_once":
    case "peek_replace_once": {
      const input = `\\exp_not:V ${store("subject", request.subject)} \\exp_not:N \\${AFTER_SUBJECT}`;
      return { call: `${name} ${pattern}\n      ${PEEK_BRANCHES}\n      ${input}`, helpers: SHOW_REST };
    }
    default: {
      const subject = store("subject", request.subject);
      return {
        call: `${name} ${pattern} \\exp_not:N ${subject}\n      ${BRANCHES}`,
        showResult: `\\tl_analysis_log:N ${subject}`,
      };
    }
  }
}

/** The names that a response complains of. The protocol has none of LaTeX2e's macros, but a document has. */
function undefinedNames(response: object): string[] {
  return [...new Set(Array.from(JSON.stringify(response).matchAll(UNDEFINED_VARIABLE), (match) => match[1]))];
}

/** A document that makes the request's call, and prints the result. `response` is the one that is expected. */
export function exampleDocument(request: Request, response: object): string {
  const catcodes = [
    ...(request.regime === "expl3" ? [] : ["\\ExplSyntaxOff"]),
    ...Object.entries(request.catcodes ?? {}).map(
      ([char, catcode]) => `\\char_set_catcode:nn { ${codeOf(char)} } { ${catcode} }`,
    ),
  ];
  const setUp = [`\\cs_new_protected:Npn \\example_catcodes: { ${catcodes.join(" ")} }`];
  const store: Store = (role, text = "") => {
    const variable = `\\l_example_${role}_tl`;
    setUp.push(...storingCode(variable, text, request));
    return variable;
  };
  const storeInteger = (role: string, value: number): string => {
    const variable = `\\l_example_${role}_int`;
    setUp.push(`\\int_new:N ${variable} \\int_set:Nn ${variable} { ${value} }`);
    return variable;
  };
  // Variables get their names only inside the group, as a name may be one that LaTeX needs later.
  const commands = [
    ...undefinedNames(response).map((name) => `\\cs_set_eq:cN { ${nameCode(name)} } \\scan_stop:`),
    ...Object.entries(request.tl ?? {}).map(
      ([name, text], index) =>
        `\\cs_set_eq:cN ${named(request, name)} \\exp_not:N ${store(numbered("value", index), text)}`,
    ),
    ...Object.entries(request.int ?? {}).map(
      ([name, value], index) =>
        `\\cs_set_eq:cN ${named(request, name)} ${storeInteger(numbered("value", index), value)}`,
    ),
    ...Object.entries(request.regexes ?? {}).map(
      ([name, text], index) =>
        `\\regex_set:Nn \\exp_not:c ${named(request, name)} { \\exp_not:V ${store(numbered("source", index), text)} }`,
    ),
  ];
  const { call, showResult, helpers } = callFor(request, store);
  if (helpers !== undefined) setUp.push(helpers);
  if (showResult !== undefined) setUp.push(`\\cs_new_protected:Npn \\example_result: { ${showResult} }`);
  commands.push(call, ...(showResult === undefined ? [] : ["\\example_result:"]));
  return String.raw`\documentclass{minimal}
\begin{document}
\ExplSyntaxOn
\msg_redirect_class:nn { log } { term }
${[...new Set(setUp)].join("\n")}
\use:x
  {
    \group_begin: \example_catcodes:
    ${commands.join("\n    ")}
    \group_end:
  }
\ExplSyntaxOff
\end{document}
`;
}
