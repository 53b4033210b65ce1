import type { Command } from "commander";
import { addExamples } from "../../shared/help";
import { seconds } from "../../shared/option-values";

/** For the commands that run LaTeX. Below the time-out of `verify`, so that `latex` gets to answer. */
export function addTimeoutOption(command: Command): Command {
  return command.option("--timeout <seconds>", "how long a request may take", seconds, 10);
}

export function addLatexOptions(command: Command): Command {
  const kernel = "use the unpacked l3kernel in this folder, not the installed one";
  return addTimeoutOption(command.option("--kernel <folder>", kernel));
}

export function register(program: Command): void {
  const command = program
    .command("latex")
    .summary("answer JSON requests with the installed LaTeX")
    .description(
      "Serve the same protocol as `oracle`, by running the installed pdflatex, xelatex or lualatex. " +
        "A request that names no release is answered by the installed one.",
    );
  addLatexOptions(command).action(async ({ timeout, kernel }: { timeout: number; kernel?: string }) => {
    const { serveLatex } = await import("./latex");
    await serveLatex(timeout, kernel);
  });
  addExamples(
    command,
    `echo '{"op":"count","regex":"a","subject":"banana"}' | l3regex latex`,
    "l3regex verify mine.jsonl --against 'l3regex latex'",
  );
}
