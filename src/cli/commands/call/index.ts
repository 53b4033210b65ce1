import type { Command } from "commander";
import { addExamples } from "../../shared/help";
import { addCallOptions } from "../functions";
import type { PastedOptions } from "./call";

export function register(program: Command): void {
  const command = program
    .command("call")
    .description("run pasted expl3 code, and print the result of its last search")
    .helpGroup("Functions of l3regex:")
    .argument("<code>", "statements, or whole definitions")
    .argument("[subject]", "TeX source from the document: the code's #1, or what it first searches in")
    .option("--each", "print the result of each search, with its line");
  addCallOptions(command, true).action(
    async (code: string, subject: string | undefined, options: PastedOptions) => {
      const { callCommand } = await import("./call");
      process.exitCode = await callCommand(code, subject, options);
    },
  );
  addExamples(
    command,
    String.raw`l3regex call '\regex_replace_all:nnN { (\w) (\d) } { \1 _ \2 } \l_tmpa_tl' 'a1 and b2'`,
    String.raw`l3regex call --each '\clist_map_inline:nn {#1} { \regex_count:nnN { a } {##1} \l_tmpa_int }' 'a,banana'`,
    String.raw`l3regex call '\regex_count:nnN { \  } { a~b~c } \l_tmpa_int'`,
  );
}
