// `\x`, with up to two hexadecimal digits or with any number of them in braces.
import { msgExpandableError } from "../../expl3/msg";
import { appendDigit } from "../../tex/numexpr";
import { macro } from "../macro";
import { escapeRaw } from "./escape";
import type { Stream } from "./stream";

export const escapeX = macro("__regex_escape_/x:w", (r, stream: Stream): void => escapeXTest(r, stream));

export const escapeXEnd = macro("__regex_escape_x_end:w", (r, code: number): void => {
  r.checkCharacter(code);
  if (code > r.engine.maxCharCode) msgExpandableError(r, r.messages.xOverflow(code));
  else escapeRaw(r, String.fromCodePoint(code));
});

export const escapeXTest = macro("__regex_escape_x_test:N", (r, stream: Stream): void => {
  while (stream.text[stream.position] === " ") stream.position++;
  if (stream.position < stream.text.length) escapeXTestii(r, stream);
  else escapeXEnd(r, 0);
});

export const escapeXTestii = macro("__regex_escape_x_testii:N", (r, stream: Stream): void => {
  if (stream.text[stream.position] === "{") return escapeXLoop(r, stream);
  const digit = hexadecimalUse(r, stream);
  if (digit === undefined) escapeXEnd(r, 0);
  else escapeXSecond(r, stream, digit);
});

export const escapeXSecond = macro("__regex_escape_x:N", (r, stream: Stream, first: number): void => {
  const digit = hexadecimalUse(r, stream);
  escapeXEnd(r, digit === undefined ? first : 16 * first + digit);
});

/** Reads digits up to the right brace. Anything else ends the number too, and is read again. */
export const escapeXLoop = macro("__regex_escape_x_loop:N", (r, stream: Stream): void => {
  let code = 0;
  for (stream.position++; ;) {
    const digit = hexadecimalUse(r, stream);
    if (digit !== undefined) code = appendDigit(code, digit, 16);
    else if (stream.text[stream.position] === " ") stream.position++;
    else break;
  }
  const next = stream.text[stream.position] ?? "";
  if (next === "}") stream.position++;
  escapeXEnd(r, code);
  if (next !== "}") escapeXLoopError(r, next);
});

export const escapeXLoopError = macro("__regex_escape_x_loop_error:n", (r, next: string): void =>
  msgExpandableError(r, r.messages.xMissingRbrace(next)),
);

/** Takes the next character if it is a hexadecimal digit. */
export const hexadecimalUse = macro(
  "__regex_hexadecimal_use:NTF",
  (_, stream: Stream): number | undefined => {
    const digit = parseInt(stream.text[stream.position] ?? "", 16);
    if (Number.isNaN(digit)) return undefined;
    stream.position++;
    return digit;
  },
);
