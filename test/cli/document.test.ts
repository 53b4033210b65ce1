import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { L3Regex } from "../../src/index";
import { CATEGORY_LETTERS } from "../../src/l3regex/regex";
import { ROOT, callCli, temporaryFolder } from "../support/cli";

const fixture = (name) => readFileSync(join(ROOT, "test/fixtures/document", name), "utf8");
/** The same as in record.tex. */
const REPLACE = ["replace-all", String.raw`\b(\w*)at\b`, String.raw`\c{textbf}\cB\{\1is\cE\}`];

function parseTokens(recorded) {
  return recorded
    .trimEnd()
    .split("\n")
    .map((line) => {
      const [catcode, ...codes] = line.split(" ");
      return `${CATEGORY_LETTERS[parseInt(catcode, 16)]}:${String.fromCharCode(...codes.map(Number))}`;
    });
}

function pdfLatexTokens(document) {
  const cwd = temporaryFolder({ "subject.tex": document, "record.tex": fixture("record.tex") });
  expect(spawnSync("pdflatex", ["-interaction=batchmode", "record.tex"], { cwd }).status).toBe(0);
  return parseTokens(readFileSync(join(cwd, "tokens.txt"), "utf8"));
}

async function expectRewrittenTo(tokens, content, ...options) {
  const cwd = temporaryFolder({ "in.tex": content });
  const rewrite = async (...more) =>
    (await callCli([...REPLACE, "--file", "in.tex", ...options, ...more], { cwd })).stdout;
  expect(JSON.parse(await rewrite("--json", "--keep-newline")).tokens).toEqual(tokens);
  expect(new L3Regex().tokenize(await rewrite()).toArray()).toEqual(tokens);
}

const LETTER = fixture("letter.tex");
const RECORDED = parseTokens(fixture("letter.tokens.txt"));

describe("replace-all gives pdfLaTeX's tokens, and prints source that reads back as them", () => {
  it("from UTF-8", () => expectRewrittenTo(RECORDED, LETTER));

  it("from UTF-16 with CRLF", () =>
    expectRewrittenTo(RECORDED, Buffer.from(`\ufeff${LETTER.replaceAll("\n", "\r\n")}`, "utf16le")));

  it("from a named code page", () =>
    expectRewrittenTo(RECORDED, Buffer.from(LETTER, "latin1"), "--encoding", "latin1"));
});

const sample2e = spawnSync("kpsewhich", ["sample2e.tex"], { encoding: "utf8" }).stdout?.trim();

describe.skipIf(!sample2e || spawnSync("pdflatex", ["--version"]).error)("the installed pdfLaTeX", () => {
  it("gives the recorded tokens", () => expect(pdfLatexTokens(LETTER)).toEqual(RECORDED));

  it("rewrites TeX Live's sample2e.tex to the same tokens", () => {
    const document = readFileSync(sample2e);
    return expectRewrittenTo(pdfLatexTokens(document), document);
  });
});
