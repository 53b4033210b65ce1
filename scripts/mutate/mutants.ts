// One build of the oracle that holds every mutant of the port's main text.
import { build } from "esbuild";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { packagePath } from "../../src/io/package-root";
import { mismatchedFields } from "../../src/protocol/conforms";
import type { Case } from "../../src/testing/verify/suite";
import { guardLoops, seed } from "./seed";
import type { Switches } from "./switches";

const PORT = packagePath("src/l3regex");
const NONE = -1;
const FULL_TANK = 1_000_000_000;
/** A mutant is endless once it has used this much more than twice what the port uses. */
const SPARE_FUEL = 1_000_000;

/** A case, and what the port without a fault does on it. */
export interface Trial extends Pick<Case, "name" | "request" | "expect"> {
  readonly cost: number;
  readonly touched: Uint8Array;
}

type Answer = (request: object, options: { fresh: true }) => object;

/** The seeded files by their paths. Each mutant's name is added to `names`. */
function seedPort(names: string[]): Map<string, string> {
  const files = readdirSync(PORT, { recursive: true, encoding: "utf8" }).sort();
  const uses = new Map<string, number>();
  const register = (name: string): number => {
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return names.push(use === 1 ? name : `${name} #${use}`) - 1;
  };
  return new Map(
    files
      .filter((file) => file.endsWith(".ts") && !file.startsWith("releases"))
      .map((file) => [
        join(PORT, file),
        seed(readFileSync(join(PORT, file), "utf8"), (description) => register(`${file} ${description}`)),
      ]),
  );
}

async function bundle(seeded: ReadonlyMap<string, string>): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [packagePath("src/protocol/respond.ts")],
    inject: [packagePath("scripts/mutate/switches.ts")],
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    packages: "external",
    logLevel: "error",
    plugins: [
      {
        name: "seed",
        setup: (plugin) =>
          plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
            contents:
              seeded.get(path) ??
              (path.startsWith(packagePath("src")) ? guardLoops(readFileSync(path, "utf8")) : undefined),
            loader: "ts",
          })),
      },
    ],
  });
  return outputFiles[0].text;
}

export class Mutants {
  private readonly switches: Switches;
  /** The mutants that act while the modules load. Each needs a copy of its own, and any case may tell. */
  private readonly touchedByLoading: Uint8Array;
  private answer: Answer;

  private constructor(
    readonly names: readonly string[],
    private readonly modules: ReturnType<typeof compileFunction>,
  ) {
    this.switches = { active: NONE, fuel: 0, touched: new Uint8Array(names.length) };
    this.answer = this.load(NONE);
    this.touchedByLoading = this.switches.touched.slice();
  }

  static async build(): Promise<Mutants> {
    const names: string[] = [];
    const code = await bundle(seedPort(names));
    return new Mutants(names, compileFunction(code, ["module", "require", "SWITCHES"]));
  }

  trial({ name, request, expect }: Pick<Case, "name" | "request" | "expect">): Trial {
    this.switches.touched.set(this.touchedByLoading);
    if (!this.passes(this.answer, NONE, { request, expect }, FULL_TANK))
      throw new Error(`The port itself fails ${name}.`);
    return {
      name,
      request,
      expect,
      cost: FULL_TANK - this.switches.fuel,
      touched: this.switches.touched.slice(),
    };
  }

  /** The first of these cases that the mutant fails. One that does not load fails them all. */
  killer(id: number, trials: readonly Trial[]): Trial | undefined {
    let answer = this.answer;
    try {
      if (this.touchedByLoading[id]) answer = this.load(id);
    } catch {
      return trials[0];
    }
    const killer = trials.find(
      (trial) => trial.touched[id] && !this.passes(answer, id, trial, 2 * trial.cost + SPARE_FUEL),
    );
    // A mutant may have damaged what the modules share between machines.
    if (killer === undefined || this.passes(this.answer, NONE, killer, killer.cost + SPARE_FUEL))
      return killer;
    this.answer = this.load(NONE);
    return this.killer(id, trials);
  }

  private load(active: number): Answer {
    const module = { exports: {} as { respond: Answer } };
    Object.assign(this.switches, { active, fuel: SPARE_FUEL });
    this.modules(module, createRequire(import.meta.url), this.switches);
    return module.exports.respond;
  }

  private passes(
    answer: Answer,
    active: number,
    { request, expect }: Pick<Case, "request" | "expect">,
    fuel: number,
  ): boolean {
    Object.assign(this.switches, { active, fuel });
    try {
      return mismatchedFields(expect, answer(request, { fresh: true })).length === 0;
    } catch {
      return false;
    }
  }
}
