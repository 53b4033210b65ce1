import type { Command } from "commander";
import type { PlaygroundOptions } from "./playground";
import { addExamples } from "../../shared/help";

export function register(program: Command): void {
  const command = program
    .command("playground")
    .description("open the debugger in a browser, with an example")
    .helpGroup("Looking inside:")
    .option("--html <file>", "write the page there, not to a temporary folder")
    .option("--source <file>", "put your l3regex.dtx or expl3-code.tex into the page")
    .option("--no-open", "only write the page, and print its address")
    .action(async (options: PlaygroundOptions) => {
      const { playground } = await import("./playground");
      await playground(options);
    });
  addExamples(command, "l3regex playground", "l3regex playground --html l3regex.html --no-open");
}
