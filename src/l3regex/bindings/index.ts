import type { RegexBinding } from "./binding";
import { BY_TYPE } from "./by-type";
import { CASES } from "./cases";
import { FUNCTIONS } from "./functions";

export const L3REGEX: readonly RegexBinding[] = [...FUNCTIONS, ...CASES, ...BY_TYPE];
