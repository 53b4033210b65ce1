import { Option, type Command } from "commander";
import type { NfaOptions } from "./nfa";
import { addExamples } from "../../shared/help";
import { addRequestOptions } from "../../shared/request-options";

const FORMATS = ["text", "toks", "dot", "svg", "json"] as const;
export type NfaFormat = (typeof FORMATS)[number];

export function register(program: Command): void {
  const command = program
    .command("nfa")
    .description("print the automaton of a regex, one state a line, or draw it")
    .helpGroup("Looking inside:")
    .argument("<regex>", "in l3regex's syntax, where spaces are ignored")
    .addOption(
      new Option("--format <name>", "toks is what LaTeX's registers hold, json the protocol's response")
        .choices(FORMATS)
        .default("text"),
    );
  for (const format of FORMATS.slice(1)) {
    const others = ["format", ...FORMATS.filter((other) => other !== format)];
    command.addOption(new Option(`--${format}`, `short for --format ${format}`).conflicts(others));
  }
  addRequestOptions(command).action(async (regex: string, options: NfaOptions) => {
    const { printNfa } = await import("./nfa");
    process.exitCode = await printNfa(
      regex,
      FORMATS.find((format) => format in options) ?? options.format,
      options,
    );
  });
  addExamples(command, "l3regex nfa 'a+|b'", "l3regex nfa '(ab)*c' --svg > nfa.svg");
}
