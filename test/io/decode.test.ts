import { describe, expect, it } from "vitest";
import { decodeText } from "../../src/io/decode";
import { readJsonLines } from "../../src/io/json-lines";
import { readText } from "../../src/io/read";
import { temporaryFolder } from "../support/cli";

const TEXT = "Café 😀\n\\emph{ü}\n";
const utf16le = (text) => Buffer.from(text, "utf16le");

describe("decodeText", () => {
  it.each(
    Object.entries({
      "UTF-8": Buffer.from(TEXT),
      "UTF-8 with a mark": Buffer.from(`\ufeff${TEXT}`),
      "UTF-16LE with a mark": utf16le(`\ufeff${TEXT}`),
      "UTF-16BE with a mark": utf16le(`\ufeff${TEXT}`).swap16(),
      "UTF-16LE": utf16le(TEXT),
      "UTF-16BE": utf16le(TEXT).swap16(),
      CRLF: Buffer.from(TEXT.replaceAll("\n", "\r\n")),
      CR: Buffer.from(TEXT.replaceAll("\n", "\r")),
    }),
  )("reads %s", (_, bytes) => {
    expect(decodeText(bytes, "a.tex")).toBe(TEXT);
  });

  it("recognizes unmarked UTF-16 that has little ASCII", () => {
    const text = "Регулярные выражения\n";
    expect(decodeText(utf16le(text), "a.tex")).toBe(text);
  });

  it("does not take UTF-8 with a stray null for UTF-16", () => {
    expect(decodeText(Buffer.from("a null \0 in plain UTF-8 text"), "a.tex")).toBe(
      "a null \0 in plain UTF-8 text",
    );
  });

  it("reads a named code page", () => {
    expect(decodeText(Buffer.from([0x80, 0xe9]), "a.tex", "windows-1252")).toBe("€é");
    expect(decodeText(Buffer.from([0xe9]), "a.tex", "latin1")).toBe("é");
  });

  it.each([
    ["latin9", [0xa4], "€"],
    ["latin10", [0xaa], "Ș"],
    ["applemac", [0x8e], "é"],
    ["macce", [0x89], "Č"],
    ["ansinew", [0x80], "€"],
    ["cp850", [0x82], "é"],
    ["windows-949", [0x81, 0x41], "\uac02"],
    ["utf-16le", [0xe5, 0x65, 0x2c, 0x67], "日本"],
  ])("reads %s", (encoding, bytes, text) => {
    expect(decodeText(Buffer.from(bytes), "a.tex", encoding)).toBe(text);
  });

  it("refuses bytes that a two-byte code page lacks", () => {
    expect(() => decodeText(Buffer.from([0x61, 0x0a, 0x81, 0x41]), "a.tex", "euc-jp")).toThrow(
      "EUC-JP at line 2",
    );
  });

  it("trusts a byte-order mark more than a name", () => {
    expect(decodeText(Buffer.from("\ufeffé"), "a.tex", "latin1")).toBe("é");
  });

  it.each([
    [Buffer.from("one\r\ntwo\rcaf\xe9 au lait\n", "latin1"), "UTF-8 at line 3"],
    [Buffer.from("one\n\xc3", "latin1"), "UTF-8 at line 2"],
    [utf16le("\ufeffone\n\ud83d!"), "UTF-16LE at line 2"],
  ])("names the line of invalid bytes, and the option", (bytes, place) => {
    expect(() => decodeText(bytes, "a.tex")).toThrow(
      `a.tex is not valid ${place}; name its encoding with --encoding`,
    );
  });

  it("refuses an encoding that it lacks", () => {
    expect(() => decodeText(Buffer.from("a"), "a.tex", "klingon")).toThrow(
      "the encoding klingon is not supported",
    );
    expect(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), "a.tex")).toThrow(
      "a.tex is in UTF-32",
    );
  });
});

describe("files", () => {
  it("that cannot be read are named, with the cause", async () => {
    const folder = temporaryFolder();
    await expect(readText(`${folder}/none`)).rejects.toThrow(
      `cannot read ${folder}/none: no such file or directory`,
    );
    await expect(readText(folder)).rejects.toThrow(/cannot read .*: .*directory/);
  });

  it("of JSON lines keep their line numbers", async () => {
    const folder = temporaryFolder({ good: '{"a":1}\n\n\ufeff{"b":2}', bad: '{"a":1}\n[1]\n' });
    expect(await readJsonLines(`${folder}/good`)).toEqual([
      { lineNumber: 1, value: { a: 1 } },
      { lineNumber: 3, value: { b: 2 } },
    ]);
    await expect(readJsonLines(`${folder}/bad`)).rejects.toThrow("bad:2: the line is not a JSON object");
  });
});
