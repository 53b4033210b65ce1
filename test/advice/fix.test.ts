import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { edited } from "../../src/advice/request";
import { check } from "../../src/index";
import { replaceFile } from "../../src/io/replace-file";
import { callCli, shell, temporaryFolder } from "../support/cli";

const r = String.raw;
const fixed = (code, options) =>
  edited(
    code,
    check(code, options).flatMap(({ fix = [] }) => fix),
  );
const replacing = (text) => r`\regex_replace_all:nnN { (a) } { ${text} } \l_a_tl`;
const [BAD, GOOD] = [replacing(r`\emph{$1}`), replacing(r`\c{emph}{\1}`)];

it.each([
  [BAD, GOOD],
  [
    r`\regex_show:n { \section{(.*)} a{,3} (?<n>é+) }`,
    r`\regex_show:n { \c{section}\{(.*)\} a{0,3} ((?:é)+) }`,
  ],
  [r`\cs_new:Npn \a { \regex_show:n { \cP## } }`, r`\cs_new:Npn \a { \regex_show:n { \cP\# } }`],
  [r`\regex_show:n { \u{\l_a_tl} \u{c_a_regex} }`, r`\regex_show:n { \u{l_a_tl} \ur{c_a_regex} }`],
  [r`\regex_match:nnT \c_a_regex {#1} {}`, r`\regex_match:nnT {\ur{c_a_regex}} {#1} {}`],
  [r`\regex_match:NnT { a+ } {#1} {}`, r`\regex_match:nnT { a+ } {#1} {}`],
  ["a\r\n \\usepackage{l3regex}%\r\nb", "a\r\nb"],
  [r`\usepackage{l3regex} % why`, " % why"],
  [r`\RequirePackage{l3regex, xparse}`, r`\RequirePackage{xparse}`],
  [r`\RequirePackage{xparse, l3regex}`, r`\RequirePackage{xparse}`],
])("fixes %j", (code, result) => expect(fixed(code)).toBe(result));

it.each([
  r`\regex_show:n { file.tex old cat a++ [A-z] \p{L} \d ~ \l_pattern_tl \mypattern }`,
  r`\regex_show:n { \A yes|no \Z }`,
  r`\regex_show:n { $(\w)$ }`,
  r`\exp_args:Ne \regex_show:n { a{,3} }`,
  replacing(r`\\ $1.50 \none`),
])("only reports %s", (code) => expect([check(code).length > 0, fixed(code)]).toEqual([true, code]));

it("keeps DocStrip's guards and marks", () => {
  const file = (line, text) =>
    `%<@@=my>\n${line}% ${BAD}\n%<package>\\cs_new:Npn \\@@_a: { ${replacing(text)} }\n`;
  expect(
    fixed(file("%<old>\\RequirePackage{l3regex}\n", r`\@@_b:n{\l_@@_c_tl}`), { fileName: "a.dtx" }),
  ).toBe(file("", r`\c{@@_b:n}{\u{l_@@_c_tl}}`));
});

describe("every other byte stays", () => {
  const text = (word, call) => `% ${word}\r\n\\ExplSyntaxOn \r${word} ${call}\n\n% \t\r\n${word} ${call}`;
  const forms = [
    ["utf-8", "é😀", []],
    ["utf-8", "\ufeffé", []],
    ["utf-16le", "\ufeff😀", []],
    ["utf-16be", "\ufeffé", []],
    ["utf-16le", "é", []],
    ["latin1", "é\x81", []],
    ["shift_jis", "表示", ["--encoding", "shift_jis"]],
  ];
  const files = (encoding, word) =>
    [BAD, GOOD].map((call) =>
      iconv.encode((word[0] === "\ufeff" ? word[0] : "") + text(word, call), encoding),
    );

  it.each(forms)("under --fix, in %s with %j", async (encoding, word, options) => {
    const [bad, good] = files(encoding, word);
    const cwd = temporaryFolder({ "a.sty": bad });
    const result = await callCli(["check", "a.sty", "--fix", ...options], { cwd });
    expect(result).toEqual({ status: 0, stdout: "", stderr: "l3regex: a.sty: made 4 rewrites\n" });
    expect([fs.readdirSync(cwd), fs.readFileSync(join(cwd, "a.sty"))]).toEqual([["a.sty"], good]);
  });

  const tools = ["patch -p1", "git apply"].filter(
    (tool) => !spawnSync(tool.split(" ")[0], ["--version"]).error,
  );

  it.skipIf(tools.length === 0)(`under --diff, with ${tools.join(" and ")}`, () => {
    const pairs = [
      ...forms.map(([encoding, word], index) => [
        `b/${index} ${'é"x'[index % 3]}.sty`,
        files(encoding, word),
      ]),
      ["c.txt", [BAD, GOOD]],
      ["d.sty", ["\\usepackage{l3regex}\n%\n", "%\n"]],
    ];
    const folders = tools.map(() =>
      temporaryFolder(Object.fromEntries(pairs.map(([name, [bad]]) => [name, bad]))),
    );
    fs.symlinkSync("c.txt", join(folders[0], "link.sty"));
    shell('l3regex check "$PWD" --diff > changes', { cwd: folders[0] });
    const input = fs.readFileSync(join(folders[0], "changes"));
    folders.forEach((cwd, index) => {
      expect(spawnSync("sh", ["-c", tools[index]], { cwd, input }).status).toBe(0);
      for (const [name, [, good]] of pairs)
        expect(fs.readFileSync(join(cwd, name)), name).toEqual(Buffer.from(good));
    });
  });
});

it("names a file outside the current folder from the root", async () => {
  const path = fs.realpathSync(join(temporaryFolder({ "a.sty": BAD }), "a.sty"));
  const { stdout } = await callCli(["check", path, "--diff"], { cwd: temporaryFolder() });
  expect([stdout.split("\n")[0], fs.readFileSync(path, "utf8")]).toEqual([`--- a${path}`, BAD]);
});

it("does not take the second byte of a character for a backslash", async () => {
  const bytes = iconv.encode(replacing("表emph{a}"), "shift_jis");
  const cwd = temporaryFolder({ "a.sty": bytes });
  await callCli(["check", "a.sty", "--fix"], { cwd });
  expect(fs.readFileSync(join(cwd, "a.sty"))).toEqual(bytes);
});

it("keeps modes and links, and reports what is left", async () => {
  const cwd = temporaryFolder({ "real.txt": `${BAD}\n\\regex_show:n {a++}`, "b.sty": BAD, "c.sty": GOOD });
  const at = (name) => join(cwd, name);
  fs.chmodSync(at("real.txt"), 0o751);
  fs.symlinkSync("real.txt", at("a.sty"));
  fs.linkSync(at("b.sty"), at("twin.txt"));
  fs.utimesSync(at("c.sty"), 1, 1);
  const { status, stdout } = await callCli(["check", ".", "--fix"], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^a.sty:2:\d+: .*\[possessive\]\n$/)]);
  expect([fs.readlinkSync(at("a.sty")), fs.statSync(at("real.txt")).mode & 0o777]).toEqual([
    "real.txt",
    0o751,
  ]);
  expect([fs.readFileSync(at("twin.txt"), "utf8"), fs.statSync(at("c.sty")).mtimeMs]).toEqual([GOOD, 1000]);
});

it("loses nothing when the write fails", () => {
  const text = `${BAD}\n${"% filler\n".repeat(1000)}`;
  const cwd = temporaryFolder({ "a.sty": text });
  const result = shell("trap '' XFSZ; ulimit -f 2; l3regex check a.sty --fix", { cwd });
  expect(result).toMatchObject({ status: 2, stderr: "l3regex: cannot write a.sty: file too large\n" });
  expect([fs.readdirSync(cwd), fs.readFileSync(join(cwd, "a.sty"), "utf8")]).toEqual([["a.sty"], text]);
});

it("leaves a file alone that has changed meanwhile", () => {
  const path = join(temporaryFolder({ "a.sty": "newer" }), "a.sty");
  expect(() => replaceFile(path, Buffer.from("older"), Buffer.from("fixed"))).toThrow(/has changed/);
  expect(fs.readFileSync(path, "utf8")).toBe("newer");
});
