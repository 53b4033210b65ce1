import { randomInt } from "node:crypto";
import { join } from "node:path";
import { behavioursOf } from "../../l3regex/releases";
import { jsonEqual } from "../../protocol/conforms";
import type { Request } from "../../protocol/schema";
import { ENGINE_NAMES, type EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { outliveReader, writeText } from "../../io/write";
import { LatexUnavailable } from "../real-latex/installation";
import { kernelAt } from "../real-latex/kernel";
import { LatexPeer } from "../real-latex/peer";
import { CommandPeer } from "../verify/command-peer";
import type { ComparisonOptions } from "../verify/judge";
import { sourceLines } from "../verify/texts";
import { bugReport } from "./bug-report";
import {
  compare,
  inRotation,
  latexAndPort,
  portAndCommand,
  signatureOf,
  type Disagreement,
  type Pair,
} from "./comparison";
import { generate, type Campaign } from "./generate";
import { ProgressBar } from "./progress";
import { admission, chosenOps, type Selection } from "./selection";
import { shrink } from "./shrink";

export interface DiffOptions extends ComparisonOptions, Selection {
  count: number;
  seed?: number;
  against?: string;
  engine?: EngineName[];
  release?: string;
  kernel?: string;
  calls?: boolean;
  variables?: boolean;
  timeout: number;
  jobs: number;
  maxFindings: number;
  output: string;
}

/** The engines that start, and the release that they run. One that the user named must start. */
async function installed(
  latex: LatexPeer,
  options: DiffOptions,
): Promise<Pick<Campaign, "engines" | "release">> {
  const engines: EngineName[] = [];
  const failures: LatexUnavailable[] = [];
  let { release } = options;
  for (const engine of options.engine ?? ENGINE_NAMES) {
    try {
      const found = await latex.release(engine);
      release ??= found;
      engines.push(engine);
    } catch (error) {
      if (options.engine !== undefined || !(error instanceof LatexUnavailable)) throw error;
      failures.push(error);
    }
  }
  if (engines.length === 0) throw failures[0];
  for (const { message } of failures) process.stderr.write(`l3regex: leaving out an engine: ${message}\n`);
  return { engines, release };
}

/** Writes the case and the .tex file, and returns what to tell the user. */
async function save(pair: Pair, found: Disagreement, folder: string): Promise<string> {
  const { request } = found;
  const path = join(folder, String(request.id));
  const note = `The expected response is that of ${pair.referenceName}.`;
  await writeText(
    `${path}.jsonl`,
    `${JSON.stringify({ ...request, note, expect: { ...found.expect, id: undefined } })}\n`,
  );
  await writeText(`${path}.tex`, bugReport(found, pair));
  const lines = [
    JSON.stringify({ ...request, id: undefined }),
    ...sourceLines(request),
    ...found.detail,
    `saved as ${path}.jsonl and ${path}.tex`,
  ];
  return `${request.id}: expected is ${pair.referenceName}, actual is ${pair.candidateName}\n${lines.map((line) => `  ${line}\n`).join("")}\n`;
}

/** Starts each batch before it hands out the one before, so that no process waits for the slowest. */
function* startedAhead<Result>(
  batches: Iterable<Request[]>,
  start: (request: Request) => Promise<Result>,
): Generator<Promise<Result>> {
  let running: Promise<Result>[] = [];
  for (const batch of batches) {
    const next = batch.map(start);
    // Those that are never awaited, once the run stops, must not end the process.
    for (const result of next) result.catch(() => undefined);
    yield* running;
    running = next;
  }
  yield* running;
}

async function runCampaign(
  pair: Pair,
  campaign: Campaign,
  options: DiffOptions,
  print: Print,
): Promise<Tally> {
  const tally: Tally = { agreed: 0, unsupported: 0, disagreed: 0, repeated: 0 };
  const seen = new Set<string>();
  const progress = new ProgressBar(process.stderr, campaign.count);
  const recheck = async (request: Request): Promise<Disagreement | undefined> => {
    if (campaign.admit !== undefined && !jsonEqual(campaign.admit(request), request)) return undefined;
    const outcome = await compare(pair, request, options);
    return typeof outcome === "string" ? undefined : outcome;
  };
  try {
    for (const pending of startedAhead(generate(campaign), (request) => compare(pair, request, options))) {
      const outcome = await pending;
      tally[typeof outcome === "string" ? outcome : "disagreed"]++;
      if (typeof outcome !== "string") {
        const smallest = await shrink(outcome, recheck);
        const key = signatureOf(smallest);
        progress.clear();
        if (seen.has(key)) tally.repeated++;
        else await print(await save(pair, smallest, options.output));
        seen.add(key);
        if (tally.disagreed === options.maxFindings) return tally;
      }
      progress.update(total(tally), tally.disagreed > 0 ? `${tally.disagreed} disagree` : "");
    }
    return tally;
  } finally {
    progress.clear();
  }
}

/** `repeated` counts those disagreements that were not shown. */
type Tally = Record<"agreed" | "unsupported" | "disagreed" | "repeated", number>;
type Print = (text: string) => Promise<void>;

function total({ agreed, unsupported, disagreed }: Tally): number {
  return agreed + unsupported + disagreed;
}

function summary(tally: Tally, { count, seed, engines, release }: Campaign): string {
  const stopped = total(tally) < count ? " Stopped there: --max-findings allows more." : "";
  return (
    (tally.repeated > 0
      ? `Not shown: ${tally.repeated} more that shrank to the same kind as one above.\n`
      : "") +
    `${total(tally)} requests (seed ${seed}; ${engines.join(", ")}${release ? `; l3kernel ${release}` : ""}): ` +
    `${tally.agreed} agree, ${tally.disagreed} disagree, ${tally.unsupported} unsupported.${stopped}\n`
  );
}

/** Compares the port with LaTeX or a command on generated requests, and says whether they all agree. */
export async function diff(options: DiffOptions): Promise<boolean> {
  const { count, against, timeout, calls, variables, seed = randomInt(2 ** 31) } = options;
  const print = outliveReader();
  const admit = admission(options);
  if (against !== undefined && options.kernel !== undefined) {
    throw new UsageError("--kernel is for LaTeX, which --against replaces");
  }
  const kernel = kernelAt(options.kernel);
  const latexes = Array.from({ length: options.jobs }, () => new LatexPeer(timeout, kernel));
  const pair = inRotation(
    latexes.map((latex) =>
      against === undefined ? latexAndPort(latex) : portAndCommand(new CommandPeer(against, timeout)),
    ),
  );
  try {
    const { engines, release } =
      against === undefined
        ? await installed(latexes[0], options)
        : { engines: options.engine ?? ENGINE_NAMES, release: options.release };
    if (release !== undefined) behavioursOf(release);
    const campaign = {
      count,
      seed,
      engines,
      ops: chosenOps(options.op, release),
      release,
      calls,
      variables,
      admit,
    };
    const tally = await runCampaign(pair, campaign, options, print);
    await print(summary(tally, campaign));
    if (tally.unsupported === count)
      throw new UsageError("nothing was compared: every request was unsupported");
    return tally.disagreed === 0;
  } finally {
    await pair.close();
  }
}
