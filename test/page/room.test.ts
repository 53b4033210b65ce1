import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { hasBrowser, sharedBrowser } from "./browser";

const tex = String.raw;
const LENGTH = {
  op: "extract_all",
  regex: tex`\A([\+\-]?)(\d+\.?\d*|\.\d+)\s*(pt|mm|cm|in|em|ex)\Z`,
  subject: "-12.5 cm",
};
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

describe.skipIf(!hasBrowser)("room on the page", () => {
  const { open } = sharedBrowser();
  const boxOf = (tab, selector) => tab.page.locator(selector).first().boundingBox();
  const centreOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

  /** How many of these lie wholly within that box. */
  const countWithin = (tab, box, selector) =>
    tab.page.locator(box).evaluate((element, selector) => {
      const outer = element.getBoundingClientRect();
      const isWithin = ({ top, bottom, left, right }) =>
        top >= outer.top - 1 &&
        bottom <= outer.bottom + 1 &&
        left >= outer.left - 1 &&
        right <= outer.right + 1;
      return [...element.querySelectorAll(selector)].filter((each) => isWithin(each.getBoundingClientRect()))
        .length;
    }, selector);

  async function drag(tab, [x, y], [right, down]) {
    await tab.page.mouse.move(x, y);
    await tab.page.mouse.down();
    await tab.page.mouse.move(x + right, y + down, { steps: 2 });
    await tab.page.mouse.up();
    await tab.idle();
  }

  async function seriousFaults(tab) {
    await tab.page.evaluate(AXE);
    const { violations } = await tab.page.evaluate(() => axe.run({ resultTypes: ["violations"] }));
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id }) => id);
  }

  it("keeps the stack from a newcomer, gives the source 20 lines on a small laptop, and passes axe-core", async () => {
    const tab = await open(LENGTH, { viewport: { width: 1366, height: 650 } });
    expect([await tab.texts(".stack, .code"), await seriousFaults(tab)]).toEqual([[], []]);
    expect(await tab.page.locator(".result").getAttribute("aria-live")).toBe("polite");
    await tab.click("Macros");
    expect(await tab.text(".code .legend")).toBe(tex`\__regex_match_one_token:nnN`);
    expect(await countWithin(tab, ".port", "pre")).toBeGreaterThanOrEqual(20);
    expect(await countWithin(tab, ".port", "pre.current")).toBeGreaterThan(0);
    expect(await seriousFaults(tab)).toEqual([]);
  });

  it("resizes and maximises its panes, by mouse and by keyboard, and remembers their sizes", async () => {
    const tab = await open({ op: "match", regex: "a", subject: "a" });
    const height = async () => (await boxOf(tab, ".automata")).height;
    const divider = tab.page.getByRole("separator", { name: "Resize the automaton and the threads" });
    const usual = await height();
    await drag(tab, centreOf(await divider.boundingBox()), [0, -60]);
    expect(Math.abs((await height()) - (usual - 60))).toBeLessThan(8);
    const [dragged, index] = [await height(), await tab.index()];
    await divider.focus();
    await tab.press("ArrowDown", "ArrowDown");
    const resized = await height();
    expect([resized > dragged + 20, await tab.index()]).toEqual([true, index]);
    await tab.page.reload().then(tab.idle);
    expect(await height()).toBeCloseTo(resized, 0);
    await divider.dblclick();
    expect(await height()).toBeCloseTo(usual, 0);

    await tab.click("Maximise the automaton pane");
    expect((await boxOf(tab, ".automata")).width).toBeGreaterThan(1300);
    expect([await tab.field("Regex").isVisible(), await tab.button("Play").isVisible()]).toEqual([
      false,
      true,
    ]);
    await tab.press("Escape");
    expect(await height()).toBeCloseTo(usual, 0);
    await tab.click("Macros");
    await tab.page.locator(".stack .frame").first().focus();
    await tab.press("m");
    const { width, height: tall } = await boxOf(tab, ".stack");
    expect([width > 1300, tall > 500, await tab.button("Play").isVisible()]).toEqual([true, true, true]);
  });

  it("zooms, pans and follows the current state, and Tab reaches states and tokens", async () => {
    const tab = await open(LENGTH);
    const node = () => boxOf(tab, '.node[data-state="21"] rect');
    const [usual, index] = [await node(), await tab.index()];
    await tab.click("Zoom in");
    expect((await node()).width / usual.width).toBeCloseTo(1.3, 1);
    await tab.click("Fit");
    expect(await countWithin(tab, ".canvas", ".node")).toBe(43);
    const fitted = await node();
    await tab.page.mouse.move(...centreOf(fitted));
    for (let turn = 0; turn < 4; turn++) await tab.page.mouse.wheel(0, -100).then(tab.idle);
    const near = await node();
    expect(near.width).toBeGreaterThan(2 * fitted.width);
    expect(Math.abs(centreOf(near)[0] - centreOf(fitted)[0])).toBeLessThan(5);
    await drag(tab, centreOf(near), [-100, 0]);
    expect([Math.round((await node()).x - near.x), await tab.index()]).toEqual([-100, index]);
    for (const state of [5, 42]) {
      await tab.breakAt(`state ${state}`);
      await tab.press("c");
      expect(await countWithin(tab, ".canvas", `.node.current[data-state="${state}"]`)).toBe(1);
      await tab.click(`Remove state ${state}`);
    }

    await tab.page.locator(".sentence").focus();
    const stops = [];
    for (let count = 0; count < 21; count++) {
      await tab.page.keyboard.press("Tab");
      stops.push(await tab.page.evaluate(() => document.activeElement.classList[0]));
    }
    expect(stops.filter((name) => ["piece", "token", "node", "line"].includes(name))).toEqual([
      "piece",
      "token",
      "node",
      "line",
    ]);
    await tab.page.locator('.token[tabindex="0"]').focus();
    await tab.press("Home", "ArrowRight", "Enter");
    expect(await tab.text(".sentence")).toMatch(/^Reads 1.* at position 3/);
    await tab.page.locator('.node[tabindex="0"]').focus();
    await tab.press("End");
    expect(await countWithin(tab, ".canvas", '.node:focus[data-state="43"]')).toBe(1);
    const before = await node();
    await tab.press("-", "Control+ArrowLeft");
    expect((await node()).width).toBeLessThan(before.width);
  });
});
