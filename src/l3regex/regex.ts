// A compiled regex. `regexTokens` prints it as exactly the token list that LaTeX stores.
import { Derailment } from "../tex/errors";

/** A stretch of the regex or replacement as a string (`\tl_to_str:n`), in characters from 0, end excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The alternatives, best first. */
export type Regex = readonly Branch[];
export type Branch = readonly Element[];
export type Element = Class | Group | Assertion | ResetStart;

export interface Quantifier {
  readonly min: number;
  /** How many more than `min` are allowed, or {@link UNBOUNDED}. */
  readonly more: number;
  readonly lazy: boolean;
}

export const UNBOUNDED = -1;
export const ONCE: Quantifier = { min: 1, more: 0, lazy: false };

/** Only what was compiled from the text at hand has a span: what came from a variable has none. */
interface Sourced {
  readonly span?: Span;
}

/** Matches one token, if any item accepts it or, when not `positive`, if none does. */
export interface Class extends Sourced {
  readonly kind: "class";
  readonly positive: boolean;
  readonly items: readonly Item[];
  readonly quantifier: Quantifier;
}

export type GroupType = "capturing" | "noCapture" | "resetting";

export interface Group extends Sourced {
  readonly kind: "group";
  readonly type: GroupType;
  readonly regex: Regex;
  readonly quantifier: Quantifier;
}

/** Start of the subject, start of this attempt, end of the subject, word boundary. */
export type AssertionTest = "A" | "G" | "Z" | "b";

export interface Assertion extends Sourced {
  readonly kind: "assertion";
  readonly positive: boolean;
  readonly test: AssertionTest;
}

/** `\K`. */
export interface ResetStart extends Sourced {
  readonly kind: "resetStart";
}

export interface CsItem {
  readonly kind: "cs";
  readonly regex: Regex;
}

export interface ExactCsItem {
  readonly kind: "exactCs";
  readonly names: readonly string[];
  /** Names from `\c{…}` hold spaces of category 12, so that they equal no real name with a space. */
  readonly otherSpaces: boolean;
}

export type Item =
  | { readonly kind: "equal"; readonly caseless: boolean; readonly code: number }
  | { readonly kind: "range"; readonly caseless: boolean; readonly min: number; readonly max: number }
  | { readonly kind: "exact"; readonly catcode: number; readonly code: number }
  | {
      readonly kind: "catcode";
      readonly reverse: boolean;
      readonly mask: number;
      readonly items: readonly Item[];
    }
  | { readonly kind: "reverse"; readonly items: readonly Item[] }
  | { readonly kind: "any" }
  /** A named set such as `prop_d` or `posix_alpha`: see `PROPERTIES`. */
  | { readonly kind: "property"; readonly name: string }
  | ExactCsItem
  | CsItem
  /** What `|` leaves in `[\cL|a]`: it ends the class's braces, so that the class takes the wrong arguments. */
  | { readonly kind: "strayBranch" };

export function strayBranchDerailment(): Derailment {
  return new Derailment(
    "Missing number, treated as zero.",
    "A bar follows a catcode test in a class, as in [\\cL|a].",
  );
}

/** The character code and the catcode of either end of the subject. */
export const END_CHAR = -2;
export const END_CATCODE = 15;

/** The category letters, by catcode. Control sequences take the place of the escape category. */
export const CATEGORY_LETTERS = "CBEMT-PUD-SLOA";

/** A set of categories is a number in base 4 with one digit, 0 or 1, for each catcode. */
export function categoryBit(catcode: number): number {
  return 1 << (2 * catcode);
}

export const ALL_CATEGORIES = 0x5515155;

/** The catcode that a category letter stands for. */
export function catcodeOfLetter(letter: string): number | undefined {
  const catcode = letter.length === 1 && letter !== "-" ? CATEGORY_LETTERS.indexOf(letter) : -1;
  return catcode < 0 ? undefined : catcode;
}

/** The value of a new regex variable: one class that accepts nothing. */
export const NO_MATCH_REGEX: Regex = [
  [{ kind: "class", positive: true, items: [], quantifier: { min: 1, more: 0, lazy: true } }],
];
