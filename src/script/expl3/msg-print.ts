// Printing a message in its class, for the kernel's messages and the user's alike.
import { meaningOf } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { EndOfJob } from "../../tex/run/job";
import { printContext, printError, type ContextLevel } from "../../tex/run/report";
import { useDoesNotMatch } from "../../tex/tex-errors";
import { iowWrap } from "../../expl3/iow";
import type { Message } from "../../expl3/msg";
import { KERNEL, errorText, heading, noticeText, wrapHelp, type Origin } from "../../expl3/msg-format";
import type { Expl3Interpreter } from "./binding";
import { entries } from "./prop";
import { lineCount, logWrapped, showWrapped } from "./show";

export const CLASSES = [
  "fatal",
  "critical",
  "error",
  "warning",
  "note",
  "info",
  "log",
  "term",
  "show",
  "none",
] as const;
export type MessageClass = (typeof CLASSES)[number];

const KERNEL_MODULES =
  /^(kernel|LaTeX|regex|char|cctab|clist|debug|intarray|keyval|msg|prg|prop|quark|seq|sort|str)$/;
const NO_HELP =
  "LaTeX does not know anything more about this error, sorry.\n\nTry typing <return> to proceed.\n" +
  "If that doesn't work, type X <return> to quit.";

/** LaTeX hides its own macros from the context behind spaces. */
export const BLANK_CONTEXT: ContextLevel = { label: " ", read: " ".repeat(60), unread: "" };

export function originOf(tex: Expl3Interpreter, module: string): Origin {
  const fallback = KERNEL_MODULES.test(module)
    ? KERNEL
    : module === "cmd"
      ? { type: "LaTeX", name: module }
      : { type: "Package", name: module };
  const [type, name] = (["type", "name"] as const).map((part) => {
    const value = entries(tex, tex.cs(`g_msg_module_${part}_prop`)).get(module);
    return value ? detokenize(tex, value) : fallback[part];
  });
  return { type, name };
}

/** The name under which a redirection is kept. `from` is a class, or empty for a message's own redirection. */
export function redirectionName(from: string, path: string): string {
  return `msg redirect ${from} > ${path}`;
}

function redirected(tex: Expl3Interpreter, name: string, initial: MessageClass): MessageClass {
  const target = (from: string, path: string): MessageClass | undefined => {
    const meaning = meaningOf(tex, tex.cs(redirectionName(from, path)));
    return CLASSES.find((known) => meaning?.kind === "macro" && known === detokenize(tex, meaning.body));
  };
  const parts = name.split("/");
  const paths = parts.map((_, index) => parts.slice(0, parts.length - 1 - index).join("/"));
  const byName = target("", name);
  if (byName) return byName;
  const seen = new Set<MessageClass>();
  let current = initial;
  while (!seen.has(current)) {
    seen.add(current);
    current = paths.map((path) => target(current, path)).find(Boolean) ?? current;
  }
  return current;
}

function interrupt(
  tex: Expl3Interpreter,
  origin: Origin,
  severity: string,
  text: string,
  help?: string,
  consequence = "",
): void {
  const prompt = help === undefined ? "Type <return> to continue" : "For immediate help type H <return>";
  const error = errorText(
    { ...origin, type: `${severity} ${origin.type}`.trim() },
    "Error",
    text,
    lineCount(tex),
  );
  tex.job.transcript.writeLine("");
  printError(
    tex,
    {
      text: `${error}\n\n${prompt}.`,
      help: `\n${wrapHelp((help ?? NO_HELP) + (consequence && `\n\n${consequence}`), lineCount(tex))}\n`,
    },
    BLANK_CONTEXT,
  );
}

function moduleOf(name: string): string {
  return name.split("/")[0];
}

export function printInClass(
  tex: Expl3Interpreter,
  initial: MessageClass,
  { name, text, help }: Omit<Message, "kind">,
): void {
  const { transcript } = tex.job;
  const origin = originOf(tex, moduleOf(name));
  const notice = (label: string): void =>
    transcript.writeLine(`\n${noticeText(origin, label, text, lineCount(tex))}\n`);
  const actions: Record<MessageClass, () => void> = {
    fatal() {
      interrupt(tex, origin, "Fatal", text, help, "This is a fatal error: LaTeX will abort.");
      transcript.inLog(() => {
        transcript.printOnNewLine("! Emergency stop.");
        printContext(tex);
        transcript.writeLine("*** (cannot \\read from terminal in nonstop modes)");
      });
      throw new EndOfJob();
    },
    critical() {
      interrupt(tex, origin, "Critical", text, help, `Reading the current file '${tex.job.name}' will stop.`);
      tex.input.files().at(-1)?.endAfterLine();
    },
    error: () => interrupt(tex, origin, "", text, help),
    warning: () => notice("Warning"),
    note: () => notice("Info"),
    info: () => transcript.inLog(() => notice("Info")),
    log: () => logWrapped(tex, text),
    term: () => transcript.writeLine(iowWrap(text, { lineCount: lineCount(tex) })),
    show: () => showWrapped(tex, text),
    none: () => undefined,
  };
  actions[redirected(tex, name, initial)]();
}

/** What a machine that runs a file does with a message. An expandable error shows in the context of one of TeX's. */
export function printMessage(tex: Expl3Interpreter, message: Message): void {
  if (!message.expandable) return printInClass(tex, message.kind, message);
  const unread = `! ${heading(originOf(tex, moduleOf(message.name)), "Error")}: ${message.text}`;
  printError(tex, useDoesNotMatch("\\???"), { label: "<argument> ", read: "\\???  ", unread });
}
