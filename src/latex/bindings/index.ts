import type { RegexBinding } from "../../l3regex/bindings/binding";
import { CHARACTERS } from "./characters";
import { COUNTERS } from "./counters";
import { DOCUMENT } from "./document";
import { DOCUMENT_COMMAND } from "./document-command";
import { MESSAGES } from "./messages";
import { NEW_COMMAND } from "./new-command";
import { PROGRAMMING } from "./programming";
import { REFERENCES } from "./references";
import { INPUT } from "./regression-test";
import { TYPESETTING } from "./typesetting";
import { UTF8 } from "./utf8";

export const LATEX_PROGRAMMING: readonly RegexBinding[] = [
  DOCUMENT,
  INPUT,
  MESSAGES,
  NEW_COMMAND,
  DOCUMENT_COMMAND,
  PROGRAMMING,
  COUNTERS,
].flat();
export const LATEX_TEXT: readonly RegexBinding[] = [TYPESETTING, REFERENCES, CHARACTERS, UTF8].flat();
export const LATEX: readonly RegexBinding[] = [...LATEX_PROGRAMMING, ...LATEX_TEXT];
