import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { L3Regex } from "../../src/index";
import { mismatchedFields } from "../../src/protocol/conforms";
import { isFunctionCommand } from "../../src/cli/commands/functions";
import { readSuite } from "../../src/testing/verify/suite";
import { callCli } from "../support/cli";

const run = (...args) => callCli(args);

/** The command line that says the same as a request whose texts are all TeX source. */
function argumentsFor({ op, regex, replacement, subject, cases = [], ...request }) {
  if (["calls", "variables", "debug", "form", "assign", "unpaired"].some((field) => field in request))
    return undefined;
  const settings = ["engine", "regime", "release", "limits"].filter((field) => field in request);
  const carets = (char) => char.replace(/[\x80-\xff]/, (byte) => `^^${byte.charCodeAt(0).toString(16)}`);
  const catcodes = Object.fromEntries(
    Object.entries(request.catcodes ?? {}).map(([char, n]) => [carets(char), n]),
  );
  const assignments = { catcode: catcodes, tl: request.tl, int: request.int, "regex-var": request.regexes };
  const texts = [
    ...settings.map((field) => [field, request[field]]),
    ...cases.flatMap(Object.entries),
    ...Object.entries(assignments).flatMap(([option, values = {}]) =>
      Object.entries(values).map(([key, value]) => [
        option,
        typeof value === "object" ? value : `${key}=${value}`,
      ]),
    ),
  ];
  const positional = [regex, replacement, subject].filter((text) => text !== undefined);
  if (![...texts.flat(), ...positional].every((text) => typeof text === "string")) return undefined;
  return [
    op.replaceAll("_", "-"),
    "--json",
    ...texts.map(([option, text]) => `--${option}=${text}`),
    "--",
    ...positional,
  ];
}

function statusFor({ derailed, messages, matched, count }) {
  if (derailed !== undefined || messages.some(({ kind }) => kind === "error")) return 2;
  return matched === false || count === 0 ? 1 : 0;
}

it("gives LaTeX's recorded answers through --json, with grep's exit status", async () => {
  const commands = new Set();
  for (const { request, expect: expected } of await readSuite(["conformance/2024-01-04"])) {
    const args = argumentsFor(request);
    if (!isFunctionCommand(args?.[0]) || request.cases?.length === 0) continue;
    commands.add(args[0]);
    const { status, stdout, stderr } = await run(...args);
    expect(stdout, stderr).not.toBe("");
    expect([mismatchedFields(expected, JSON.parse(stdout)), status], request.id).toEqual([
      [],
      statusFor(expected),
    ]);
  }
  expect(commands.size).toBe(15);
});

describe("the output", () => {
  it.each([
    [["match", "x", "a"], "false\n"],
    [["extract-all", "x", "a"], ""],
    [["extract-all", "(x)?a", "a"], "a\n\n"],
    [["replace-all", "x", "y", ""], "\n"],
    [["match-case", "-e", "\\d", "-e", "[a-z]", "Page 7"], "2\n"],
    [["peek-remove-once", "\\d+", "12pt"], "pt\n"],
    [["split", ",", "a\n\n\nb,c"], "a \\par \\par b\nc\n"],
    [["replace-all", "é", "ü😀", "café"], "cafü😀\n"],
    [["extract-once", ".", "é"], "^^c3\n"],
    [["show", "é"], "> Compiled regex {é}:\n+-branch\n  char code 195\n  char code 169\n"],
    [["replace-all", "--str", "a", "\\#", "a\t%\n{é"], "#\t%\n{é\n"],
    [["count", "--str-for", "regex", "[{%]", "{a}% {"], "1\n"],
    [["count", "--catcode", "^^M=12", "--catcode", "==11", "\\r|\\cL=", "a=\nb"], "2\n"],
    [["count", "--str", "--tl", "\\l_a_tl=%", "\\u{l_a_tl}", "%%"], "2\n"],
  ])("of %j is %j", async (args, stdout) => {
    expect(await run(...args)).toMatchObject({ stdout, stderr: "" });
  });

  it("has a table for each item, or else for the subject", async () => {
    const heading = "    #     code  catcode  category            token\n";
    const tilde = "    1      126       13  A active            ~\n";
    expect((await run("extract-once", "(x)?.", "~", "--tokens")).stdout).toBe(
      `item 1\n${heading}${tilde}\nitem 2\n${heading}`,
    );
    expect((await run("count", ".", "~", "--tokens")).stdout).toBe(`${heading}${tilde}\n1\n`);
  });

  it("reads back as the same tokens", async () => {
    const pieces = [
      ..."ab1 \n\t~^#$_%é😀",
      "\n\n",
      "\\a",
      "\\ab",
      "\\ ",
      "\\^",
      "\\\n",
      "\\é",
      "\\par",
      "{}",
      "^^a",
      "^^5e",
      "%\n",
    ];
    const source = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((each) => each.join(""));
    const setting = fc.tuple(
      fc.constantFrom("pdftex", "xetex", "luatex"),
      fc.constantFrom("document", "expl3"),
    );
    const property = fc.asyncProperty(source, setting, async (subject, [engine, regime]) => {
      const tex = new L3Regex({ engine, regime });
      for (const command of [
        ["replace-all", "z", ""],
        ["split", "z"],
      ]) {
        const { stdout, stderr } = await run(...command, subject, "--engine", engine, "--regime", regime);
        fc.pre(!stderr.startsWith("l3regex:"));
        expect(tex.tokenize(stdout.slice(0, -1)).toArray()).toEqual(tex.tokenize(subject).toArray());
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 1500 });
  });
});

describe("a message", () => {
  it("that is a warning leaves the exit status alone", async () => {
    expect(await run("match", "(a))", "a)")).toMatchObject({
      status: 0,
      stdout: "true\n",
      stderr: expect.stringMatching(/^LaTeX Warning: Extra right parenthesis/),
    });
  });

  it("about a regex variable is printed, with its UTF-8 intact", async () => {
    expect(await run("match", "a", "a", "--regex-var", "l_a_regex=\\u{é}[[:é:]]")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("é"),
    });
  });
});

it.each([
  [["match", "a", "x\né{"], /^l3regex: subject: .* at line 2, column 2.*--str/],
  [["replace-all", "a", "}", "a"], /^l3regex: replacement: .* at line 1, column 1.*--str/],
  [["match", "a", "a", "--file", "a.tex"], /either as an argument or with --file/],
  [["replace-case-all", "-e", "a", "-e", "b", "-r", "c", "a"], /each --regex needs one --replacement/],
  [["match-case", "a"], /required option '-e, --regex/],
  [["match", "a", "a", "--catcode", "@"], /Expected an equals sign/],
  [["match", "a", "a", "--catcode", "ab=1"], /Expected one character/],
  [["match", "a", "a", "--catcode", "@=16"], /from 0 to 15/],
  [["match", "a", "a", "--catcode", "é=11"], /pdfTeX reads é as several bytes/],
  [["match", "a", "a", "--int", "n=1.5"], /whole number/],
  [["match", "a", "a", "--release", "soon"], /"soon" is not supported/],
  [["match", "a", "a", "--json", "--tokens"], /cannot be used with/],
])("refuses %j", async (args, error) => {
  expect(await run(...args)).toEqual({ status: 2, stderr: expect.stringMatching(error), stdout: "" });
});
