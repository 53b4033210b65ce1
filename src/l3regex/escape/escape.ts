// The first pass over a regex or a replacement, which resolves its backslashes.
import * as group from "../../expl3/group";
import { msgExpandableError } from "../../expl3/msg";
import { toStr } from "../../expl3/str";
import { checkHardLimit } from "../../tex/limits";
import type { Tokens } from "../../tex/token";
import { standardEscapechar } from "../helpers/general";
import type { RegexMachine } from "../machine";
import { findMacro, macro, redefine, type Body } from "../macro";
import { Stream, type Reader } from "./stream";
import "./hexadecimal";

/** Chooses the macro that is to read a character. */
export type Chooser = Body<[char: string], Reader>;

function putting(choose: Chooser): Reader {
  return (r, char) => r.stream.value.put(choose(r, char), char, r.constructStart.value);
}

/** Leaves pairs in `r.stream` for the characters that stand alone, after a backslash, or as a code such as `\x41`. */
export const escapeUse = macro(
  "__regex_escape_use:nnnn",
  (r, unescaped: Chooser, escaped: Chooser, raw: Chooser, text: Tokens): void => {
    checkHardLimit("regex characters", text.length);
    group.begin(r);
    redefine(r, escapeUnescaped, putting(unescaped));
    redefine(r, escapeEscaped, putting(escaped));
    redefine(r, escapeRaw, putting(raw));
    standardEscapechar(r);
    const stream = new Stream([...toStr(r, text)]);
    checkHardLimit("regex characters", stream.text.length);
    r.stream.set(stream);
    while (stream.position < stream.text.length) escapeLoop(r, stream);
    group.end(r);
    r.stream.set(stream);
  },
);

export const escapeLoop = macro("__regex_escape_loop:N", (r, stream: Stream): void => {
  r.constructStart.set(stream.position);
  const char = stream.text[stream.position++];
  if (char === "\\") escapeBackslash(r, stream);
  else if (char === " ") escapeSpace(r);
  else escapeUnescaped(r, char);
});

export const escapeBackslash = macro("__regex_escape_\\:w", (r, stream: Stream): void => {
  if (stream.position === stream.text.length) return escapeTrailingBackslash(r);
  const char = stream.text[stream.position++];
  const special = findMacro<[Stream]>(`__regex_escape_/${char}:w`);
  if (special) special(r, stream);
  else escapeEscaped(r, char);
});

function unset(_r: RegexMachine, _char: string): void {}

export const escapeUnescaped = macro("__regex_escape_unescaped:N", unset);
export const escapeEscaped = macro("__regex_escape_escaped:N", unset);
export const escapeRaw = macro("__regex_escape_raw:N", unset);

export const escapeTrailingBackslash = macro("__regex_escape_/\\scan_stop::w", (r): void =>
  msgExpandableError(r, r.messages.trailingBackslash()),
);

/** A space that is not escaped is dropped. */
export const escapeSpace = macro("__regex_escape_ :w", (): void => {});

for (const [letter, char] of Object.entries({ a: "\x07", t: "\t", n: "\n", f: "\f", r: "\r", e: "\x1b" })) {
  macro(`__regex_escape_/${letter}:w`, (r): void => escapeRaw(r, char));
}

export function isDigit(char: string): boolean {
  return char >= "0" && char <= "9";
}

function isAlphanumeric(char: string): boolean {
  return isDigit(char) || (char >= "A" && char <= "Z") || (char >= "a" && char <= "z");
}

/** Printable ASCII that is neither a letter nor a digit. */
export const charIfSpecial = macro(
  "__regex_char_if_special:NTF",
  (_, char: string): boolean => char >= " " && char <= "~" && !isAlphanumeric(char),
);

export const charIfAlphanumeric = macro("__regex_char_if_alphanumeric:NTF", (_, char: string): boolean =>
  isAlphanumeric(char),
);
