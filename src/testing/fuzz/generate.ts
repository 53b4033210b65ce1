import fc from "fast-check";
import type { Op, Request } from "../../protocol/schema";
import type { EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { requests } from "./grammar/request";

export interface Campaign {
  readonly count: number;
  readonly seed: number;
  readonly engines: readonly EngineName[];
  readonly ops: readonly Op[];
  readonly release?: string;
  readonly calls?: boolean;
  readonly variables?: boolean;
  /** The request as it is to be sent, or `undefined` if the user wants none such. */
  readonly admit?: (request: Request) => Request | undefined;
}

const BATCH_SIZE = 200;
/** Spreads the seeds of the batches, so that campaigns with neighbouring seeds share none. */
const GOLDEN_RATIO = 0x9e3779b1;

/** Filters that let no request of so many through are taken to let none. */
const MAX_REFUSED = 20_000;

/** The campaign's requests, in batches. A larger count gives the same requests, and more after them. */
export function* generate(campaign: Campaign): Generator<Request[]> {
  const { seed, engines, ops, release, calls, variables, admit = (request) => request } = campaign;
  const arbitrary = requests(engines, ops);
  for (let start = 0, wanted = campaign.count, refused = 0; wanted > 0; start += BATCH_SIZE) {
    const batchSeed = seed ^ Math.imul(start / BATCH_SIZE, GOLDEN_RATIO);
    const batch = fc
      .sample(arbitrary, { seed: batchSeed, numRuns: BATCH_SIZE, unbiased: true })
      .map((request, index) => ({
        id: `diff-${seed}-${start + index + 1}`,
        ...(release === undefined ? {} : { release }),
        ...request,
        ...(calls && { calls }),
        ...(variables && { variables }),
      }))
      .flatMap((request) => admit(request) ?? [])
      .slice(0, wanted);
    wanted -= batch.length;
    refused = batch.length > 0 ? 0 : refused + BATCH_SIZE;
    if (refused >= MAX_REFUSED)
      throw new UsageError(`the filters leave none of ${MAX_REFUSED} generated requests`);
    if (batch.length > 0) yield batch;
  }
}
