import { UsageError } from "./errors";

export const ENGINE_NAMES = ["pdftex", "xetex", "luatex"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

export interface Engine {
  readonly name: EngineName;
  /** Whether a character is a code point. Otherwise it is a byte. */
  readonly unicode: boolean;
  readonly maxCharCode: number;
  readonly maxRegister: number;
  /** Whether integer arrays are font tables of a fixed size. LuaTeX keeps them in Lua tables, which grow. */
  readonly boundedIntArrays: boolean;
  /** LuaTeX decodes bad bytes as U+FFFD, and then refuses that character wherever it comes from. */
  readonly refusedCharacter?: number;
}

export const ENGINES: Readonly<Record<EngineName, Engine>> = {
  pdftex: { name: "pdftex", unicode: false, maxCharCode: 0xff, maxRegister: 32767, boundedIntArrays: true },
  xetex: { name: "xetex", unicode: true, maxCharCode: 0x10ffff, maxRegister: 32767, boundedIntArrays: true },
  luatex: {
    name: "luatex",
    unicode: true,
    maxCharCode: 0x10ffff,
    maxRegister: 65535,
    boundedIntArrays: false,
    refusedCharacter: 0xfffd,
  },
};

const NON_ASCII = /[\u0080-\uffff]+/g;
const LONE_SURROGATE = /\p{Surrogate}/u;
const HIGH_BYTES = /[\u0080-\u00ff]+/g;

/** The characters that the engine reads from a UTF-8 file with this text: under pdfTeX, one for each byte. */
export function toEngineText(engine: Engine, text: string): string {
  return text.replace(NON_ASCII, (run) => {
    if (LONE_SURROGATE.test(run)) throw new UsageError("the text holds half of a UTF-16 surrogate pair");
    if (engine.unicode) return run;
    let bytes = "";
    for (const byte of new TextEncoder().encode(run)) bytes += String.fromCharCode(byte);
    return bytes;
  });
}

/** The inverse of {@link toEngineText}. Bytes that are not UTF-8 come out in `^^` notation. */
export function fromEngineText(engine: Engine, text: string): string {
  if (engine.unicode) return text;
  return text.replace(HIGH_BYTES, (run) => {
    let decoded = "";
    for (let start = 0; start < run.length;) {
      const lead = run.charCodeAt(start);
      const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
      const char = decodeUtf8(run.slice(start, start + length));
      decoded += char ?? `^^${lead.toString(16)}`;
      start += char === undefined ? 1 : length;
    }
    return decoded;
  });
}

function decodeUtf8(bytes: string): string | undefined {
  try {
    const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    return decoder.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    return undefined;
  }
}
