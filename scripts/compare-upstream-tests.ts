// Runs the LaTeX Project's regression tests of l3regex, and compares each test's log with its .tlg file.
// Usage: npm run test:upstream -- CHECKOUT [PATTERN], where CHECKOUT is a folder with latex3/latex3 in it.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { runRegressionTest } from "../src/api/run";
import { comparableTlg, differences } from "../src/testing/documents/logs";

const [checkout = "", pattern = "^m3regex"] = process.argv.slice(2);
const kernel = [join(checkout, "l3kernel"), checkout].find((folder) => existsSync(join(folder, "testfiles")));
if (checkout === "" || kernel === undefined) {
  console.error("Give the folder of a checkout of latex3/latex3, as in: npm run test:upstream -- ../latex3");
  process.exit(2);
}
const release = /^Release (\d{4}-\d\d-\d\d)/m.exec(readFileSync(join(kernel, "README.md"), "utf8"))?.[1];

/** The part before the first test, and then each test. */
function sections(tlg: string): string[][] {
  const parts: string[][] = [[]];
  for (const line of comparableTlg(tlg)) {
    if (/^TEST \d+: /.test(line)) parts.push([]);
    parts[parts.length - 1].push(line);
  }
  return parts;
}

const folder = join(kernel, "testfiles");
const files = readdirSync(folder).filter((file) => file.endsWith(".lvt") && new RegExp(pattern).test(file));
const totals = { files: 0, tests: 0, equalTests: 0 };
for (const file of files) {
  const expected = sections(readFileSync(join(folder, file.replace(/lvt$/, "tlg")), "utf8"));
  const actual = sections(runRegressionTest(readFileSync(join(folder, file), "utf8"), { release }).tlg);
  const equal = expected
    .slice(1)
    .filter((lines, index) => differences(lines, actual[index + 1] ?? []) === "").length;
  const changes = differences(expected.flat(), actual.flat());
  console.log(`${file}: ${changes === "" ? "equal" : "DIFFERENT"}, ${equal} of ${expected.length - 1} tests`);
  process.stdout.write(changes);
  totals.files += Number(changes === "");
  totals.tests += expected.length - 1;
  totals.equalTests += equal;
}
console.log(
  `Release ${release}: ${totals.files} of ${files.length} files and ${totals.equalTests} of ${totals.tests} tests are equal.`,
);
process.exitCode = files.length > 0 && totals.files === files.length ? 0 : 1;
