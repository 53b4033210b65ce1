import { describe, expect, it } from "vitest";
import { hasBrowser, sharedBrowser } from "./browser";

describe.skipIf(!hasBrowser)("the page, on bad input", () => {
  const { open, visit, write } = sharedBrowser();

  it("keeps markup, quotes and backslashes as text", async () => {
    const text = String.raw`</script><!--<img src=x onerror="alert('$&')">\N&amp;`;
    const regex = String.raw`\<\/script\>|</script>|["'\\&]`;
    const tab = await open({ op: "replace_once", regex, replacement: "<b>", subject: { str: text } });
    expect([await tab.field("Regex").inputValue(), await tab.field("Subject").inputValue()]).toEqual([
      regex,
      text,
    ]);
    expect(await tab.text(".subject .token b")).toBe(`${text.replaceAll(" ", "␣")}end`);
    expect(await tab.text(".returned")).toBe(text.replace("</script>", "<b>"));
    expect(await tab.texts(".edge text")).toContain(String.raw`["'\\&]`);
    expect(await tab.page.locator("img, .returned b, #app script").count()).toBe(0);
  });

  it("falls back to the table for an automaton that is too large to draw", async () => {
    const tab = await open({ op: "match", regex: "a{300}", subject: "a" });
    expect(await tab.text(".obstacle")).toContain("305 states");
    expect([await tab.texts(".drawing"), await tab.text(".states .current")]).toEqual([
      [],
      expect.stringContaining("read a"),
    ]);
    await tab.fill("Regex", "a{3}");
    expect([await tab.texts(".obstacle"), (await tab.texts(".node")).length]).toEqual([[], 8]);
  });

  it("says where the recording stops, gives the whole result, and can record more", async () => {
    const tab = await visit(
      write({ request: { op: "count", regex: "a", subject: "a".repeat(999) }, maxEvents: 100 }),
    );
    expect([await tab.text(".verdict"), await tab.text(".truncated")]).toEqual([
      expect.stringContaining("999 matches"),
      expect.stringContaining("100 events"),
    ]);
    await tab.click("Record up to 400");
    expect(await tab.text(".counter")).toContain("/ 399");
  });

  it("stays alive during a long run, which Stop or an edit ends", async () => {
    const tab = await visit(
      write({
        request: { op: "count", regex: "a", subject: "ab".repeat(30_000), limits: "none" },
        maxEvents: 50,
      }),
    );
    const startLongRun = () => tab.field("Regex").fill(".{9000}c|.{9000}d");
    await startLongRun();
    await tab.click("Stop");
    expect(await tab.text(".problem")).toContain("Stopped");
    await tab.fill("Regex", "ab");
    await startLongRun();
    await tab.button("Stop").waitFor();
    await tab.fill("Regex", "b");
    expect(await tab.text(".verdict")).toContain("30000 matches");
  });

  it("names what is wrong with a text or a setting, and recovers", async () => {
    const tab = await open({ op: "match", regex: "a", subject: "a" });
    await tab.fill("Subject", "a}");
    expect(await tab.text(".problem")).toMatch(/^subject: .* column 2\./);
    await tab.click("Read it as a string");
    expect(await tab.text(".verdict")).toContain("1 match");
    await tab.choose("Subject is read as", "tokens");
    expect(await tab.text(".problem")).toContain("expected a list of tokens");
    await tab.fill("Subject", '["L:c"]');
    await tab.fill("Release", "1999");
    expect(await tab.text(".problem")).toContain('release: "1999"');
    await tab.fill("Release", "");
    await tab.choose("Function", "extract_all");
    await tab.fill("Regex", String.raw`(\Ka)?`);
    expect(await tab.text(".verdict")).toContain("LaTeX breaks down");
  });
});
