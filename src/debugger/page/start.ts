import type { Request } from "../../protocol/schema";

/** The id of the element whose JSON says what the page opens with, unless its address does. */
export const START_ELEMENT = "start";

export interface Start {
  /** By default, the first example. */
  readonly request?: Request;
  /** By default, the event that decides the outcome. */
  readonly event?: number;
  readonly maxEvents?: number;
}
