import type { Request } from "../../protocol/schema";
import { askPort, type Disagreement } from "./comparison";
import { passesFor, type Pass } from "./simplify";

/** Shrinking is cut short for a peer that is slow, or that hangs on the request. */
const TIME_LIMIT_MS = 120_000;

/**
 * Simplifies the request for as long as the disagreement lasts.
 *
 * fast-check could shrink the choices that made the request, but it would stay inside the grammar, and the
 * smallest request is often a damaged one, or one for another op.
 */
export async function shrink(
  found: Disagreement,
  check: (request: Request) => Promise<Disagreement | undefined>,
): Promise<Disagreement> {
  const deadline = performance.now() + TIME_LIMIT_MS;
  const tried = new Set([JSON.stringify(found.request)]);
  const mayBeInvalid = "invalid" in askPort(found.request);
  let smallest = found;

  async function improve(pass: Pass): Promise<boolean> {
    for (const change of pass(smallest.request)) {
      if (performance.now() > deadline) return false;
      const json = JSON.stringify({ ...smallest.request, ...change });
      if (tried.has(json)) continue;
      tried.add(json);
      const request = JSON.parse(json) as Request;
      if (!mayBeInvalid && "invalid" in askPort(request)) continue;
      const disagreement = await check(request);
      if (disagreement === undefined) continue;
      smallest = disagreement;
      return true;
    }
    return false;
  }

  for (let before; before !== smallest;) {
    before = smallest;
    for (const pass of passesFor(smallest.request)) while (await improve(pass));
  }
  return smallest;
}
