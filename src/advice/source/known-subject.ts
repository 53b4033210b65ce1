// What a file shows of the subject of a call.
import type { ProtocolText } from "../../protocol/schema";
import { findCalls, isReadable, parameterSigns, type Argument, type Call } from "./calls";

export interface KnownSubject {
  readonly subject?: ProtocolText;
  readonly holdsStrings?: boolean;
}

/** Signs that code makes strings, or writes its tokens out to read them again. */
const STRINGS =
  /to_str|_str\b|\\str_|detokenize|\\string|meaning|rescan|scantokens|iow_|\\write|lua|DocumentCommand.*\bv\b/;
const LONGEST_SUBJECT = 2000;
/** How far around a call its variable is followed, in characters. */
const REACH = 4000;

function spelledOut(code: string, argument: Argument | undefined): string | undefined {
  const isShort = isReadable(argument) && argument.end - argument.start <= LONGEST_SUBJECT;
  return isShort && parameterSigns(code, argument).length === 0
    ? code.slice(argument.start, argument.end)
    : undefined;
}

/** The value that the variable gets just before the call, with nothing between that names it or leaves the braces. */
function valueBefore(code: string, call: Call, variable: string): string | undefined {
  const before = code.slice(Math.max(call.start - REACH, 0), call.start);
  const last = before.lastIndexOf(`\\${variable}`);
  const start = before.slice(0, Math.max(last, 0)).search(/(?<=^[^%\n]*)\\tl_(g?set|const):Nn\s*$(?![^])/m);
  if (start < 0) return undefined;
  const stretch = before.slice(start);
  const [{ arguments: given }] = findCalls(stretch, call.syntax).concat({ arguments: {} } as Call);
  const isDirect = /^[\s{]*$/.test(stretch.slice((given.value?.end ?? 0) + 1).replace(/%.*/g, ""));
  return isDirect && given.variable?.variable === variable ? spelledOut(stretch, given.value) : undefined;
}

export function knownSubject(code: string, call: Call, fileMakesStrings: () => boolean): KnownSubject {
  const { subject: argument } = call.arguments;
  const variable = /[NV]/.test(argument?.letter ?? "") ? argument?.variable : undefined;
  const subject = variable === undefined ? spelledOut(code, argument) : valueBefore(code, call, variable);
  const lines = code.slice(Math.max(call.start - REACH, 0), call.end + REACH).split("\n");
  const about = variable
    ? lines.filter((line) => line.includes(`\\${variable}`))
    : [code.slice(argument?.start ?? 0, Math.min(argument?.end ?? 0, call.end + REACH))];
  // A subject that is written out tells for itself.
  if (about.some((text) => makesStrings(text)) && (variable !== undefined || subject === undefined))
    return { subject, holdsStrings: true };
  return { subject, holdsStrings: subject === undefined && !fileMakesStrings() ? false : undefined };
}

export function makesStrings(code: string): boolean {
  return STRINGS.test(code);
}
