import { describe, expect, it } from "vitest";
import { record } from "../../src/debugger/recording/record";
import { EXAMPLES } from "../../src/debugger/page/state/gallery";
import { hasBrowser, sharedBrowser } from "./browser";

const tex = String.raw;
const PAIRS = { op: "extract_all", regex: tex`(\w+)=(\d+)`, subject: "a=12" };

describe.skipIf(!hasBrowser)("the page", () => {
  const { open } = sharedBrowser();

  it("follows edits of the regex, the subject and the replacement", async () => {
    const tab = await open(PAIRS);
    expect(await tab.texts(".matches code")).toEqual(["a=12", "a", "12"]);
    await tab.field("Regex").fill("");
    await tab.field("Regex").pressSequentially("(b|c)+");
    await tab.idle();
    expect(await tab.text(".verdict")).toContain("No match");
    expect(await tab.text(".drawing")).toContain("read c");
    await tab.fill("Subject", "abc b");
    expect(await tab.text(".verdict")).toContain("2 matches");
    await tab.fill("Replacement", tex`[\0]`);
    expect(await tab.text(".returned")).toBe("a[bc] [b]");
    await tab.fill("Regex", "(b");
    expect(await tab.text(".message")).toContain("Missing right parenthesis inserted");
  });

  it("follows the engine, the regime, the release and the variables", async () => {
    const tab = await open({ op: "count", regex: ".", subject: "é _" });
    expect(await tab.text(".verdict")).toContain("4 matches");
    await tab.choose("Engine", "xetex");
    expect(await tab.texts(".subject .face small")).toEqual(["L\u200911", "S\u200910", "D\u20098", "\u00a0"]);
    await tab.choose("Regime", "expl3");
    expect(await tab.text(".verdict")).toContain("2 matches");
    await tab.fill("Regex", tex`\x{1G}`);
    expect(await tab.text(".message")).toContain("##1");
    await tab.fill("Release", "2023-01-16");
    expect(await tab.text(".message")).not.toContain("##1");
    await tab.fill("Regex", tex`\u{l_a_tl}`);
    await tab.page.getByText("Variables, catcodes").click();
    await tab.click("Add a variable");
    await tab.fill("Name of definition 1", tex`\l_a_tl`);
    await tab.fill("Value of definition 1", "_");
    expect(await tab.texts(".subject .matched b")).toEqual(["_"]);
  });

  it("steps both ways through the recording's own events", async () => {
    const { events } = record(PAIRS);
    const tab = await open(PAIRS);
    await tab.click("First step");
    await tab.press("Shift+ArrowRight");
    const first = events.findIndex(({ kind }) => kind === "token");
    const seen = [];
    const view = () =>
      tab.page
        .locator(".stage")
        .evaluate((stage) => [
          stage.textContent,
          [...stage.querySelectorAll("[class]")].map((each) => each.getAttribute("class")),
        ]);
    for (const { text, macro } of events.slice(first, first + 10)) {
      expect([await tab.text(".sentence"), await tab.text(".macro")]).toEqual([
        text.replace(/[‘’]/g, ""),
        macro,
      ]);
      seen.push(await view());
      await tab.press("ArrowRight");
    }
    while (seen.length > 0) {
      await tab.click("Step back");
      expect(await view()).toEqual(seen.pop());
    }
    await tab.press("End", "ArrowRight", "ArrowLeft", "ArrowLeft");
    expect(await tab.index()).toBe(events.length - 3);
    await tab.press("Home", "]");
    expect(await tab.text(".phases [aria-pressed=true]")).toBe("build");
    expect(await tab.texts(".node.unbuilt")).not.toEqual([]);
  });

  it("leaves the keys to a field until Escape, and plays to the end", async () => {
    const tab = await open({ op: "match", regex: "a", subject: "a" });
    const start = await tab.index();
    await tab.choose("Steps a second", "30");
    await tab.field("Regex").focus();
    await tab.press("ArrowLeft");
    expect(await tab.index()).toBe(start);
    await tab.press("Escape", "ArrowLeft");
    expect(await tab.index()).toBe(start - 1);
    await tab.press("Home", "Space");
    await tab.page.locator(".sentence", { hasText: "The function returns" }).waitFor();
    await tab.button("Play").waitFor();
    await tab.press("?");
    expect(await tab.page.getByRole("dialog").isVisible()).toBe(true);
  });

  it("links a piece of the regex, its states and its tokens", async () => {
    const tab = await open(PAIRS);
    const linked = async (target) => {
      await target.hover();
      await tab.idle();
      return Promise.all([
        tab.text(".piece.linked"),
        tab.text(".token.linked b"),
        tab.text(".node.linked title"),
      ]);
    };
    const digits = [tex`\d+`, "12", expect.stringContaining(tex`read \d`)];
    expect(await linked(tab.page.locator(".piece", { hasText: tex`\d` }))).toEqual(digits);
    expect(await linked(tab.page.locator(".node", { hasText: tex`read \d` }))).toEqual(digits);
    expect(await linked(tab.page.locator(".token", { hasText: "=" }))).toEqual([
      "=",
      "=",
      expect.stringContaining("read ="),
    ]);
    await tab.page.locator(".piece", { hasText: tex`\d` }).click();
    await tab.idle();
    expect(await tab.text(".edge.lit title")).toContain(tex`read \d`);
    await tab.fill("Replacement", tex`\2`);
    expect((await linked(tab.page.locator(".replacement .piece")))[1]).toBe("12");
  });

  it("opens at the test that failed, says why, and offers what would match", async () => {
    const tab = await open({ op: "match", regex: tex`a\cL@`, subject: "a@" });
    expect(await tab.text(".explanation, .advice")).toMatch(/another catcode[^]*fails on @/);
    expect([await tab.text(".token.refused b"), await tab.text(".edge.failed text")]).toEqual([
      "@",
      tex`\cL@`,
    ]);
    await tab.button("Apply").or(tab.button("Rewrite")).first().click();
    await tab.idle();
    expect(await tab.text(".verdict")).toContain("1 match");
  });

  it("shows the nested match, the raw registers and what a step changed", async () => {
    const request = { op: "match", regex: tex`\c{e.*}`, subject: tex`\em` };
    const tab = await open(request);
    await tab.fill(
      "Timeline",
      String(record(request).events.findIndex(({ nested, kind }) => nested && kind === "token")),
    );
    expect(await tab.texts(".machine.nested .token b")).toEqual(["e", "m", "end"]);
    expect(await tab.text(".machine.nested .drawing")).toContain("read e");
    await tab.click("Raw toks");
    expect(await tab.text(".outer .states")).toContain(tex`\toks1\__regex_action_start_wildcard:N`);
    await tab.click("Changes");
    expect(await tab.text(".inspector")).toContain(tex`\l__regex_curr_pos_int`);
  });

  it("draws every example of the gallery", async () => {
    const tab = await open();
    for (const { title, request } of EXAMPLES) {
      await tab.choose("Examples", title);
      expect(await tab.field("Subject").inputValue()).toBe(request.subject);
      expect([await tab.texts(".problem"), (await tab.texts(".lesson, .drawing")).length], title).toEqual([
        [],
        2,
      ]);
    }
  });

  it("follows the system's theme unless one is chosen, and fits a laptop", async () => {
    const tab = await open(PAIRS, { colorScheme: "dark" });
    const red = () =>
      tab.page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)));
    expect(await red()).toBeLessThan(50);
    await tab.choose("Theme", "light");
    expect(await red()).toBeGreaterThan(200);
    expect(await tab.page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight])).toEqual([
      1366, 720,
    ]);
    await tab.choose("Theme", "light dark");
  });
});
