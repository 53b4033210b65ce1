import { AFTER_SUBJECT } from "../../api/l3regex";
import type { ProtocolText, Request } from "../../protocol/schema";
import { ENGINES, toEngineText, type Engine } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { checksAfterwards } from "../../protocol/inner-workings";
import { assignmentOf, latexFunctionOf, takesVariable } from "../../protocol/latex-functions";
import { isHookName } from "./sandbox";
import { Unsupported, checkEndOfSource, codesOf, textLoader } from "./texts";

/** What TeX runs for one request. `code` holds none of the user's characters; only the files do. */
export interface Script {
  readonly code: string;
  readonly files: ReadonlyMap<string, string>;
  /** The names of the request's texts and variables, by the numbers under which the driver reports them. */
  readonly fields: readonly string[];
  /** Whether the log will hold a trace of the macros entered. */
  readonly tracesCalls: boolean;
  /** Whether it may set a variable for good, so that the process cannot serve another request. */
  readonly assignsGlobally: boolean;
}

/** Far from the registers that LaTeX allocates. */
const LAST_COUNT_REGISTER = 30_000;
const SCRATCH_VARIABLE = /^[lg]_tmp[ab]_[a-z]+$/;
const BRANCHES = String.raw`{\@@_matched:} {\@@_unmatched:}`;
const PEEK_BRANCHES = String.raw`{\@@_matched: \@@_report_rest:} {\@@_unmatched: \@@_report_rest:}`;

class ScriptWriter {
  readonly lines: string[] = [];
  readonly files = new Map<string, string>();
  readonly fields: string[] = [];

  constructor(
    readonly engine: Engine,
    private readonly catcodes: Request["catcodes"],
  ) {}

  /** Numbers a part of the request, and puts its name before any complaint about it. */
  field<Result>(name: string, write: (index: number) => Result): Result {
    try {
      return write(this.fields.push(name) - 1);
    } catch (error) {
      if (error instanceof UsageError || error instanceof Unsupported)
        error.message = `${name}: ${error.message}`;
      throw error;
    }
  }

  /** Commands that put the regime in force, with the request's changes on top. */
  catcodeCommands(regime: Request["regime"]): string[] {
    const changes = Object.entries(this.catcodes ?? {}).map(([char, catcode]) =>
      this.field(`catcodes.${char}`, () => {
        const codes = codesOf(this.engine, char);
        if (codes.length !== 1) throw new UsageError("expected one character");
        return `\\char_set_catcode:nn{${codes[0]}}{${catcode}}`;
      }),
    );
    return [regime === "expl3" ? "\\@@_expl_catcodes:" : "\\@@_document_catcodes:", ...changes];
  }

  /** Returns the variable that holds the text. */
  load(name: string, text: ProtocolText): string {
    if (typeof text === "object" && "source" in text) {
      this.lines.push("\\group_begin:", ...this.catcodeCommands(text.regime));
      const variable = this.load(name, text.source);
      this.lines.push(`\\group_end: \\tl_set_eq:NN ${variable} \\g_@@_text_tl`);
      return variable;
    }
    return this.field(name, (index) => {
      const variable = `\\l_@@_${String(index).replace(/\d/g, (digit) => "abcdefghij"[Number(digit)])}_tl`;
      if (this.engine.name === "luatex" && typeof text === "string") checkEndOfSource(text, this.catcodes);
      const { code, file } = textLoader(this.engine, variable, `text${index}.tex`, text);
      if (file !== undefined) this.files.set(file.name, file.content);
      this.lines.push(`\\@@_report:nn{reading}{${index}}`, code, `\\@@_report:nn{read}{}`);
      return variable;
    });
  }

  /** For a text whose tokens keep their meaning, whereas a regex or a replacement becomes a string. */
  loadTokens(name: string, text: ProtocolText): string {
    const variable = this.load(name, text);
    this.lines.push(`\\@@_print:nn{holds}{\\tl_to_str:N${variable}}`);
    return variable;
  }

  nameCodes(name: string): string {
    return `{${codesOf(this.engine, toEngineText(this.engine, name)).join(",\n")}}`;
  }
}

/** A variable under one of the kernel's own names would change l3regex itself. */
function checkVariableNames(script: ScriptWriter, request: Request): void {
  const { tl, int, regexes } = request;
  const assignment = assignmentOf(request);
  for (const [kind, variables] of Object.entries({
    tl,
    int,
    regexes,
    assign: assignment && { [assignment.to]: "" },
  })) {
    for (const name of Object.keys(variables ?? {})) {
      script.field(`${kind}.${name}`, (index) => {
        if (isHookName(name)) throw new Unsupported("the name is reserved for LaTeX's own code");
        if (!SCRATCH_VARIABLE.test(name))
          script.lines.push(`\\@@_check_free:nn${script.nameCodes(name)}{${index}}`);
      });
    }
  }
}

function setVariables(script: ScriptWriter, request: Request): void {
  for (const [name, text] of Object.entries(request.tl ?? {})) {
    const variable = script.loadTokens(`tl.${name}`, text);
    script.lines.push(`\\@@_set_tl:nN${script.nameCodes(name)}${variable}`);
  }
  Object.entries(request.int ?? {}).forEach(([name, value], index) => {
    script.lines.push(`\\@@_set_int:nnn${script.nameCodes(name)}{${LAST_COUNT_REGISTER - index}}{${value}}`);
  });
  for (const [name, text] of Object.entries(request.regexes ?? {})) {
    const variable = script.load(`regexes.${name}`, text);
    script.lines.push(`\\@@_set_regex:nN${script.nameCodes(name)}${variable}`);
  }
}

function argument(variable: string): string {
  return `{\\exp_not:V${variable}}`;
}

function variableArgument(script: ScriptWriter, regex: ProtocolText): string {
  const variable = script.loadTokens("regex", regex);
  script.lines.push(`\\@@_check_variable:N${variable}`);
  return `\\exp_not:V${variable}`;
}

/** The arguments that come before the subject: the regex and the replacement, or the list of cases. */
function patternArguments(script: ScriptWriter, request: Request): string {
  const { op } = request;
  const replacement = (name: string, text: ProtocolText = ""): string => argument(script.load(name, text));
  if (!("cases" in request)) {
    const regex = takesVariable(request)
      ? variableArgument(script, request.regex)
      : argument(script.load("regex", request.regex));
    return op.includes("replace") ? regex + replacement("replacement", request.replacement) : regex;
  }
  const cases = request.cases.map((each, index) => {
    const regex = argument(script.load(`cases.${index}.regex`, each.regex));
    if (op !== "match_case") return regex + replacement(`cases.${index}.replacement`, each.replacement);
    // The error for an odd list prints the code, which then never runs.
    return `${regex}{${request.unpaired === undefined ? `\\@@_report:nn{case}{${index + 1}}` : index + 1}}`;
  });
  if (request.unpaired !== undefined) cases.push(argument(script.load("unpaired", request.unpaired)));
  return `{${cases.join("\n")}}`;
}

/** Each call is expanded once before it runs, which puts the texts in the place of their variables. */
function call(script: ScriptWriter, request: Request): string {
  const watch = `${request.variables ? "\\@@_watch_variables:" : ""}${request.calls ? "\\@@_start_calls:" : ""}`;
  const run = (...parts: string[]): string => `${watch}\\use:e{${parts.join(" ")}}`;
  const latexFunction = `\\${latexFunctionOf(request)}`;
  const pattern = patternArguments(script, request);
  const subject = (): string => script.loadTokens("subject", request.subject ?? "");
  switch (request.op) {
    case "show":
      return run(latexFunction, pattern);
    case "nfa":
      return `${run(latexFunction, pattern)} \\@@_report_states:`;
    case "compile":
      if (request.assign !== undefined) {
        const name = script.nameCodes(request.assign.to);
        const setter = run(latexFunction, `\\@@_cs:n${name}`, request.assign.with === "new" ? "" : pattern);
        return `\\group_begin: ${setter} \\tex_tracingmacros:D=0~ \\exp_args:Nc\\@@_end_assignment:N{\\@@_name:n${name}}`;
      }
      return `${run(latexFunction, "\\exp_not:N\\l_@@_regex", pattern)} \\@@_print:nn{text}{\\tl_to_str:N\\l_@@_regex}`;
    case "match":
    case "match_case":
      return run(latexFunction, pattern, argument(subject()), BRANCHES);
    case "count":
      return `${run(latexFunction, pattern, argument(subject()))} \\l_@@_int \\@@_report:nn{count}{\\int_use:N\\l_@@_int}`;
    case "extract_once":
    case "extract_all":
    case "split":
    case "trace":
      return `${request.op === "trace" ? "\\@@_trace:" : ""} ${run(latexFunction, pattern, argument(subject()))}
        \\l_@@_seq ${BRANCHES} \\@@_report_items:`;
    case "peek":
    case "peek_remove_once":
    case "peek_replace_once":
      return `\\@@_guard_peek: ${run(latexFunction, pattern, PEEK_BRANCHES, `\\exp_not:V${subject()}`)} \\${AFTER_SUBJECT} \\@@_end:`;
    default: {
      const variable = subject();
      return `${run(latexFunction, pattern)} ${variable} ${BRANCHES} \\exp_args:NV \\@@_report_tokens:n ${variable}`;
    }
  }
}

/** Throws `UsageError` for a request that stands for no TeX input, and {@link Unsupported}. */
export function scriptFor(request: Request): Script {
  const script = new ScriptWriter(ENGINES[request.engine ?? "pdftex"], request.catcodes);
  script.lines.push(`\\@@_check_exists:N\\${latexFunctionOf(request)}`);
  script.lines.push(...script.catcodeCommands(request.regime));
  checkVariableNames(script, request);
  setVariables(script, request);
  script.lines.push("\\@@_allow_text:");
  const lastLine = call(script, request);
  const { lines, files, fields } = script;
  // One argument, so that all of it is read before any catcode changes.
  const tracesCalls = request.calls === true;
  const checkpoint = checksAfterwards(request) ? "\\@@_checkpoint:n{after}" : "";
  const code = `\\@@_request:n{${lines.join("\n")}\n${lastLine}${tracesCalls ? "\\@@_end_calls:" : ""}${checkpoint}}\n`;
  return { code, files, fields, tracesCalls, assignsGlobally: assignmentOf(request) !== undefined };
}
