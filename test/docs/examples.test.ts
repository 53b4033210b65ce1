import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as library from "../../src/index";

/** Each `js` block of a page. The comment after a `console.log` is what it prints. */
function examplesOf(page) {
  return [...readFileSync(page, "utf8").matchAll(/^```js\n([^]*?)^```/gm)].map(([, code]) => ({
    code: code.replace(/^import (\{.*\}) from "l3regex";/, "const $1 = library;"),
    output: [...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => line),
  }));
}

describe.each(["README.md", "docs/api.md"])("%s", (page) => {
  test.each(examplesOf(page))("example %#", ({ code, output }) => {
    const printed = [];
    new Function("library", "console", code)(library, { log: (...values) => printed.push(values.join(" ")) });
    expect(printed).not.toEqual([]);
    expect(printed).toEqual(output);
  });
});
