import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, inject, onTestFinished } from "vitest";
import { withStart } from "../../src/cli/shared/html";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";

export const hasBrowser = existsSync(executablePath);

/** A tab, with shorthands. Each action waits until the page has caught up with it. */
function driver(page) {
  const idle = () =>
    page.evaluate(async () => {
      do await new Promise(requestAnimationFrame);
      while (!document.querySelector("main[aria-busy=false]") || document.querySelector(".pending"));
    });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (label) =>
    page.getByLabel(label, { exact: true }).or(page.getByRole("combobox", { name: label, exact: true }));
  const texts = (selector) => page.locator(selector).allTextContents();
  return {
    page,
    idle,
    button,
    field,
    texts,
    text: async (selector) => (await texts(selector)).join(""),
    index: async () => Number(await field("Timeline").inputValue()),
    fill: (label, text) => field(label).fill(text).then(idle),
    choose: (label, value) => field(label).selectOption(value).then(idle),
    click: (name) => button(name).click().then(idle),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
      await idle();
    },
    async breakAt(text) {
      await field("New breakpoint").fill(text);
      await page.keyboard.press("Enter");
      await page.waitForFunction(
        () => !document.querySelector(".deeper input").value || document.querySelector(".complaint"),
      );
      await page.keyboard.press("Escape");
    },
    async save(name) {
      const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
      return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
    },
  };
}

/** The files of a worker share it, and it ends with that worker. */
let launching;

/** A test fails if its page logs anything, throws, or asks for anything beyond itself. */
export function sharedBrowser() {
  let browser, html, folder;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "l3regex-page-"));
    html = readFileSync(join(inject("built"), "debugger.html"), "utf8");
    browser = await (launching ??= chromium.launch({ executablePath }));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function write(start) {
    writeFileSync(join(folder, "page.html"), withStart(html, start));
    return pathToFileURL(join(folder, "page.html")).href;
  }

  async function visit(address, options) {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 720 },
      offline: true,
      ...options,
    });
    const faults = [];
    context.on("console", (message) => faults.push(`console: ${message.text()}`));
    context.on("weberror", (error) => faults.push(`error: ${error.error()}`));
    context.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    context.on("request", (request) => {
      const isOwn = request.url().startsWith("blob:") || request.url() === address.split("#")[0];
      if (!isOwn) faults.push(`request: ${request.url()}`);
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const tab = driver(await context.newPage());
    await tab.page.goto(address);
    await tab.idle();
    return tab;
  }

  return { write, visit, open: (request, options) => visit(write({ request }), options) };
}
