// Why a test refused a token, where there is more to say than that it did.
import { csToStr } from "../expl3/str";
import { computeCaseChangedChar, maybeComputeCcc, useItems } from "../l3regex/helpers/items";
import type { RegexMachine } from "../l3regex/machine";
import { redefineAs, withObserver } from "../l3regex/macro";
import { CATEGORY_LETTERS, categoryBit, type Class, type Item } from "../l3regex/regex";
import { CONTROL_SEQUENCE, Catcode, END_OF_INPUT, catcodeOf, charOf } from "../tex/token";
import { codeOf, isControlSequence } from "../tex/token";
import { escaped } from "./lexemes";
import { hasLetterSet } from "./parts";
import { categoryText, listed, quote, readable } from "./words";

/** How likely a refusal is to be the user's mistake. */
export const Suspicion = { none: 0, slight: 1, strong: 2 } as const;

export interface Diagnosis {
  /** A clause. Empty if there is nothing to say. */
  readonly remark: string;
  readonly suspicion: number;
  readonly wrongCatcode?: true;
}

/** A test or an assertion that has failed on the matcher's current token. */
export interface Refusal {
  readonly r: RegexMachine;
  /** Absent for an assertion. */
  readonly test: Class | undefined;
  /** The text of the regex, and where the test starts in it. */
  readonly regex: string;
  readonly start: number;
  /** What stopped the nested match, if the test ran one. */
  readonly nameObstacle: string | undefined;
}

export const NOTHING_TO_SAY = aside("");

/** No regex names this character, so that a test that accepts it does not care which it gets. */
const UNNAMED_CHARACTER = "\u{10fffe}";
const CHARACTER_CATCODES = [..."BEMTPUDSLOA"].map((letter) => CATEGORY_LETTERS.indexOf(letter));
const MOST_CATCODES_NAMED = 3;
/** An unescaped space, and any groups that open after it. */
const IGNORED_SPACE = /(?<!\\) (\((\?[:|])?)*$/;
/** After an assertion, or at the start of a branch, a space only sets the regex out. */
const LAYOUT_SPACE = /(^|\\[AGbB]|(?<!\\)[(|^]|\?[:|]|\(\?-?i\)) *$/;
const LOOK_BEHIND = 32;
const ASCII_END = 128;
const FIRST_LEADING_BYTE = 0xc0;

function strong(remark: string): Diagnosis {
  return { remark, suspicion: Suspicion.strong };
}

function slight(remark: string): Diagnosis {
  return { remark, suspicion: Suspicion.slight };
}

export function aside(remark: string): Diagnosis {
  return { remark, suspicion: Suspicion.none };
}

/** Puts the same test to another character. A character starts no nested match. */
function accepts({ r, test }: Refusal, char: string, catcode: number = Catcode.other): boolean {
  if (test === undefined) return false;
  return r.saveStack.inGroup(() => {
    r.currChar.set(codeOf(char));
    r.currCatcode.set(catcode);
    redefineAs(r, maybeComputeCcc, computeCaseChangedChar);
    return withObserver(r, undefined, () => useItems(r, test.items)) === test.positive;
  });
}

function itemsOf({ test }: Refusal): Item[] {
  const flat = (item: Item): Item[] => [item, ...(item.kind === "catcode" ? item.items.flatMap(flat) : [])];
  return test?.positive ? test.items.flatMap(flat) : [];
}

/** `\section` is `\s` and then letters. In `\begin`, the `\b` may have passed. */
function spellsName({ regex, start }: Refusal, name: string): boolean {
  const spelledAt = (index: number): boolean =>
    regex.startsWith(`\\${name}`, index) &&
    !/^[a-z]{2}/i.test(name.at(-1) + regex.charAt(index + 1 + name.length));
  return spelledAt(start) || (name.length > 1 && start >= 2 && spelledAt(start - 2));
}

function diagnoseName(refusal: Refusal): Diagnosis | undefined {
  const { r, nameObstacle } = refusal;
  const { engine, catcodes } = r;
  const name = csToStr(r, r.currToken.value);
  const shown = readable(engine, name);
  const items = itemsOf(refusal);
  if (nameObstacle !== undefined) return slight(`in the nested match, ${nameObstacle}`);
  const wanted = items.flatMap((item) => (item.kind === "exactCs" ? item.names : []));
  const stoppers = wanted.flatMap((each) => (each.startsWith(name) && [...each.slice(name.length)][0]) || []);
  const stopper = stoppers.find((char) => catcodes.get(codeOf(char)) !== Catcode.letter);
  if (stopper !== undefined) {
    return strong(
      `TeX ends a name before ${quote(readable(engine, stopper))}, whose catcode is not 11 (letter)`,
    );
  }
  if (wanted.length > 0) return slight("the name differs");
  const advice = `a control sequence is one token, which ${quote(`\\c{${escaped(shown)}}`)} matches`;
  if (spellsName(refusal, shown)) return strong(advice);
  return accepts(refusal, "\\") && !accepts(refusal, "]") ? slight(advice) : undefined;
}

function diagnoseCatcode(refusal: Refusal, char: string, catcode: number): Diagnosis | undefined {
  const wanted = CHARACTER_CATCODES.filter((other) => accepts(refusal, char, other));
  if (wanted.length === 0) return undefined;
  const [has, ...wants] = [catcode, ...wanted].map((each) => categoryText(CATEGORY_LETTERS[each]));
  const contrast = `it has ${has}${wants.length > MOST_CATCODES_NAMED ? "" : `, not ${listed(wants, "or")}`}`;
  if (accepts(refusal, UNNAMED_CHARACTER, wanted[0])) return aside(contrast);
  return { ...strong(`the character is right but the catcode is wrong, as ${contrast}`), wrongCatcode: true };
}

function wantsControlSequence(item: Item): boolean {
  if (item.kind === "catcode") return item.mask === categoryBit(CONTROL_SEQUENCE);
  return item.kind === "cs" || item.kind === "exactCs";
}

/** The regex does not say what its author is likely to have meant. */
function diagnoseSpelling(refusal: Refusal, char: string): Diagnosis | undefined {
  const { regex, start, test } = refusal;
  const before = regex.slice(Math.max(start - LOOK_BEHIND, 0), start);
  const space = before.search(IGNORED_SPACE);
  if (char === " " && test !== undefined && space >= 0 && !LAYOUT_SPACE.test(before.slice(0, space))) {
    return strong(`the space before it in the regex is ignored, unlike ${quote("\\ ")} or ${quote("\\s")}`);
  }
  if (test === undefined && "^$".includes(char) && regex[start] === char) {
    return strong(`it tests a position, and the character is written ${quote(`\\${char}`)}`);
  }
  if (!itemsOf(refusal).some(wantsControlSequence)) return undefined;
  if (char === "\\")
    return strong("this backslash is a character of its own, as in a string, and no control sequence");
  const isActive = catcodeOf(refusal.r.currToken.value) === Catcode.active && codeOf(char) < ASCII_END;
  return isActive
    ? slight(`an active character is no control sequence, and ${quote("\\cA")} tests for it`)
    : undefined;
}

function diagnoseNearMiss(refusal: Refusal, char: string, catcode: number): Diagnosis | undefined {
  if (accepts(refusal, UNNAMED_CHARACTER, catcode)) return undefined;
  const otherCase = char < "a" ? char.toLowerCase() : char.toUpperCase();
  if (/[a-z]/i.test(char) && accepts(refusal, otherCase, catcode)) {
    return slight(`only the case differs, which ${quote("(?i)")} would allow`);
  }
  if (refusal.r.catcodes.get(codeOf(" ")) === Catcode.ignored && accepts(refusal, " ", Catcode.space)) {
    return aside("under these catcodes, TeX drops the spaces that are typed in the subject");
  }
  return undefined;
}

/** Bytes are to blame only where a test meets the middle of a character. */
function diagnoseWideCharacter({ r, test }: Refusal, code: number): Diagnosis | undefined {
  if (code < ASCII_END) return undefined;
  if (!r.engine.unicode && code < FIRST_LEADING_BYTE)
    return aside("pdfTeX makes a token of each byte of a UTF-8 character");
  if (test?.positive && hasLetterSet(test)) return slight("only ASCII letters count, under every engine");
  return r.engine.unicode ? undefined : aside("this byte starts a character beyond ASCII");
}

function diagnoseCharacter(refusal: Refusal): Diagnosis | undefined {
  const { r } = refusal;
  const [char, catcode] = [charOf(r.currToken.value), catcodeOf(r.currToken.value)];
  const ofCatcode = diagnoseCatcode(refusal, char, catcode);
  if (ofCatcode?.wrongCatcode) return ofCatcode;
  return (
    diagnoseSpelling(refusal, char) ??
    diagnoseNearMiss(refusal, char, catcode) ??
    ofCatcode ??
    diagnoseWideCharacter(refusal, codeOf(char))
  );
}

export function diagnose(refusal: Refusal): Diagnosis {
  const { r, regex, start } = refusal;
  if (start > 0 && regex.startsWith("##", start - 1) && regex[start - 2] !== "\\") {
    return strong(`TeX doubles a ${quote("#")} as it makes a string of the regex, but not a ${quote("\\#")}`);
  }
  if (r.currToken.value === END_OF_INPUT) return NOTHING_TO_SAY;
  return (
    (isControlSequence(r.currToken.value) ? diagnoseName(refusal) : diagnoseCharacter(refusal)) ??
    NOTHING_TO_SAY
  );
}
