// Runs the shipped suite on each mutant, or on those whose names hold one of the arguments.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { packagePath } from "../../src/io/package-root";
import { readSuite } from "../../src/testing/verify/suite";
import { Mutants, type Trial } from "./mutants";

const SURVIVORS = "scripts/mutate/survivors.txt";
/** The case that killed each mutant last time goes first, so that another run costs little more than the survivors. */
const KILLERS = packagePath(".cache/killers.json");

/** Unless `--all` is given, a listed survivor meets only so many cases: the whole suite takes seconds for each. */
const SAMPLE = 50;

const { values, positionals: filters } = parseArgs({
  options: { all: { type: "boolean" } },
  allowPositionals: true,
});
const isChosen = (name: string): boolean =>
  filters.length === 0 || filters.some((part) => name.includes(part));
/** An entry is a mutant's name, or the file or the declaration that this begins with. */
const covers = (entry: string, name: string): boolean =>
  name === entry || (!entry.includes("«") && name.startsWith(`${entry} `));

const listed = readFileSync(packagePath(SURVIVORS), "utf8")
  .split(/\r?\n/)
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
/** Neighbours often fall to the same case. */
let recent: Trial[] = [];
for (const [id, name] of chosen) {
  const isListed = listed.some((entry) => covers(entry, name));
  const reaching = trials.filter(({ touched }) => touched[id]);
  const last = byName.get(killers[name] ?? "") ?? [];
  const killer = mutants.killer(
    id,
    [last, recent, isListed && !values.all ? reaching.slice(0, SAMPLE) : reaching].flat(),
  );
  killers[name] = killer?.name;
  if (killer !== undefined) recent = [...new Set([killer, ...recent])].slice(0, 10);
  else survivors.push(name);
  if (killer !== undefined || isListed) continue;
  unlisted++;
  console.log(`${reaching.length > 0 ? "survives " : "unreached"} ${name}`);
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
