// The `_show` and `_log` functions of every type.
import { detokenize } from "../../tex/print";
import type { Binding } from "../../tex/run/job";
import { printShown, type ContextLevel } from "../../tex/run/report";
import type { Tokens } from "../../tex/token";
import { iowWrap } from "../../expl3/iow";
import { LINE_COUNT_REGISTER } from "../../expl3/kernel-variables";
import { command, type Arguments, type Body, type Expl3Binding, type Expl3Interpreter } from "./binding";

export function lineCount(tex: Expl3Interpreter): number {
  return tex.counts.get(LINE_COUNT_REGISTER);
}

/** LaTeX shows with `\showtokens{…}`, whose closing brace is in the context. */
const CLOSING_BRACE: ContextLevel = { label: "<recently read> ", read: "}", unread: "" };

export function logWrapped(tex: Expl3Interpreter, text: string): void {
  const { transcript } = tex.job;
  transcript.inLog(() => transcript.writeLine(iowWrap(text, { lineCount: lineCount(tex) })));
}

/** As `\msg_show:nn`: the lines before the first "> " are printed, and the rest is shown. */
export function showWrapped(tex: Expl3Interpreter, text: string): void {
  const wrapped = iowWrap(text, { lineCount: lineCount(tex) });
  const start = `\n${wrapped}`.indexOf("\n> ");
  if (start !== 0) tex.job.transcript.writeLine(start < 0 ? wrapped : wrapped.slice(0, start - 1));
  printShown(tex, start < 0 ? "" : wrapped.slice(start + 2).replace(/\.$/, ""), CLOSING_BRACE);
}

/** As `\tl_show:n`. */
function showValue(tex: Expl3Interpreter, text: string): void {
  printShown(tex, iowWrap(text, { lineCount: lineCount(tex) }).replace(/^> ?|\.$/g, ""), CLOSING_BRACE);
}

type Describe<T, Signature extends string> = (
  tex: T,
  ...args: Arguments<`:${Signature}`>
) => string | undefined;

function bindPrinters<Signature extends string, T extends Expl3Interpreter>(
  type: string,
  signature: Signature,
  describe: Describe<T, Signature>,
  show: typeof showWrapped,
): Binding<T>[] {
  return Object.entries({ show, log: logWrapped }).map(([verb, print]) => {
    const body: Body<T, `:${Signature}`> = (tex, ...args) => {
      const text = describe(tex, ...args);
      if (text !== undefined) print(tex, text);
    };
    return command(`${type}_${verb}:${signature}` as `:${Signature}`, body);
  });
}

/** Binds `\TYPE_show` and `\TYPE_log` for a message. `describe` returns `undefined` after an error. */
export function messageShowers<Signature extends string, T extends Expl3Interpreter = Expl3Interpreter>(
  type: string,
  signature: Signature,
  describe: Describe<T, Signature>,
): Binding<T>[] {
  return bindPrinters(type, signature, describe, showWrapped);
}

/** The same for a value, which is printed between "> " and a period. */
export function showers<Signature extends string>(
  type: string,
  signature: Signature,
  describe: Describe<Expl3Interpreter, Signature>,
): Expl3Binding[] {
  const framed: typeof describe = (tex, ...args) => {
    const text = describe(tex, ...args);
    return text === undefined ? undefined : `> ${text}.`;
  };
  return bindPrinters(type, signature, framed, showValue);
}

/** The message that shows a list, each of whose rows holds an item, or a key and a value. */
export function listMessage(
  tex: Expl3Interpreter,
  list: string,
  noun: string,
  rows: readonly (readonly Tokens[])[],
): string {
  if (rows.length === 0) return `The ${list} is empty\n> .`;
  const lines = rows.map((row) => `\n>  ${row.map((item) => `{${detokenize(tex, item)}}`).join("  =>  ")}`);
  return `The ${list} contains the ${noun} (without outer braces):${lines.join("")}.`;
}
