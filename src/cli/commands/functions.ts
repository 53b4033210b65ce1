// The commands that each stand for one of l3regex's functions.
import { Option, type Command } from "commander";
import type { Op } from "../../protocol/schema";
import type { CallOptions, CallTexts } from "../shared/call-function";
import { addExamples } from "../shared/help";
import { repeated } from "../shared/option-values";
import { RELEASE_HELP, addRequestOptions, addSubjectOptions } from "../shared/request-options";

interface FunctionCommand {
  readonly op: Op;
  readonly summary: string;
  /** Its arguments, in order. */
  readonly takes: readonly (keyof CallTexts)[];
  /** The options that give its cases. */
  readonly cases?: "regexes" | "pairs";
  /** What follows the command's name in each. */
  readonly examples: readonly string[];
}

const SEARCH = ["regex", "subject"] as const;
const REPLACE = ["regex", "replacement", "subject"] as const;

const FUNCTIONS: readonly FunctionCommand[] = [
  {
    op: "match",
    summary: "print whether the regex matches",
    takes: SEARCH,
    examples: [String.raw`'\bcat\b' 'That cat.'`, String.raw`'\c{emph}' 'an \emph{old} cat'`],
  },
  {
    op: "count",
    summary: "count the matches",
    takes: SEARCH,
    examples: ["a banana", String.raw`'\c{(sub)*section}' --file paper.tex`],
  },
  {
    op: "extract_once",
    summary: "print the first match and its groups, one a line",
    takes: SEARCH,
    examples: [String.raw`'(\w+)=(\d+)' 'width=12, height=8'`],
  },
  {
    op: "extract_all",
    summary: "print each match and its groups, one a line",
    takes: SEARCH,
    examples: [String.raw`'\d+' 'width=12, height=8'`, ". 'é' --engine xetex --tokens"],
  },
  {
    op: "split",
    summary: "print the pieces between the matches, one a line",
    takes: SEARCH,
    examples: [String.raw`',\s*' 'a, b,c'`, "--str / '~/100%/{x'"],
  },
  {
    op: "replace_once",
    summary: "replace the first match",
    takes: REPLACE,
    examples: [String.raw`'(\w+)\ (\w+)' '\2\ \1' 'That cat.'`],
  },
  {
    op: "replace_all",
    summary: "replace all matches",
    takes: REPLACE,
    examples: ["at is 'That cat.'", String.raw`'\c{emph}' '\c{textit}' --file paper.tex`],
  },
  {
    op: "match_case",
    summary: "print the number of the regex that matches first",
    takes: ["subject"],
    cases: "regexes",
    examples: [String.raw`-e '\d' -e '[a-z]' 'Page 7'`],
  },
  {
    op: "replace_case_once",
    summary: "replace the first match of any of several regexes",
    takes: ["subject"],
    cases: "pairs",
    examples: ["-e cat -r dog -e dog -r cat 'cat and dog'"],
  },
  {
    op: "replace_case_all",
    summary: "replace all matches of several regexes, each in its own way",
    takes: ["subject"],
    cases: "pairs",
    examples: ["-e cat -r dog -e dog -r cat 'cat and dog'"],
  },
  {
    op: "peek",
    summary: "test the start of the input, and print what is left",
    takes: SEARCH,
    examples: [String.raw`'\d+' 12pt`],
  },
  {
    op: "peek_remove_once",
    summary: "remove a match from the start of the input",
    takes: SEARCH,
    examples: [String.raw`'\d+' 12pt`],
  },
  {
    op: "peek_replace_once",
    summary: "replace a match at the start of the input",
    takes: REPLACE,
    examples: [String.raw`'\d+' '(\0)' 12pt`],
  },
  {
    op: "show",
    summary: "describe how LaTeX understands a regex",
    takes: ["regex"],
    examples: ["'a+|[x-z]'"],
  },
  {
    op: "compile",
    summary: "print the token list that a regex variable holds",
    takes: ["regex"],
    examples: ["'a+'"],
  },
];

const ARGUMENTS: Readonly<Record<keyof CallTexts, readonly [syntax: string, description: string]>> = {
  regex: ["<regex>", "in l3regex's syntax, where spaces are ignored"],
  replacement: ["<replacement>", String.raw`\0 is the match, \1 its first group, \c{name} a command`],
  subject: ["[subject]", "TeX source; without it, --file or standard input"],
};

/** Declares the `CallOptions` that are not cases. */
export function addCallOptions(command: Command, hasSubject: boolean): Command {
  if (hasSubject) {
    const tokens = new Option("--tokens", "print a table of tokens with their catcodes").conflicts("json");
    addSubjectOptions(command).addOption(tokens);
  }
  command
    .option("--json", "print the protocol's response")
    .option("--hints", "print hints on standard error, also if that is no terminal")
    .option("--no-hints", "print none");
  return addRequestOptions(command, `${RELEASE_HELP}; all prints the answers of all dates`);
}

function declareCall(command: Command, { op, takes, cases, examples }: FunctionCommand): void {
  for (const role of takes) command.argument(...ARGUMENTS[role]);
  if (cases !== undefined) command.requiredOption("-e, --regex <regex>", "of a case (repeatable)", repeated);
  if (cases === "pairs")
    command.requiredOption("-r, --replacement <text>", "one for each regex, in order", repeated);
  addCallOptions(command, takes.includes("subject"))
    .showHelpAfterError(
      "Put -- before a text that starts with a dash. Add --help for the usage and examples.",
    )
    .action(async () => {
      const { callFunction } = await import("../shared/call-function");
      const texts: CallTexts = Object.fromEntries(takes.map((role, index) => [role, command.args[index]]));
      process.exitCode = await callFunction(op, texts, command.opts<CallOptions>());
    });
  addExamples(command, ...examples.map((example) => `l3regex ${command.name()} ${example}`));
}

function nameOf({ op }: FunctionCommand): string {
  return op.replaceAll("_", "-");
}

export function isFunctionCommand(name: string | undefined): boolean {
  return FUNCTIONS.some((each) => nameOf(each) === name);
}

export function register(program: Command): void {
  for (const each of FUNCTIONS) {
    declareCall(
      program.command(nameOf(each)).description(each.summary).helpGroup("Functions of l3regex:"),
      each,
    );
  }
}
