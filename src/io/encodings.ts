import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { UsageError } from "../tex/errors";

/** Gives the text of the bytes, or `undefined` if some are invalid. A `start` may end in mid-character. */
export type Decoder = (bytes: Uint8Array, part: "whole" | "start") => string | undefined;

/** The options of LaTeX's inputenc that go by other names elsewhere. */
const INPUTENC_NAMES: ReadonlyMap<string, string> = new Map([
  ["ansinew", "windows-1252"],
  ["applemac", "macintosh"],
  ["cp437de", "cp437"],
  ["latin9", "iso-8859-15"],
  ["latin10", "iso-8859-16"],
  ["macce", "maccenteuro"],
  ["maccyr", "x-mac-cyrillic"],
  ["macukr", "macukraine"],
  ["utf8x", "utf-8"],
]);

/** Node reads these by narrower tables than their users' programs write, and passes the rest off as other text. */
const MISREAD_BY_NODE = ["euc-kr", "euc-jp", "big5"];
/** iconv-lite also has codecs that are no character sets. */
const NO_CHARACTER_SET = /base64|hex|binary/;

function nameInNode(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Always streams: otherwise some versions of Node read windows-1252 as ISO 8859-1. */
function nodeDecoder(encoding: string): Decoder {
  return (bytes, part) => {
    const decoder = new TextDecoder(encoding, { fatal: true });
    try {
      return decoder.decode(bytes, { stream: true }) + (part === "whole" ? decoder.decode() : "");
    } catch (error) {
      if (error instanceof TypeError) return undefined;
      throw error;
    }
  };
}

/** Its tables are large, and few runs need them. */
function loadIconv(): typeof Iconv {
  return createRequire(import.meta.url)("iconv-lite") as typeof Iconv;
}

function labelOf(name: string): string {
  return INPUTENC_NAMES.get(name.toLowerCase()) ?? name.toLowerCase();
}

function iconvDecoder(encoding: string): Decoder | undefined {
  const iconv = loadIconv();
  if (NO_CHARACTER_SET.test(encoding) || !iconv.encodingExists(encoding)) return undefined;
  return (bytes, part) => {
    const decoder = iconv.getDecoder(encoding);
    const text = decoder.write(Buffer.from(bytes)) + (part === "whole" ? (decoder.end() ?? "") : "");
    return text.includes("\ufffd") ? undefined : text;
  };
}

/** A decoder that refuses invalid bytes, and drops a byte-order mark. */
export function decoderFor(name: string): Decoder {
  const label = labelOf(name);
  const known = nameInNode(label);
  const decoder =
    known === undefined || MISREAD_BY_NODE.includes(known)
      ? iconvDecoder(known ?? label)
      : nodeDecoder(known);
  if (decoder !== undefined) return decoder;
  throw new UsageError(
    `the encoding ${name} is not supported; --encoding takes names such as utf-8, utf-16le, latin1, ` +
      "windows-1251, macintosh or shift_jis",
  );
}

/** Writes no byte-order mark, and a stand-in for what it cannot encode: decode the result to be sure of it. */
export function encoderFor(name: string): (text: string) => Buffer {
  const encoding = nameInNode(labelOf(name)) ?? labelOf(name);
  if (encoding === "utf-8") return (text) => Buffer.from(text);
  const iconv = loadIconv();
  return (text) =>
    iconv.encodingExists(encoding) ? iconv.encode(text, encoding) : Buffer.from(text, "latin1");
}
