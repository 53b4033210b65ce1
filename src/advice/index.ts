export { explain, type Explanation } from "./explain";
export { hints, type Hint, type Rewrite } from "./hints";
export type { PartialRequest, Place } from "./request";
export { HINT_NAMES, type HintName } from "./rules/rule";
export { check, type CheckOptions, type Finding } from "./source/check";
export { isPastedCall } from "./source/is-call";
export { parseCall, type PastedCall } from "./source/pasted-call";
