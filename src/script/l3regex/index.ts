import type { RegexBinding } from "./binding";
import { byTypeBindings } from "./by-type";
import { casesBindings } from "./cases";
import { functionsBindings } from "./functions";

export function l3regexBindings(): readonly RegexBinding[] {
  return [...functionsBindings(), ...casesBindings(), ...byTypeBindings()];
}
