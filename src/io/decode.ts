import { UsageError } from "../tex/errors";

const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const SAMPLE_LENGTH = 4096;
const LEAST_SHARE_OF_LOW_BYTES = 1 / 8;
const TAB = 9;

function markedEncoding(bytes: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
}

/**
 * Other encodings have no use for the bytes below a tab. In UTF-16 one stands beside each Latin, Greek,
 * Cyrillic, Hebrew or Arabic character, always on the same side.
 */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return undefined;
  const lowBytes = [0, 0];
  sample.forEach((byte, index) => (lowBytes[index % 2] += Number(byte < TAB)));
  const [even, odd] = lowBytes;
  if (Math.abs(even - odd) <= (sample.length / 2) * LEAST_SHARE_OF_LOW_BYTES) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A decoder that refuses invalid bytes, and drops a byte-order mark. */
function strictDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new UsageError(
      `the encoding ${encoding} is not supported; --encoding takes names such as utf-8, utf-16le, latin1, ` +
        "windows-1251, macintosh or shift_jis",
    );
  }
}

/** Always streams: otherwise some versions of Node read windows-1252 as ISO 8859-1. */
function tryDecode(bytes: Uint8Array, encoding: string, part: "whole" | "start"): string | undefined {
  const decoder = strictDecoder(encoding);
  try {
    return decoder.decode(bytes, { stream: true }) + (part === "whole" ? decoder.decode() : "");
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** A decoder does not say where it failed, so this bisects for the longest start that it accepts. */
function lineOfInvalidByte(bytes: Uint8Array, encoding: string): number {
  let valid = { length: 0, text: "" };
  for (let invalid = bytes.length + 1; invalid - valid.length > 1;) {
    const length = (valid.length + invalid) >> 1;
    const text = tryDecode(bytes.subarray(0, length), encoding, "start");
    if (text === undefined) invalid = length;
    else valid = { length, text };
  }
  return withLineFeeds(valid.text).split("\n").length;
}

/**
 * The text of a file, with no byte-order mark and with line feeds for line ends. A byte-order mark decides
 * the encoding; then comes the one that the user named; then UTF-16 if the bytes look so; then UTF-8.
 */
export function decodeText(bytes: Uint8Array, fileName: string, namedEncoding?: string): string {
  const encoding = markedEncoding(bytes) ?? namedEncoding ?? unmarkedUtf16(bytes) ?? "utf-8";
  if (encoding.startsWith("utf-32")) throw new UsageError(`${fileName} is in UTF-32; save it as UTF-8`);
  const text = tryDecode(bytes, encoding, "whole");
  if (text !== undefined) return withLineFeeds(text);
  throw new UsageError(
    `${fileName} is not valid ${encoding.toUpperCase()} at line ${lineOfInvalidByte(bytes, encoding)}; ` +
      "name its encoding with --encoding, as in --encoding latin1",
  );
}
