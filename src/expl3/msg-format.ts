import { LINE_COUNT, iowIndent, iowWrap } from "./iow";
import type { Message } from "./msg";

/** Who a message comes from, as in "Package foo Error". The kernel's own modules have no type. */
export interface Origin {
  readonly type: string;
  readonly name: string;
}

export const KERNEL: Origin = { type: "", name: "LaTeX" };

export function heading({ type, name }: Origin, label: string): string {
  return [type, name, label].filter((word) => word !== "").join(" ");
}

function wrapUnderHeading(
  origin: Origin,
  title: string,
  text: string,
  gap: number,
  lineCount: number,
): string {
  const runOn = `(${origin.name})`.padEnd(title.length + 2 + gap);
  return iowWrap(`${title}: ${text}`, { runOn, lineCount });
}

/** An error's wrapped text, which TeX prints after "! ". LaTeX wraps it twice, the first time with room for that. */
export function errorText(origin: Origin, label: string, text: string, lineCount = LINE_COUNT): string {
  return iowWrap(wrapUnderHeading(origin, heading(origin, label), text, 2, lineCount - 2), { lineCount });
}

/** The wrapped text of a warning or a note. */
export function noticeText(origin: Origin, label: string, text: string, lineCount = LINE_COUNT): string {
  return wrapUnderHeading(origin, heading(origin, label), text, 0, lineCount);
}

/** In the kernel's help, a line that starts with four spaces comes from `\iow_indent:n`, and stays indented. */
export function wrapHelp(help: string, lineCount = LINE_COUNT): string {
  return iowWrap(
    help.replace(/^ {4}(.*)$/gm, (_, line: string) => iowIndent(line)),
    { lineCount },
  );
}

export interface FormatOptions {
  /** Adds an error's help, after an empty line. */
  readonly help?: boolean;
}

/**
 * A message of the kernel, worded and wrapped as LaTeX prints it, without TeX's prompt and context lines and
 * without a final line end. Texts are in the engine's characters: apply `fromEngineText` to the result.
 */
export function formatMessage(message: Message, options: FormatOptions = {}): string {
  if (message.kind === "warning") return noticeText(KERNEL, "Warning", message.text);
  if (message.expandable) return `! ${heading(KERNEL, "Error")}: ${message.text}`;
  const error = `! ${errorText(KERNEL, "Error", message.text)}`;
  return options.help && message.help ? `${error}\n\n${wrapHelp(message.help)}` : error;
}
