import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { Session } from "../../src/debugger/page/model/session";
import { EXAMPLES } from "../../src/debugger/page/state/gallery";
import LINKS from "../fixtures/page/links-v1.json";
import { hasLatex } from "../latex/installed";
import { callCli, runCli, temporaryFolder } from "../support/cli";
import { hasBrowser, sharedBrowser } from "./browser";

function compile({ name, text }) {
  const cwd = temporaryFolder({ [name]: text });
  return spawnSync("pdflatex", ["-interaction=nonstopmode", name], { cwd, encoding: "latin1" });
}

describe.skipIf(!hasBrowser)("sharing from the page", () => {
  const { open, visit, write } = sharedBrowser();

  it("a copied link restores the texts, the settings and the step, and so does a reload", async () => {
    const tab = await open();
    await tab.fill("Subject", 'x=1 & "é"+#');
    await tab.choose("Engine", "luatex");
    await tab.click("Step back");
    await tab.click("Copy link");
    await tab.page.getByRole("status").waitFor();
    const stateOf = async (each) => [
      await each.text(".stage"),
      await each.field("Subject").inputValue(),
      await each.field("Engine").inputValue(),
    ];
    const before = await stateOf(tab);
    expect(await stateOf(await visit(await tab.page.evaluate(() => navigator.clipboard.readText())))).toEqual(
      before,
    );
    await tab.page.reload().then(tab.idle);
    expect(await stateOf(tab)).toEqual(before);
  });

  it("opens the links of version 1, also in a tab that is open", async () => {
    const address = write({});
    const tab = await visit(address + LINKS[1].fragment);
    expect([await tab.index(), await tab.text(".verdict")]).toEqual([
      7,
      expect.stringContaining("2 matches"),
    ]);
    await tab.page.goto(address + LINKS[2].fragment);
    await tab.page.getByText("A match of case 2", { exact: false }).first().waitFor();
    expect(await tab.field("Regex 2").inputValue()).toBe("a");
  });

  it.each([
    [LINKS[0].fragment.slice(0, 40), "cut short"],
    ["#v=1&request=%7B%22op%22%3A%22match%22%7D", "regex: is required"],
    ["#v=9&x", "version 9"],
  ])("complains of %s, and opens the file's own request", async (fragment, complaint) => {
    const tab = await visit(write({ request: { op: "match", regex: "z", subject: "" } }) + fragment);
    expect([await tab.text(".notice"), await tab.field("Regex").inputValue()]).toEqual([
      expect.stringContaining(complaint),
      "z",
    ]);
  });

  it("a reload shows a file that was written anew, not the old address", async () => {
    const tab = await visit(write({ request: { op: "match", regex: "old", subject: "" } }));
    await tab.page.waitForURL(/#v=1/);
    write({ request: { op: "match", regex: "new", subject: "" } });
    await tab.page.reload().then(tab.idle);
    expect(await tab.field("Regex").inputValue()).toBe("new");
  });

  it("debug --html writes a page with the original, whose saved case verify accepts", async () => {
    const cwd = temporaryFolder({
      "my.dtx": "%<@@=regex>\n\\cs_new:Npn \\@@_group_end_replace:N { </script> }",
    });
    expect(
      runCli(["debug", "a+", "baa", "--replace", "x", "--html", "out.html", "--source", "my.dtx"], { cwd }),
    ).toMatchObject({
      status: 0,
    });
    const tab = await visit(pathToFileURL(join(cwd, "out.html")).href);
    await tab.click("Macros");
    expect(await tab.text(".original pre")).toContain("{ </script> }");
    const { name, text } = await tab.save("Save case");
    expect(JSON.parse(text).expect).toEqual({ matched: true, tokens: ["L:b", "L:x"], messages: [] });
    expect(await callCli(["verify", name], { cwd: temporaryFolder({ [name]: text }) })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("1 of 1"),
    });
  });

  it.skipIf(!hasLatex)("the saved .tex runs in LaTeX", async () => {
    const tab = await open({
      op: "count",
      regex: String.raw`\w+`,
      subject: "one two % three\n\\end{document}",
    });
    expect(compile(await tab.save("Save .tex"))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/count: 3[^]*1 page/),
    });
  });
});

it.skipIf(!hasLatex)("LaTeX agrees with the page on whether each example of the gallery matches", () => {
  for (const { title, request } of EXAMPLES) {
    const session = new Session();
    const { overview } = session.open(request, undefined, { to: 0 });
    const { status, stdout } = compile(session.export("tex"));
    expect(stdout, title).toContain(`matched: ${overview.tone === "good"}`);
    expect(status, title).toBe(overview.messages.items.length > 0 ? 1 : 0);
  }
});

it("playground writes the page, and hands its address to the browser", () => {
  const cwd = temporaryFolder();
  const { status, stdout, stderr } = runCli(["playground", "--html", "a b.html"], {
    cwd,
    env: { ...process.env, BROWSER: "no-such-browser" },
  });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^file:.*\/a%20b\.html\n$/)]);
  expect(stderr).toContain("cannot run no-such-browser");
  expect(readFileSync(join(cwd, "a b.html"), "utf8")).toMatch(/^<!doctype html>/);
});
