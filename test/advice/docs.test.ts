import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { FINDING_NAMES } from "../../src/advice/source/fault";
import { HINT_NAMES } from "../../src/index";
import { ROOT, callCli, shell, temporaryFolder } from "../support/cli";

const read = (name) => readFileSync(join(ROOT, "docs", name), "utf8");

describe("docs/hints.md", () => {
  const items = read("hints.md").matchAll(/^- `([a-z-]+)`.*\. `([^`]*)`(?: → `(.*)`)?$/gm);
  const rows = [...items].map((row) => row.slice(1));

  it("lists each hint", () => expect(rows.map(([name]) => name).sort()).toEqual([...HINT_NAMES].sort()));

  it.each(rows)("%s comes from %s", async (name, command, rewrite) => {
    const args = command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
    const { stderr } = await callCli([...args, "--hints"]);
    const names = new Set(stderr.match(/(?<=^hint: .*\[)[a-z-]+(?=\]$)/gm));
    expect([[...names], /try: (.*)/.exec(stderr)?.[1]]).toEqual([[name], rewrite]);
  });
});

describe("docs/check.md", () => {
  const page = read("check.md");
  const recipe = (language) => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "m").exec(page)[1];
  const files = { "my file.sty": "\\ExplSyntaxOn\né \\regex_show:n { [z-a] a++ }\n" };

  it("lists each finding", () => expect(page.match(/(?<=^\| `)[a-z-]+/gm)).toEqual(FINDING_NAMES));

  it("has a problem matcher that reads a finding", async () => {
    const { regexp, ...groups } = JSON.parse(recipe("json")).tasks[0].problemMatcher.pattern;
    const { stdout } = await callCli(["check", "."], { cwd: temporaryFolder(files) });
    const found = new RegExp(regexp).exec(stdout.split("\n")[0]);
    expect(Object.fromEntries(Object.entries(groups).map(([key, group]) => [key, found[group]]))).toEqual({
      file: "my file.sty",
      line: "2",
      column: "20",
      severity: "error",
      message: "Range '[z-a]' out of order in character class.",
      code: "regex/range-backwards",
    });
  });

  it.skipIf(spawnSync("vim", ["--version"]).status !== 0)("fills Vim's quickfix list", () => {
    const report = `call writefile(map(getqflist(), {_, e -> bufname(e.bufnr) . e.lnum . e.type . e.col}), "list")`;
    const cwd = temporaryFolder({ ...files, "try.vim": `${recipe("vim")}silent make\n${report}\nqa!\n` });
    shell("vim -Nes -u NONE -i NONE -S try.vim 'my file.sty'", { cwd });
    expect(readFileSync(join(cwd, "list"), "utf8")).toBe("my file.sty2e20\nmy file.sty2w27\n");
  });
});
