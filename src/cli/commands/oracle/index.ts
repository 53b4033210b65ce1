import type { Command } from "commander";
import { addExamples } from "../../shared/help";

export function register(program: Command): void {
  const command = program
    .command("oracle")
    .summary("answer JSON requests, one a line")
    .description(
      "Read one JSON request a line from standard input, and write one JSON response a line. " +
        "The package describes them in docs/protocol.md, and has their JSON Schema in schema/.",
    )
    .action(async () => {
      const { answerAlways } = await import("./oracle");
      const { serve } = await import("../../shared/serve");
      await serve(process.stdin, process.stdout, answerAlways);
    });
  addExamples(
    command,
    `echo '{"op":"count","regex":"a","subject":"banana"}' | l3regex oracle`,
    "l3regex oracle < requests.jsonl > responses.jsonl",
  );
}
