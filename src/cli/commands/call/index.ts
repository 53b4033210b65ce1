import type { Command } from "commander";
import type { CallOptions } from "../../shared/call-function";
import { addExamples } from "../../shared/help";
import { addCallOptions } from "../functions";

export function register(program: Command): void {
  const command = program
    .command("call")
    .description("run a call that is pasted from expl3 code")
    .helpGroup("Functions of l3regex:")
    .argument("<code>", "the call, after any that set its variables")
    .argument("[subject]", "TeX source from the document, if the code does not hold it");
  addCallOptions(command, true).action(
    async (code: string, subject: string | undefined, options: CallOptions) => {
      const { callCommand } = await import("./call");
      process.exitCode = await callCommand(code, subject, options);
    },
  );
  addExamples(
    command,
    String.raw`l3regex call '\regex_replace_all:nnN { (\w) (\d) } { \1 _ \2 } \l_tmpa_tl' 'a1 and b2'`,
    String.raw`l3regex call '\regex_count:nnN { \  } { a~b~c } \l_tmpa_int'`,
  );
}
