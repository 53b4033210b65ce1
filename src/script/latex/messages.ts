import { builtIn, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { BLANK_CONTEXT } from "../expl3/msg-print";
import { readArgument } from "../../tex/macro-call";
import { macro } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { lineNumber } from "../../tex/run/job";
import { write } from "../../tex/run/primitives/output";
import { printError } from "../../tex/run/report";
import { expandFully } from "../../tex/run/scan-tokens";
import { stringTokens, type Token, type Tokens } from "../../tex/token";
import { readName } from "./arguments";

const COMMAND_IGNORED =
  "Your command was ignored.\nType  I <command> <return>  to replace it with another command,\nor  <return>  to continue without it.";

/** As `\GenericError`. */
function genericError(tex: Expl3Interpreter, text: string, where: string, help: string): void {
  tex.job.transcript.writeLine("");
  printError(
    tex,
    { text: `${text}.\n\nSee the ${where} for explanation.\nType  H <return>  for immediate help.`, help },
    BLANK_CONTEXT,
  );
}

export const TRY_TO_PROCEED =
  "Try typing  <return>  to proceed.\nIf that doesn't work, type  X <return>  to quit.";

export function latexWarning(tex: Expl3Interpreter, text: string): void {
  tex.job.transcript.writeLine(`\nLaTeX Warning: ${text}.\n`);
}

export function latexError(tex: Expl3Interpreter, text: string, help = COMMAND_IGNORED): void {
  genericError(tex, `LaTeX Error: ${text}`, "LaTeX manual or LaTeX Companion", help);
}

/** Runs `action` while robust commands print as their names, and the given macros are texts. */
function displaying<T>(tex: Expl3Interpreter, texts: Readonly<Record<string, string>>, action: () => T): T {
  return tex.saveStack.inGroup(() => {
    tex.meanings.set(tex.cs("protect"), tex.initialMeaning("string"));
    for (const [name, text] of Object.entries(texts))
      tex.meanings.set(tex.cs(name), macro(stringTokens(text)));
    return action();
  });
}

/** Reads a package's or class's name and its message. `\MessageBreak` starts a line that is indented by `gap`. */
function readMessage(tex: Expl3Interpreter, caller: Token, gap: number): { name: string; text: string } {
  const name = readName(tex, caller);
  const tokens = readArgument(tex, caller);
  const text = displaying(tex, { MessageBreak: `\n(${name})${" ".repeat(gap)}` }, () =>
    detokenize(tex, expandFully(tex, caller, tokens)),
  );
  return { name, text };
}

function reporters(type: "Package" | "Class"): Expl3Binding[] {
  const notice = (name: string, label: string, withLine: boolean): Expl3Binding =>
    builtIn(type + name, {
      takes: 2,
      execute(tex, caller) {
        const { transcript } = tex.job;
        const { name, text } = readMessage(tex, caller, type.length + label.length + 2);
        const line = `${type} ${name} ${label}: ${text}${withLine ? ` on input line ${lineNumber(tex)}` : ""}.`;
        if (label === "Info") transcript.inLog(() => transcript.writeLine(line));
        else transcript.writeLine(`\n${line}\n`);
      },
    });
  return [
    builtIn(`${type}Error`, {
      takes: 3,
      execute(tex, caller) {
        const { name, text } = readMessage(tex, caller, type.length + 9);
        const help = displaying(tex, { MessageBreak: "\n" }, () => readName(tex, caller));
        genericError(
          tex,
          `${type} ${name} Error: ${text}`,
          `${name} ${type.toLowerCase()} documentation`,
          help,
        );
      },
    }),
    notice("Warning", "Warning", true),
    notice("WarningNoLine", "Warning", false),
    notice("Info", "Info", true),
  ];
}

export function typeout(tex: Expl3Interpreter, tokens: Tokens): void {
  displaying(tex, { par: "\n\n" }, () => write(tex, 0, tokens));
}

export function messagesBindings(): readonly Expl3Binding[] {
  return [
    builtIn("typeout", { takes: 1, execute: (tex, caller) => typeout(tex, readArgument(tex, caller)) }),
    builtIn("wlog", { execute: (tex, caller) => write(tex, -1, readArgument(tex, caller)) }),
    ...reporters("Package"),
    ...reporters("Class"),
  ];
}
