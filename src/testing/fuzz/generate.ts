import fc from "fast-check";
import type { Op, Request } from "../../protocol/schema";
import type { EngineName } from "../../tex/engine";
import { requests } from "./grammar/request";

export interface Campaign {
  readonly count: number;
  readonly seed: number;
  readonly engines: readonly EngineName[];
  readonly ops: readonly Op[];
  readonly release?: string;
  readonly calls?: boolean;
  readonly variables?: boolean;
}

const BATCH_SIZE = 200;
/** Spreads the seeds of the batches, so that campaigns with neighbouring seeds share none. */
const GOLDEN_RATIO = 0x9e3779b1;

/** The campaign's requests, in batches. A larger count gives the same requests, and more after them. */
export function* generate({
  count,
  seed,
  engines,
  ops,
  release,
  calls,
  variables,
}: Campaign): Generator<Request[]> {
  const arbitrary = requests(engines, ops);
  for (let start = 0; start < count; start += BATCH_SIZE) {
    const numRuns = Math.min(BATCH_SIZE, count - start);
    const batchSeed = seed ^ Math.imul(start / BATCH_SIZE, GOLDEN_RATIO);
    yield fc.sample(arbitrary, { seed: batchSeed, numRuns, unbiased: true }).map((request, index) => ({
      id: `diff-${seed}-${start + index + 1}`,
      ...(release === undefined ? {} : { release }),
      ...request,
      ...(calls && { calls }),
      ...(variables && { variables }),
    }));
  }
}
