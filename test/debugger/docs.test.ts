import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as api from "../../src";

const [tour, manual] = ["tour.md", "debugger.md"].map((page) => readFileSync(`docs/${page}`, "utf8"));

describe("links", () => {
  const links = [...(tour + manual).matchAll(/\[([^[\]]+)]\(([^)#]+)\)/g)].map(([, text, path]) => [
    text,
    join("docs", path),
  ]);

  test.each(links)("%s leads to %s", (text, path) => {
    expect(existsSync(path)).toBe(true);
    const [, name] = /^`(\w+)`$/.exec(text) ?? [];
    if (name)
      expect(readFileSync(path, "utf8")).toMatch(new RegExp(`(function|const|class) ${name}\\b`, "m"));
  });
});

describe("the table of causes", () => {
  const section = manual.slice(
    manual.indexOf("## Why there is no match"),
    manual.indexOf("## The automaton"),
  );
  const rows = [...section.matchAll(/^\| `(.*?)` +\| `(.*?)` +\| (.*?) +\|$/gm)].map((row) => row.slice(1));

  test.each(rows)("%s on %s", (regex, subject, says) => {
    expect(api.record({ op: "match", regex, subject }).failure.text).toContain(says);
  });
});

test("the example of the API prints what its comments say", () => {
  const [, code] = /```js\nimport .*\n([^]*?)```/.exec(manual);
  const printed = [];
  const scope = { ...api, console: { log: (value) => printed.push(String(value)) } };
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  expect(printed).toEqual([...code.matchAll(/\/\/ (.*)/g)].map(([, comment]) => comment));
});
