import { mismatchedFields } from "../../protocol/conforms";
import { respond } from "../../protocol/respond";
import type { Request, Response } from "../../protocol/schema";
import { describeDifference } from "../verify/difference";
import type { Call } from "./calls";
import type { Place } from "./log";
import type { Compiled, Expressed } from "./request";

/** A line of the conformance file. Its `id` is the number of that line. */
export type Case = Request & { readonly id: number; readonly expect: Response };

export interface Replayed {
  readonly testCase: Case;
  readonly compiled?: Compiled;
  /** What the call cost LaTeX. */
  readonly seconds: number;
  /** Lines that show where the port answers otherwise: none if it agrees. */
  readonly difference: readonly string[];
}

/** Asks the port what LaTeX was asked. */
export class Replay {
  readonly calls: Replayed[] = [];
  readonly leftOut: { readonly place?: Place; readonly reason: string }[] = [];
  /** Why the port can answer none of the calls: it does not know their release. */
  refusal: string | undefined;
  /** Documents repeat their calls a lot. */
  private readonly differences = new Map<string, string[]>();

  add(call: Call): void {
    const { place, seconds } = call;
    if ("reason" in call) return void this.leftOut.push({ place, reason: call.reason });
    const difference = this.differenceIn(call);
    if (difference.length > 0 && call.caveat !== undefined)
      return void this.leftOut.push({ place, reason: call.caveat });
    const testCase = {
      id: this.calls.length + 1,
      ...call.request,
      where: place,
      expect: call.expect,
    } as Case;
    this.calls.push({ testCase, compiled: call.compiled, seconds, difference });
  }

  private differenceIn({ request, expect }: Expressed): string[] {
    const key = JSON.stringify([request, expect]);
    let difference = this.differences.get(key);
    if (difference === undefined) {
      const response = respond(request);
      if ("invalid" in response && response.invalid.startsWith("release:")) this.refusal = response.invalid;
      const fields = this.refusal === undefined ? mismatchedFields(expect, response) : [];
      difference = fields.length === 0 ? [] : describeDifference(expect, response, fields);
      this.differences.set(key, difference);
    }
    return difference;
  }
}
