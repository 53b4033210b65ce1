import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const DOCS = readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));

function anchorsOf(page) {
  const headings = readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm);
  return [...headings].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

const { files } = JSON.parse(readFileSync("package.json", "utf8"));
const isShipped = (path) =>
  [...files, "README.md", "LICENSE"].some((each) => `${path}/`.startsWith(`${each}/`));

function isBroken(page, link) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  if (!existsSync(target) || !isShipped(target)) return true;
  return anchor !== undefined && target.endsWith(".md") && !anchorsOf(target).includes(anchor);
}

test.each(["README.md", ...DOCS])("the links of %s lead somewhere, also in the installed package", (page) => {
  const prose = readFileSync(page, "utf8").replace(/^```[^]*?^```|`[^`\n]*`/gm, "");
  const links = [...prose.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
  expect(links.filter((link) => isBroken(page, link))).toEqual([]);
});

test("the README lists every page", () => {
  const readme = readFileSync("README.md", "utf8");
  expect(DOCS.filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});
