import { describe, expect, it } from "vitest";
import { hasBrowser, sharedBrowser } from "./browser";

const tex = String.raw;

describe.skipIf(!hasBrowser)("advice on the page", () => {
  const { open, visit, write } = sharedBrowser();

  it("explains each piece, and lights it in the form, the regex and the subject", async () => {
    const tab = await open({ op: "match", regex: tex`a  \d +`, subject: "a12" });
    await tab.page.locator(".meaning .line", { hasText: "a digit, 1 or more times" }).hover().then(tab.idle);
    expect(await Promise.all([".editor mark", ".piece.linked", ".token.linked b"].map(tab.text))).toEqual([
      tex`\d +`,
      tex`\d+`,
      "12",
    ]);
  });

  it("shows no green tick over a hint, and rewrites on a click", async () => {
    const tab = await open({
      op: "replace_all",
      regex: tex`(\w+)`,
      replacement: tex`\textbf{\1}`,
      subject: "cat",
    });
    expect([await tab.text(".verdict"), await tab.text(".returned")]).toEqual([
      "⚠ 1 match, with 1 hint",
      "^^Iextbf{cat}",
    ]);
    await tab.click("Rewrite");
    expect([await tab.text(".verdict"), await tab.text(".returned")]).toEqual([
      "✓ 1 match",
      tex`\textbf{cat}`,
    ]);
  });

  it("reads each text in a regime of its own", async () => {
    const tab = await open({
      op: "replace_all",
      regex: tex`(\w) ~ (\d)`,
      replacement: tex`\1 _ \2`,
      subject: "a1 and b2",
    });
    await tab.choose("Regex is read as", "expl3");
    await tab.choose("Replacement is read as", "expl3");
    expect(await tab.text(".returned")).toBe("a_1 and b_2");
    await tab.choose("Regex is read as", "source");
    expect(await tab.text(".verdict")).toContain("No match");
  });

  it("spreads a pasted call over the form, and offers that for a typed one", async () => {
    const tab = await open({ op: "match", regex: "a", subject: "a1 and b2" });
    await tab.fill("Regex", tex`\regex_replace_all:nnN { (\w) ~ (\d) } { \1 _ \2 } \l_tmpa_tl`);
    expect(await tab.page.locator(".returned").textContent()).toBe("a_1 and b_2");
    expect(await tab.field("Regex is read as").inputValue()).toBe("expl3");
    await tab.fill("Regex", tex`\regex_count:nnN`);
    expect(await tab.page.locator(".lesson", { hasText: "Cannot read" }).textContent()).toContain(
      "lacks its regex",
    );
    await tab.field("Regex").pressSequentially("{b}{bb}").then(tab.idle);
    await tab.click("Read it as a call");
    await tab.page.locator(".verdict", { hasText: "2 matches" }).waitFor();
    expect(await tab.field("Function").inputValue()).toBe("count");
  });

  it("has a button for a limit of TeX, and no advice for the command line", async () => {
    const tab = await visit(
      write({ request: { op: "match", regex: "a{33000}", subject: "a" }, maxEvents: 5 }),
    );
    expect([await tab.text(".verdict"), await tab.text("main")]).toEqual([
      expect.stringContaining("breaks down"),
      expect.not.stringContaining("--limits"),
    ]);
    await tab.click("Go on without TeX's limits");
    expect(await tab.text(".verdict")).toContain("No match");
  });
});
