export { check, explain, hints, isPastedCall, parseCall } from "./api";
export type { Explanation } from "./explain";
export type { Hint, Rewrite } from "./hints";
export type { PartialRequest, Place } from "./request";
export { HINT_NAMES, type HintName } from "./rules/rule";
export type { CheckOptions, Finding } from "./source/check";
export type { PastedCall, PastedNotice, PastedSearch } from "./source/pasted-call";
