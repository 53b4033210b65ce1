import { describe, expect, it } from "vitest";
import { hasBrowser, sharedBrowser } from "./browser";

const tex = String.raw;
const REQUEST = { op: "match", regex: "ab", subject: "xab" };
const STORE = tex`\__regex_store_state:n`;
const MADE_UP_ORIGINAL = tex`%<@@=regex>
% \begin{macro}{\@@_store_state:n}
%   Words of <i>ours</i> on |#1|.
\cs_new:Npn \@@_store_state:n #1
  { <b>made up</b> \@@_store_submatches:nn }
`;

describe.skipIf(!hasBrowser)("the page's macro depth", () => {
  const { open, visit } = sharedBrowser();
  const variable = (tab, name) =>
    tab.page.locator(".inspector .register", { hasText: name }).locator("b").textContent();

  it("runs to a breakpoint, steps out and back, and shows the stack, a variable and the source", async () => {
    const tab = await open(REQUEST);
    await tab.breakAt(tex`\@@_store_state:n`);
    await tab.click("First step");
    await tab.click("Run to the next breakpoint");
    const [entering, stack] = [await tab.text(".sentence"), await tab.texts(".stack b")];
    expect(entering).toBe(`Enters ${STORE} {1}`);
    expect(await tab.text(".stop.hit")).toMatch(
      /^macro \\__regex_store_state:nreached \d+ times; this is stop 1/,
    );
    expect([stack[0], stack[1], stack.at(-1)]).toEqual([
      STORE,
      tex`\__regex_match_once_init:`,
      tex`\regex_match:nnTF`,
    ]);
    expect(await tab.text(".port")).toContain('"__regex_store_state:n"');
    expect(await tab.page.locator(".code a").getAttribute("href")).toMatch(
      /2024-01-04\/l3kernel\/l3regex\.dtx#L\d+$/,
    );
    expect((await tab.texts(".inspector h3"))[0]).toBe("match");
    const before = Number(await variable(tab, "max_thread_int"));

    await tab.click("Step out");
    expect([await tab.text(".sentence"), await variable(tab, "max_thread_int")]).toEqual([
      `Leaves ${STORE}`,
      String(before + 1),
    ]);
    await tab.click("Step back");
    expect(await tab.texts(".stack b")).toEqual([expect.any(String), ...stack]);
    await tab.click("Run back to a breakpoint");
    expect([await tab.text(".sentence"), await variable(tab, "max_thread_int")]).toEqual([
      entering,
      String(before),
    ]);

    await tab.press("n", "N");
    expect(await tab.text(".sentence")).toBe(entering);
    await tab.page.locator(".stack .frame").nth(1).click().then(tab.idle);
    expect(await tab.texts(".port .current")).toEqual(["  storeState(r, r.minState.value);"]);
    await tab.press("ArrowDown", "Enter");
    expect(await tab.texts(".port .current")).toEqual(["  matchOnceInit(r);"]);
    await tab.page.locator(".stack .frame").last().click().then(tab.idle);
    expect(await tab.text(".code .legend")).toBe(tex`\regex_match:nnTF`);
    await tab.page.waitForURL(/offset=/);
    await tab.click("Copy link");
    expect(await (await visit(tab.page.url())).text(".sentence")).toBe(entering);
    await tab.click("Steps");
    expect(await tab.text(".sentence")).not.toContain("Enters");
  });

  it("stops at a position, a state and a change, and keeps its breakpoints through an edit", async () => {
    const tab = await open(REQUEST);
    await tab.breakAt("macro nonsense");
    expect(await tab.text(".complaint")).toContain("no such macro: nonsense. The nearest are");
    await tab.breakAt("position 3");
    await tab.press("c");
    expect(await tab.text(".sentence")).toMatch(/^Reads a.* at position 3/);
    await tab.breakAt("state 5");
    await tab.press("c");
    expect(await tab.text(".stop.hit code")).toBe("state 5");
    await tab.click("Remove state 5");
    await tab.click("Variables");
    await tab.click(tex`Watch \l__regex_curr_pos_int`);
    await tab.press("c");
    expect(await tab.text(".stop.hit code")).toBe(tex`watch \l__regex_curr_pos_int = 5`);
    await tab.fill("Subject", "");
    expect(await tab.texts(".stop small")).toEqual(["never reached", expect.stringContaining("changed")]);
  });

  it("counts the calls, and shows a chosen or dropped original beside the port", async () => {
    const tab = await open(REQUEST);
    await tab.click("Macros");
    await tab.click("Profile");
    const calls = await tab.page.locator(".profile .register", { hasText: STORE }).locator("b").textContent();
    await tab.click(`Break at ${STORE}`);
    await tab.press("c");
    expect(await tab.text(".stop")).toContain(`reached ${calls} times`);
    await tab.click("Source");
    const buffer = Buffer.from(`\ufeff${MADE_UP_ORIGINAL}`, "utf16le");
    await tab
      .field("Open the original…")
      .setInputFiles({ name: "l3regex.dtx", mimeType: "text/plain", buffer });
    await tab.page.locator(".original pre").first().waitFor();
    expect(await tab.texts(".original pre")).toEqual(MADE_UP_ORIGINAL.split("\n").slice(3, 5));
    expect(await tab.text(".commentary")).toBe("Words of <i>ours</i> on #1.");
    await tab.press("Escape", "s", "u");
    expect(await tab.text(".original .current mark")).toBe(tex`\@@_store_submatches:nn`);
    const dataTransfer = await tab.page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["hello"], "notes.txt"));
      return transfer;
    });
    await tab.page.dispatchEvent("main", "drop", { dataTransfer });
    expect(await tab.page.getByRole("status").textContent()).toContain(
      "notes.txt defines no macro of l3regex",
    );
    expect(await tab.text(".original")).toContain("made up");
    await tab.page.reload().then(tab.idle);
    await tab.click("Macros");
    expect(await tab.text(".original")).toContain("l3regex.dtx");
    await tab.click("Forget the original");
    expect([await tab.text(".original"), await tab.page.evaluate(() => localStorage.length)]).toEqual([
      expect.stringContaining("To read the original"),
      0,
    ]);
  });

  it("plays on Space after a click on a tab, but presses a button that the keyboard has reached", async () => {
    const tab = await open(REQUEST);
    await tab.click("All steps");
    await tab.press("Space");
    await tab.button("Pause").waitFor();
    await tab.press("Space", "Tab", "Space");
    expect([
      await tab.text(".inspector .tabs [aria-pressed=true]"),
      await tab.button("Play").count(),
    ]).toEqual(["Changes", 1]);
  });

  it("cuts off no legend, and does not scroll sideways, on a phone", async () => {
    const tab = await open(REQUEST, { viewport: { width: 360, height: 780 } });
    const legend = await tab.page.locator(".automata .legend").boundingBox();
    await tab.breakAt("action_start_wildcard if curr_pos = 3");
    await tab.press("c", "u");
    expect(await tab.text(".held mark")).toContain(tex`\__regex_action_start_wildcard:N`);
    const overflows = await tab.page
      .locator("html, .legend, .panel > header")
      .evaluateAll((all) =>
        all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.className),
      );
    expect([legend.width > 250, overflows]).toEqual([true, []]);
  });
});
