import type { RegexBinding } from "../l3regex/binding";
import { charactersBindings } from "./characters";
import { countersBindings } from "./counters";
import { documentBindings } from "./document";
import { documentCommandBindings } from "./document-command";
import { messagesBindings } from "./messages";
import { newCommandBindings } from "./new-command";
import { programmingBindings } from "./programming";
import { referencesBindings } from "./references";
import { INPUT } from "./regression-test";
import { typesettingBindings } from "./typesetting";
import { utf8Bindings } from "./utf8";

export function latexProgrammingBindings(): readonly RegexBinding[] {
  return [
    documentBindings(),
    INPUT,
    messagesBindings(),
    newCommandBindings(),
    documentCommandBindings(),
    programmingBindings(),
    countersBindings(),
  ].flat();
}
export function latexTextBindings(): readonly RegexBinding[] {
  return [typesettingBindings(), referencesBindings(), charactersBindings(), utf8Bindings()].flat();
}
export function latexBindings(): readonly RegexBinding[] {
  return [...latexProgrammingBindings(), ...latexTextBindings()];
}
