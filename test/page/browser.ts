import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, inject, onTestFinished } from "vitest";
import { withStart } from "../../src/cli/shared/html";
import { EXAMPLES } from "../../src/debugger/page/state/gallery";
import { DEFAULT_MAX_EVENTS } from "../../src/debugger/recording/caps";
import { linkFragment } from "../../src/debugger/recording/link";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";

export const hasBrowser = existsSync(executablePath);

/** A tab, with shorthands. Each action waits until the page has caught up with it. */
function driver(page) {
  const idle = () =>
    page.evaluate(async () => {
      // Each frame that is asked for costs the browser far more than a timer.
      const isBusy = () =>
        !document.querySelector("main[aria-busy=false]") || document.querySelector(".pending");
      do {
        while (isBusy()) await new Promise((done) => setTimeout(done, 15));
        await new Promise(requestAnimationFrame);
      } while (isBusy());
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

const LAPTOP = { width: 1366, height: 720 };

/** The files of a worker share a browser, which ends with that worker, and most of their tests share one tab. */
const shared = { opened: 0 };

async function newTab(address, options) {
  const browser = await (shared.browser ??= chromium.launch({ executablePath, args: ["--disable-gpu"] }));
  const context = await browser.newContext({ viewport: LAPTOP, offline: true, ...options });
  const faults = [];
  context.on("console", (message) => faults.push(`console: ${message.text()}`));
  context.on("weberror", (error) => faults.push(`error: ${error.error()}`));
  context.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  const own = new Set([address.split("#")[0]]);
  context.on("request", (request) => {
    if (!request.url().startsWith("blob:") && !own.has(request.url()))
      faults.push(`request: ${request.url()}`);
  });
  const tab = driver(await context.newPage());
  await tab.page.goto(address).then(tab.idle);
  return { ...tab, faults, own };
}

/** Takes back what a test may have changed and a link does not restore. */
function tidy() {
  const press = (selector, text) =>
    [...document.querySelectorAll(selector)]
      .filter((each) => text === undefined || each.textContent === text)
      .forEach((each) => each.click());
  document.querySelector("dialog").close();
  press('.stop button, .maximise[aria-pressed="true"], [aria-label=Pause], details[open] > summary');
  for (const text of ["Forget the original", "Steps", "Drawing"]) press("button", text);
  press(".inspector .tabs button:first-child");
  document.activeElement.blur();
  localStorage.clear();
}

/** A test fails if its page logs anything, throws, or asks for anything beyond itself. */
export function sharedBrowser() {
  const built = join(inject("built"), "debugger.html");
  const home = pathToFileURL(built).href;
  let folder;
  beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), "l3regex-page-"))));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function write(start) {
    writeFileSync(join(folder, "page.html"), withStart(readFileSync(built, "utf8"), start));
    return pathToFileURL(join(folder, "page.html")).href;
  }

  async function sharedTab(address) {
    const tab = await (shared.tab ??= newTab(address, {
      permissions: ["clipboard-read", "clipboard-write"],
    }));
    onTestFinished(async ({ task }) => {
      if (task.result.state === "fail") shared.tab = undefined;
      else await tab.page.evaluate(tidy).then(tab.idle);
      expect(tab.faults.splice(0)).toEqual([]);
    });
    tab.own.add(address.split("#")[0]);
    return tab;
  }

  /** Loads the page anew. */
  async function visit(address) {
    const isLoaded = shared.tab !== undefined;
    const tab = await sharedTab(address);
    if (!isLoaded) return tab;
    await tab.page.setViewportSize(LAPTOP);
    await tab.page.goto("about:blank");
    await tab.page.goto(address).then(tab.idle);
    return tab;
  }

  /** Follows a link in the page that is loaded, which is much faster. */
  async function open(request = EXAMPLES[0].request, { viewport = LAPTOP, colorScheme = "light" } = {}) {
    const tab = await sharedTab(home);
    await tab.page.setViewportSize(viewport);
    await tab.page.emulateMedia({ colorScheme });
    // An address that the page is about to write would replace the link.
    await tab.page.evaluate(() => new Promise((done) => setTimeout(done, 450)));
    await tab.page.goto(
      `${home}${linkFragment(request, undefined, DEFAULT_MAX_EVENTS)}&opened=${++shared.opened}`,
    );
    // The page writes its own address once it has shown the request.
    await tab.page.waitForFunction((count) => !location.hash.endsWith(`=${count}`), shared.opened, {
      polling: 50,
    });
    await tab.idle();
    return tab;
  }

  return { write, visit, open };
}
