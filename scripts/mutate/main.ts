// Runs the shipped suite on each mutant, or on those whose names hold one of the arguments.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { packagePath } from "../../src/io/package-root";
import { readSuite } from "../../src/testing/verify/suite";
import { Mutants } from "./mutants";

const SURVIVORS = "scripts/mutate/survivors.txt";
/** The case that killed each mutant last time goes first, so that another run costs little more than the survivors. */
const KILLERS = packagePath(".cache/killers.json");

const filters = process.argv.slice(2);
const isChosen = (name: string): boolean =>
  filters.length === 0 || filters.some((part) => name.includes(part));
/** An entry is a mutant's name, or the file or the declaration that this begins with. */
const covers = (entry: string, name: string): boolean =>
  name === entry || (!entry.includes("«") && name.startsWith(`${entry} `));

const listed = readFileSync(packagePath(SURVIVORS), "utf8")
  .split("\n")
  .filter((line) => line !== "" && !line.startsWith("#"));
const killers: Record<string, string | undefined> = existsSync(KILLERS)
  ? JSON.parse(readFileSync(KILLERS, "utf8"))
  : {};
const mutants = await Mutants.build();
const trials = (await readSuite([])).map((each) => mutants.trial(each)).sort((a, b) => a.cost - b.cost);
const byName = new Map(trials.map((trial) => [trial.name, trial]));
const chosen = [...mutants.names.entries()].filter(([, name]) => isChosen(name));
if (chosen.length === 0) throw new Error(`No mutant's name holds ${filters.join(" or ")}.`);

const survivors: string[] = [];
let unlisted = 0;
for (const [id, name] of chosen) {
  const last = byName.get(killers[name] ?? "");
  killers[name] = mutants.killer(id, last ? [last, ...trials] : trials)?.name;
  if (killers[name] !== undefined) continue;
  survivors.push(name);
  if (listed.some((entry) => covers(entry, name))) continue;
  unlisted++;
  console.log(`${trials.some(({ touched }) => touched[id]) ? "survives " : "unreached"} ${name}`);
}
mkdirSync(dirname(KILLERS), { recursive: true });
writeFileSync(KILLERS, JSON.stringify(killers));

const stale = listed.filter((entry) => isChosen(entry) && !survivors.some((name) => covers(entry, name)));
for (const entry of stale) console.log(`stale     ${entry}`);
const killed = chosen.length - survivors.length;
console.log(
  `${trials.length} cases kill ${killed} of ${chosen.length} mutants (${((100 * killed) / chosen.length).toFixed(1)}%). ` +
    `${SURVIVORS} lacks ${unlisted} of the survivors, and has ${stale.length} stale entries.`,
);
process.exitCode = unlisted + stale.length > 0 ? 1 : 0;
