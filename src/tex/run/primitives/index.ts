import type { Binding } from "../job";
import { conditionalsBindings } from "./conditionals";
import { definitionsBindings } from "./definitions";
import { expansionBindings } from "./expansion";
import { outputBindings } from "./output";
import { registersBindings } from "./registers";
import { lengthsBindings } from "./lengths";

export function primitiveBindings(): readonly Binding[] {
  return [
    ...definitionsBindings(),
    ...expansionBindings(),
    ...conditionalsBindings(),
    ...registersBindings(),
    ...outputBindings(),
    ...lengthsBindings(),
  ];
}
