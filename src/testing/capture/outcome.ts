// What LaTeX answered, from the entries of one call.
import type { ProtocolMessage, ResultResponse } from "../../protocol/schema";
import type { Engine } from "../../tex/engine";
import { printable } from "../../tex/print";
import { fromUtf8, textOf, type Entry } from "./log";
import { Inexpressible } from "./variables";

export type Fields = Omit<ResultResponse, "id" | "messages">;

export function entryOf(entries: readonly Entry[], tag: string): Entry | undefined {
  return entries.find((entry) => entry.tag === tag);
}

export function listsOf(entries: readonly Entry[], tag: string): string[][] {
  return entries.filter((entry) => entry.tag === tag).map(({ tokens }) => tokens);
}

export function messagesOf(entries: readonly Entry[], engine: Engine): ProtocolMessage[] {
  const messages: ProtocolMessage[] = [];
  for (const { tag, value } of entries) {
    if (tag === "cut") throw new Inexpressible("TeX cut one of its messages short");
    if (tag === "message") {
      const [kind, name] = value.split(" ");
      messages.push({ kind: kind === "error" ? kind : "warning", name, text: "" });
    } else if ((tag === "text" || tag === "help") && value !== "") {
      messages[messages.length - 1][tag] = printable(textOf(value), engine.name);
    } else if (tag === "signal") {
      const [name] = value.split(" ", 1);
      const text = value.slice(name.length + 1);
      messages.push({ kind: "error", name, text: engine.unicode ? fromUtf8(text) : text });
    }
  }
  return messages;
}

export function fieldsOf(op: string, entries: readonly Entry[]): Fields {
  const matched = entryOf(entries, "matched")?.value === "1";
  if (op === "count") return { count: Number(entryOf(entries, "count")?.value) };
  if (op === "match_case" && matched) return { matched, case: Number(entryOf(entries, "case")?.value) };
  if (op.startsWith("match")) return { matched };
  if (op.startsWith("extract") || op === "split") return { matched, items: listsOf(entries, "item") };
  return { matched, tokens: entryOf(entries, "tokens")?.tokens };
}

export interface Peeked {
  readonly subject: string[];
  /** What is left of the subject. */
  readonly tokens: string[];
  /** Whether the last token read ends the group around the call, and so is not in the subject. */
  readonly endsGroup: boolean;
}

/** A subject's braces must balance. So the groups that a peek has entered are closed, with tokens that it never reads. */
export function peeked(op: string, entries: readonly Entry[], { matched, tokens: replaced }: Fields): Peeked {
  const read = listsOf(entries, "read").flat();
  const left = replaced ?? (matched && op === "peek_remove_once" ? read.slice(-1) : read);
  let depth = 0;
  for (const [index, token] of read.entries()) {
    depth += token[0] === "B" ? 1 : token[0] === "E" ? -1 : 0;
    if (depth < 0 && index < read.length - 1)
      throw new Inexpressible("it peeks beyond the end of a group, and the braces of a subject must balance");
  }
  if (depth < 0) return { subject: read.slice(0, -1), tokens: left.slice(0, -1), endsGroup: true };
  const closing = Array<string>(depth).fill("E:}");
  return { subject: [...read, ...closing], tokens: [...left, ...closing], endsGroup: false };
}
