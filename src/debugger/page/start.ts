import type { Request } from "../../protocol/schema";

/** The id of the element whose JSON says what the page opens with, unless its address does. */
export const START_ELEMENT = "start";

/** That of the element which may hold the `file` and the `text` of the user's original. */
export const ORIGINAL_ELEMENT = "original";

/** One of the calls of a document. */
export interface ListedCall {
  readonly number: number;
  readonly place: string;
  readonly text: string;
  readonly request: Request;
}

export interface Start {
  /** By default, the first example. */
  readonly request?: Request;
  /** By default, the event that decides the outcome. */
  readonly event?: number;
  /** Macro steps from that event. */
  readonly offset?: number;
  readonly maxEvents?: number;
  readonly calls?: readonly ListedCall[];
  /** The number of the call that is the `request`. */
  readonly call?: number;
}
