import { join } from "node:path";
import { expect, it } from "vitest";
import { findDocument } from "../../src/testing/capture/document";
import { engineAdvice, errorText } from "../../src/testing/capture/errors";
import { levelsUp } from "../../src/testing/capture/mentions";
import { folderWith } from "./projects";

it.each([
  ["% !TeX program = xelatex", undefined, "xelatex"],
  ["%!TEX TS-program = LuaLaTeX", undefined, "lualatex"],
  ["\ufeff% !tex ts-PROGRAM=xelatexmk\r\n", undefined, "xelatex"],
  ["% !TeX encoding = UTF-8\r% !TeX program = txs:///lualatex/[--shell-escape]\r", undefined, "lualatex"],
  [`${"% Licence\n".repeat(30)}% !TeX program = latexmk -xelatex`, undefined, "xelatex"],
  [`${"text\n".repeat(30)}% !TeX program = xelatex`, undefined, "pdflatex"],
  [Buffer.from("\ufeff% !TeX program = xelatex\n", "utf16le"), undefined, "xelatex"],
  ["% !BIB program = xelatex", undefined, "pdflatex"],
  ["% !TeX program = latex", undefined, "latex"],
  ["% !TeX program = platex", "luatex", "lualatex"],
  ["% !TeX root = a.tex\n% !TeX program = lualatex", undefined, "lualatex"],
  ["% !TeX program = rm -r .", undefined, "pdflatex", "no engine that capture knows"],
  ["%&preamble", undefined, "pdflatex", "‘preamble’ of the first line is not loaded"],
  ["% !TeX root = gone.tex\n\\documentclass{article}", undefined, "pdflatex", "no such file"],
])("chooses the program for %j with --engine %s", (text, engine, command, notice) => {
  const notices = [];
  const found = findDocument(join(folderWith({ "a.tex": text }), "a"), engine, (each) => notices.push(each));
  expect([found.command, notices]).toEqual([command, notice ? [expect.stringContaining(notice)] : []]);
});

it("follows a chain of roots, and takes the program of a part where the root names none", () => {
  const folder = folderWith({
    "a/b/part.tex": '% !TeX root = "..\\the chapter.tex"\n% !TeX program = xelatex',
    "a/the chapter.tex": "% !TEX root = ../main",
    "main.tex": "",
  });
  const found = findDocument(join(folder, "a/b/part.tex"), undefined, () => {});
  expect(found).toMatchObject({ path: join(folder, "main.tex"), command: "xelatex" });
});

it.each([
  [String.raw`\graphicspath{{../../figures/}{../}}`, 2],
  [String.raw`\def\top{..}`, 1],
  [`lfs.chdir("..")`, 1],
  [String.raw`\foreach \i in {1,...} "a".."b" .. c`, 0],
])("sees how far up %s leads", (text, levels) => expect(levelsUp(text)).toBe(levels));

// The errors and their sequels are from pdfLaTeX's log.
const UNDEFINED = "Undefined control sequence.";
const FONTSPEC = {
  value: "Fatal Package fontspec Error: The fontspec package requires either XeTeX or",
  sequel: [
    "(fontspec)                      LuaTeX.",
    "(fontspec)                      ",
    "(fontspec)                      You must change",
  ],
};

it.each([
  [
    ["l.2 \\regex_if_match:nnTF", ""],
    "\\regex_if_match:nnTF. l3kernel has it since 2025-05-19, and this is 2023-01-16.",
  ],
  [["\\x ->\\tl_set:Ne ", ""], "\\tl_set:Ne. l3kernel 2024-01-04 has it, and this is 2023-01-16."],
  [["l.2 \\regex_mtach:nVTF", ""], "\\regex_mtach:nVTF."],
  [["l.1 \\regex", "          _match:nnTF {a}"], "\\regex. \\regex_match:nnTF needs \\ExplSyntaxOn."],
])("names the undefined command in %j", (sequel, text) => {
  expect(errorText({ value: UNDEFINED, sequel }, "2023-01-16")).toBe(`Undefined control sequence ${text}`);
});

it.each([
  [FONTSPEC, "try --engine xetex or --engine luatex"],
  [{ value: UNDEFINED, sequel: ["l.1 \\directlua", ""] }, "try --engine luatex"],
  [{ value: "LaTeX Error: This file needs format `pLaTeX2e'" }, "pLaTeX is not supported"],
  [{ value: UNDEFINED, sequel: ["l.1 Use \\XeLaTeX", ""] }, undefined],
  [{ value: "Missing $ inserted." }, undefined],
])("advises on the engine after %j", (error, advice) => {
  expect(engineAdvice([error], "pdftex")).toEqual(advice && expect.stringContaining(advice));
});

it("tells the whole of a message of several lines", () => {
  expect(errorText(FONTSPEC, undefined)).toMatch(/either XeTeX or LuaTeX\.$/);
});
