// The files that `check` is given: finding them, reading them, and editing their bytes.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { edited, type Edit } from "../../../advice/request";
import { decodeExactly, type Decoded } from "../../../io/decode";
import { decoderFor, encoderFor } from "../../../io/encodings";
import { fileError } from "../../../io/file-error";
import { UsageError } from "../../../tex/errors";

const TEX_FILE = /\.(tex|sty|cls|dtx)$/i;

/** A file itself, or the TeX files at any depth of a folder. Hidden ones are passed over, and none comes twice. */
export function* filesAt(path: string, seen: Set<string>, isNamed = true): Generator<string | UsageError> {
  try {
    const stats = statSync(path, { throwIfNoEntry: isNamed || TEX_FILE.test(path) });
    if (!isNamed && !stats?.isDirectory() && !(stats?.isFile() && TEX_FILE.test(path))) return;
    // A pipe has no real path.
    const real = stats?.isFile() || stats?.isDirectory() ? realpathSync(path) : path;
    if (seen.has(real)) return;
    seen.add(real);
    if (!stats?.isDirectory()) return yield path;
    for (const name of readdirSync(path).sort())
      if (name[0] !== ".") yield* filesAt(join(path, name), seen, false);
  } catch (error) {
    yield fileError("read", path, error);
  }
}

export interface TexFile extends Decoded {
  readonly name: string;
  readonly bytes: Buffer;
  /** `guessed` is one byte to a character, as pdfTeX reads it, for want of a name. */
  readonly origin: "unicode" | "named" | "guessed";
}

export function decodeFile(name: string, bytes: Buffer, encoding: string | undefined): TexFile {
  try {
    return { name, bytes, ...decodeExactly(bytes, name), origin: "unicode" };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return {
      name,
      bytes,
      ...decodeExactly(bytes, name, encoding ?? "latin1"),
      origin: encoding ? "named" : "guessed",
    };
  }
}

/** In Shift JIS, GBK and Big5, the byte of a backslash may be the second half of a character. */
export function maySplitCharacter({ origin, bytes }: TexFile, { start }: Edit): boolean {
  const isWide = (encoding: string): boolean => decoderFor(encoding)(bytes, "whole") !== undefined;
  return origin === "guessed" && bytes[start - 1] > 0x7f && ["shift_jis", "gbk", "big5"].some(isWide);
}

/** The bytes between the edits are copied, never encoded again. The edits do not overlap. */
export function withEdits(file: TexFile, edits: readonly Edit[]): TexFile {
  const encode = encoderFor(file.encoding);
  const chunks = [file.bytes.subarray(0, file.markLength)];
  let [offset, byte] = [0, file.markLength];
  const advance = (to: number): Buffer => {
    const from = byte;
    byte += encode(file.text.slice(offset, to)).length;
    offset = to;
    return file.bytes.subarray(from, byte);
  };
  for (const { start, end, piece } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    chunks.push(advance(start), encode(piece));
    advance(end);
  }
  const bytes = Buffer.concat([...chunks, file.bytes.subarray(byte)]);
  const text = edited(file.text, edits);
  if (decoderFor(file.encoding)(bytes, "whole") === text) return { ...file, bytes, text };
  throw new UsageError(`cannot rewrite ${file.name} in ${file.encoding}; save it as UTF-8`);
}
