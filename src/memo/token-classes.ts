// Tokens that no test of an automaton tells apart make the same steps, and so share a class.
import type { Action } from "../l3regex/build/nfa";
import type { RegexMachine } from "../l3regex/machine";
import { END_CHAR, type Class, type Item } from "../l3regex/regex";
import { codeOf, isControlSequence, type Token } from "../tex/token";
import { askTests } from "./ask-port";
import { OBJECT } from "./budget";
import type { Automaton } from "./compiled";
import { leadingTests } from "./skip";

export const UNKNOWN_CLASS = 0;
export const END_CLASS = 1;

/** Packed tokens below this are the characters up to 255, of any category, and the first control sequences. */
export const NARROW = 4096;

/** With more tests, trying them all on a token would take longer than the steps that it saves. */
const MOST_TESTS = 128;
const WORD_TEST = { items: [{ kind: "property", name: "prop_w" }], positive: true } as const;
const [WORD_CHAR, OTHER_CHAR] = [codeOf("a"), codeOf(" ")];

function nestsMatch(items: readonly Item[]): boolean {
  return items.some((item) => item.kind === "cs" || ("items" in item && nestsMatch(item.items)));
}

export class TokenClasses {
  static readonly CELLS = (3 * NARROW) / 4;

  readonly narrow = new Uint16Array(NARROW);
  /** For each token, a bit for each of the leading tests that refuses it. */
  readonly refusals = new Uint8Array(NARROW);
  /** The tests that the first tokens of any match must pass, one after the other. */
  readonly leading: readonly Class[];
  /** For each class, a character that assertions take for any of its tokens. */
  readonly lastChars = [OTHER_CHAR, END_CHAR];
  private readonly wide = new Map<Token, number>();
  private readonly byVerdicts = new Map<string, number>();
  private readonly tests: readonly Class[];
  private readonly testsWords: boolean;
  /** A nested match can run out of room, which must happen only if a thread comes to it. */
  private readonly nestsMatch: boolean;

  constructor(
    private readonly r: RegexMachine,
    { states }: Automaton,
    private readonly grow: (cells: number) => boolean,
  ) {
    const actions = states.flat();
    const isBoundary = (action: Action): boolean =>
      action.kind === "assertion" && action.element.test === "b";
    this.tests = [
      ...new Set(actions.flatMap((action) => (action.kind === "testsCost" ? action.element : []))),
    ];
    this.testsWords = actions.some(isBoundary);
    this.nestsMatch = this.tests.some(({ items }) => nestsMatch(items));
    this.leading = this.testsWords ? [] : leadingTests(r, states, ({ items }) => !nestsMatch(items));
  }

  known(token: Token): number {
    return token < NARROW ? this.narrow[token] : (this.wide.get(token) ?? UNKNOWN_CLASS);
  }

  /** Still {@link UNKNOWN_CLASS} if there is no room for it. */
  of(token: Token): number {
    return (
      this.known(token) || (this.grow(token < NARROW ? 0 : OBJECT) ? this.classify(token) : UNKNOWN_CLASS)
    );
  }

  private classify(token: Token): number {
    const isApart = this.tests.length > MOST_TESTS || (this.nestsMatch && isControlSequence(token));
    const [isWord, ...verdicts] = askTests(
      this.r,
      [WORD_TEST, ...this.leading, ...(isApart ? [] : this.tests)],
      token,
    );
    const lastChar = isWord && this.testsWords ? WORD_CHAR : OTHER_CHAR;
    const key = isApart ? String(token) : `${lastChar} ${verdicts.map(Number).join("")}`;
    let found = this.byVerdicts.get(key);
    if (found === undefined) {
      if (!this.grow(2 * OBJECT + key.length)) return UNKNOWN_CLASS;
      this.byVerdicts.set(key, (found = this.lastChars.push(lastChar) - 1));
    }
    if (token >= NARROW) this.wide.set(token, found);
    else {
      this.narrow[token] = found;
      this.refusals[token] = this.leading.reduce(
        (bits, _, index) => bits | (Number(!verdicts[index]) << index),
        0,
      );
    }
    return found;
  }
}
