import type { Binding } from "../job";
import { CONDITIONALS } from "./conditionals";
import { DEFINITIONS } from "./definitions";
import { EXPANSION } from "./expansion";
import { OUTPUT } from "./output";
import { REGISTERS } from "./registers";

export const PRIMITIVES: readonly Binding[] = [
  ...DEFINITIONS,
  ...EXPANSION,
  ...CONDITIONALS,
  ...REGISTERS,
  ...OUTPUT,
];
