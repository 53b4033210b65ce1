import type { Command } from "commander";
import { addExamples } from "../../shared/help";
import { addRequestOptions } from "../../shared/request-options";
import type { ExplainOptions } from "./explain";

export function register(program: Command): void {
  const command = program
    .command("explain")
    .description("say in plain words what each piece of a regex means")
    .helpGroup("Finding mistakes:")
    .argument("<regex>", "in l3regex's syntax, or a whole call from expl3 code")
    .option("--replace <text>", "explain this replacement too")
    .option("--subject <text>", "for the hints that depend on one")
    .option("--no-hints", "leave the hints out")
    .option("--json", "print the trees, the hints and LaTeX's messages, each with its place");
  addRequestOptions(command).action(async (regex: string, options: ExplainOptions) => {
    const { explainCommand } = await import("./explain");
    process.exitCode = explainCommand(regex, options);
  });
  addExamples(
    command,
    String.raw`l3regex explain '(\w+)=(\d+)' --replace '\c{set\1}{\2}'`,
    String.raw`l3regex explain '\regex_match:nnTF { \d+ ~ pt } {#1}'`,
  );
}
