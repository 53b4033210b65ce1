// What advice is asked about, and how it names a place in that.
import type { Op, ProtocolText, Request } from "../protocol/schema";

/** A request of the protocol, or as much of one as is known. */
export interface PartialRequest extends Omit<Request, "op" | "regex"> {
  readonly op?: Op;
  readonly regex?: ProtocolText;
  readonly cases?: readonly { readonly regex: ProtocolText; readonly replacement?: ProtocolText }[];
}

/** Offsets in a string, as for `slice`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A stretch of one of a request's texts, as it was typed. A list of tokens counts as its `\detokenize`. */
export interface Place extends Range {
  /** The path to the text: `regex`, `replacement`, `subject`, `cases.0.regex` or `regexes.NAME`. */
  readonly text: string;
}

export interface Edit extends Range {
  readonly piece: string;
}

export function overlap(a: Range, b: Range): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Of two edits that overlap, only the first is made. */
export function edited(text: string, edits: readonly Edit[]): string {
  let [result, done] = ["", 0];
  for (const { start, end, piece } of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < done) continue;
    result += text.slice(done, start) + piece;
    done = end;
  }
  return result + text.slice(done);
}

export function retyped(text: ProtocolText | undefined, typed: string): ProtocolText {
  if (typeof text !== "object") return typed;
  return "source" in text ? { ...text, source: typed } : { str: typed };
}

/** The request with one text typed anew, in the form that it had. */
export function withText<R extends PartialRequest>(request: R, path: string, typed: string): R {
  const [field, key, role] = path.split(".") as [string, string, "regex" | "replacement"];
  if (field === "cases") {
    const cases = request.cases?.map((each, index) =>
      index === Number(key) ? { ...each, [role]: retyped(each[role], typed) } : each,
    );
    return { ...request, cases };
  }
  if (field !== "regexes") return { ...request, [field]: retyped(request[field as "regex"], typed) };
  const name = path.slice(field.length + 1);
  return { ...request, regexes: { ...request.regexes, [name]: retyped(request.regexes?.[name], typed) } };
}

/** Typed, as a table may have millions of lines. */
export function lineStarts(text: string): Uint32Array {
  const ends = /\r\n?|\n/g;
  let count = 1;
  while (ends.test(text)) count++;
  const starts = new Uint32Array(count);
  for (let index = 1; ends.test(text); index++) starts[index] = ends.lastIndex;
  return starts;
}

/** The line of an offset, from 0. */
export function lineIndex(starts: Uint32Array, offset: number): number {
  let low = 0;
  for (let high = starts.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle;
  }
  return low;
}

/** Both count from 1, the column in characters. */
export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

export function locator(text: string, starts = lineStarts(text)): (offset: number) => LineAndColumn {
  return (offset) => {
    const index = lineIndex(starts, offset);
    const before = text.slice(starts[index], offset).replace(/[\u{10000}-\u{10ffff}]/gu, " ");
    return { line: index + 1, column: before.length + 1 };
  };
}
