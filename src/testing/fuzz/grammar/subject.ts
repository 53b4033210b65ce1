import fc, { type Arbitrary } from "fast-check";
import { anyCharacter, categoryLetter, usualToken } from "./characters";
import { listOf, weighted, word } from "./choices";

/** These have a meaning, which the protocol leaves open: l3regex may see them, but must not expand them. */
export const COMMANDS = [
  "fi",
  "else",
  "if_false:",
  "q_stop",
  "q_nil",
  "q_no_value",
  "q_recursion_tail",
  "c_space_token",
  "c_group_begin_token",
];

const name = weighted(
  [60, word("ab ab aa a b abc AB x foo")],
  [12, fc.constantFrom("&", " ", "\\", "{", "#", "1", "é")],
  [8, word("par relax l_a_tl l_n_int c_space_tl l_a_regex")],
  [3, fc.constantFrom("", "a b", " a", "a\n", "λx")],
  [3, anyCharacter],
  [2, fc.constantFrom(...COMMANDS)],
);

const token = weighted(
  [80, anyCharacter.map(usualToken)],
  [12, name.map((each) => `C:${each}`)],
  [5, fc.tuple(categoryLetter, anyCharacter).map(([letter, char]) => `${letter}:${char}`)],
);

const tokenOrGroup = weighted(
  [12, token.map((each) => [each])],
  [1, listOf(token, 0, 3).map((tokens) => ["B:{", ...tokens, "E:}"])],
);

/** Tokens in the protocol's notation. Their braces need not balance yet. */
export function tokens(maxLength: number): Arbitrary<string[]> {
  return listOf(tokenOrGroup, 0, maxLength).map((lists) => lists.flat());
}
