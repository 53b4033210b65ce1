import type { Command } from "commander";

export function register(program: Command): void {
  program.command("capture").summary("record a real document's regex calls, and replay them on the port");
}
