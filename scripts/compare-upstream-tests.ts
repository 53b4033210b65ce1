// Runs the LaTeX Project's regression tests of l3regex and the modules under it, and compares each test's log with its .tlg file.
// Usage: npm run test:upstream -- CHECKOUT [PATTERN], where CHECKOUT is a folder with latex3/latex3 in it.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { runRegressionTest } from "../src/api/run";
import { comparableTlg, differences } from "../src/testing/documents/logs";

const [checkout = "", pattern = ""] = process.argv.slice(2);
const kernel = [join(checkout, "l3kernel"), checkout].find((folder) => existsSync(join(folder, "testfiles")));
if (checkout === "" || kernel === undefined) {
  console.error("Give the folder of a checkout of latex3/latex3, as in: npm run test:upstream -- ../latex3");
  process.exit(2);
}
const release = /^Release (\d{4}-\d\d-\d\d)/m.exec(readFileSync(join(kernel, "README.md"), "utf8"))?.[1];

/** The files of each group are named `m3GROUP001.lvt` and so on. */
const GROUPS = ["regex", "tl", "tlist", "tl-build", "tl-analysis", "seq", "int", "intarray", "flag"];
/** Every file of l3regex must be equal, and this share of the other tests. */
const LEAST_SHARE = 0.95;

/** The emulator loads no font, and shows no level of context inside a kernel macro. */
const FONT_NOTICE = /^(LaTeX Font Info:|\(Font\)) .*\n/gm;
const MACRO_CONTEXT = /^\\\S+ \.\.\..*\n(?=l\. \.\.\.)/gm;

/** The part before the first test, and then each test. */
function sections(tlg: string): string[][] {
  const parts: string[][] = [[]];
  for (const line of comparableTlg(tlg.replace(FONT_NOTICE, "").replace(MACRO_CONTEXT, ""))) {
    if (/^TEST \d+: /.test(line)) parts.push([]);
    parts[parts.length - 1].push(line);
  }
  return parts;
}

const folder = join(kernel, "testfiles");

interface Totals {
  files: number;
  equalFiles: number;
  tests: number;
  equalTests: number;
}

function compareFile(name: string): Totals {
  const read = (extension: string): string => readFileSync(join(folder, `${name}.${extension}`), "utf8");
  const expected = sections(read("tlg"));
  const actual = sections(runRegressionTest(read("lvt"), { release, jobName: name, timeLimit: 60 }).tlg);
  const [, ...tests] = expected.map((lines, index) => differences(lines, actual[index] ?? []) === "");
  const equalTests = tests.filter(Boolean).length;
  const changes = differences(expected.flat(), actual.flat());
  if (changes !== "") process.stdout.write(`${name}.lvt: ${equalTests} of ${tests.length} tests\n${changes}`);
  return { files: 1, equalFiles: Number(changes === ""), tests: tests.length, equalTests };
}

function summarize(label: string, all: readonly Totals[]): Totals {
  const sum = (key: keyof Totals): number => all.reduce((total, one) => total + one[key], 0);
  const totals = {
    files: sum("files"),
    equalFiles: sum("equalFiles"),
    tests: sum("tests"),
    equalTests: sum("equalTests"),
  };
  const { files, equalFiles, tests, equalTests } = totals;
  if (files > 0)
    console.log(`${label.padEnd(16)}${equalFiles} of ${files} files, ${equalTests} of ${tests} tests`);
  return totals;
}

const chosen = readdirSync(folder).filter((file) => new RegExp(pattern).test(file));
// A pattern may also choose files beyond the groups.
const groupOf = (file: string): string | undefined => /^m3(.+?)\d+\.lvt$/.exec(file)?.[1];
const groups = new Set([...GROUPS, ...(pattern === "" ? [] : chosen.flatMap((file) => groupOf(file) ?? []))]);
const results = [...groups].map((group) => ({
  group,
  files: chosen
    .filter((file) => groupOf(file) === group)
    .map((file) => compareFile(file.replace(/\.lvt$/, ""))),
}));

console.log(`Equal under release ${release}:`);
const [regex, ...others] = results.map(({ group, files }) => summarize(`m3${group}`, files));
const layer = summarize("all but m3regex", others);
const passes = regex.equalFiles === regex.files && layer.equalTests >= LEAST_SHARE * layer.tests;
if (regex.files + layer.files === 0) console.error(`No test file in ${folder} matches.`);
process.exitCode = regex.files + layer.files > 0 && passes ? 0 : 1;
