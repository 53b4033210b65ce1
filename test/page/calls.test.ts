import { describe, expect, it } from "vitest";
import { pageCalls } from "../../src/cli/commands/debug/page-calls";
import { hasBrowser, sharedBrowser } from "./browser";

describe.skipIf(!hasBrowser)("the page's list of calls", () => {
  const { write, visit } = sharedBrowser();
  const calls = pageCalls(
    Array.from({ length: 450 }, (_, index) => ({
      number: index + 1,
      request: {
        op: "match",
        regex: ["C:d"],
        subject: `<b>${index + 1}`,
        where: { file: "a.tex", line: index + 1 },
      },
    })),
  );

  it("lists the searches of pasted code, and starts at the last", async () => {
    const tab = await visit(write({ request: { op: "match", regex: "a", subject: "red cup" } }));
    const replace = (texts) => `\\regex_replace_all:nnN ${texts} \\l_tmpa_tl`;
    await tab.fill("Regex", `\\my_log: ${replace("{red} {blue}")}\n${replace("{cup} {mug}")}`);
    await tab.page.locator(".call.current").waitFor().then(tab.idle);
    expect([await tab.text(".returned"), await tab.text(".call.current b")]).toEqual(["blue mug", "#2"]);
    expect(await tab.text(".lesson")).toContain("\\my_log: is not defined");
    await tab.page.locator(".call", { hasText: "line 1" }).click().then(tab.idle);
    expect(await tab.text(".returned")).toBe("blue cup");
  });

  it("starts at the chosen call, finds another, and opens it", async () => {
    const tab = await visit(write({ calls, call: 300, request: calls[299].request }));
    expect(await tab.text(".call.current")).toBe("#300 a.tex:300 match \\d on <b>300");
    await tab.click("Later calls");
    expect(await tab.texts(".call b")).toHaveLength(50);
    await tab.fill("Find a call", "a.tex:4");
    expect(await tab.texts(".call b")).toEqual(["#4"]);
    await tab.page.locator(".call").click().then(tab.idle);
    expect(await tab.field("Subject").inputValue()).toBe("<b>4");
    expect(await tab.text(".call.current b")).toBe("#4");
    await tab.fill("Subject", "x");
    expect(await tab.texts(".call.current")).toEqual([]);
  });
});
