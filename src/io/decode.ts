import { UsageError } from "../tex/errors";
import { decoderFor, type Decoder } from "./encodings";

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

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** A decoder does not say where it failed, so this bisects for the longest start that it accepts. */
function lineOfInvalidByte(bytes: Uint8Array, decode: Decoder): number {
  let valid = { length: 0, text: "" };
  for (let invalid = bytes.length + 1; invalid - valid.length > 1;) {
    const length = (valid.length + invalid) >> 1;
    const text = decode(bytes.subarray(0, length), "start");
    if (text === undefined) invalid = length;
    else valid = { length, text };
  }
  return withLineFeeds(valid.text).split("\n").length;
}

/** A file's text with its own line ends, and how the bytes hold it. */
export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** The length in bytes of the byte-order mark, which the text lacks. */
  readonly markLength: number;
}

/** A byte-order mark decides the encoding; then the one that the user named; then UTF-16 if the bytes look so; then UTF-8. */
export function decodeExactly(bytes: Uint8Array, fileName: string, namedEncoding?: string): Decoded {
  const [marked, mark = []] =
    BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte)) ?? [];
  const encoding = marked ?? namedEncoding ?? unmarkedUtf16(bytes) ?? "utf-8";
  if (encoding.startsWith("utf-32")) throw new UsageError(`${fileName} is in UTF-32; save it as UTF-8`);
  const decode = decoderFor(encoding);
  const text = decode(bytes, "whole");
  if (text !== undefined) return { text, encoding, markLength: mark.length };
  throw new UsageError(
    `${fileName} is not valid ${encoding.toUpperCase()} at line ${lineOfInvalidByte(bytes, decode)}; ` +
      "name its encoding with --encoding, as in --encoding latin1",
  );
}

/** The text of a file, with no byte-order mark and with line feeds for line ends. */
export function decodeText(bytes: Uint8Array, fileName: string, namedEncoding?: string): string {
  return withLineFeeds(decodeExactly(bytes, fileName, namedEncoding).text);
}
