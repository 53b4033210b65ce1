import fc, { type Arbitrary } from "fast-check";
import { anyCharacter } from "./characters";
import { listOf, sometimes, weighted, word } from "./choices";

/** Beginnings and ends of constructs, from l3regex's syntax and from other engines'. */
const fragment = weighted(
  [
    5,
    word(String.raw`\ \ ( ) [ ] { } | * + ? - ^ $ . , : (? (?: (?| (?i (?-i (?- (?= (?<n> (?# [^ [: :] [:alpha [:foo:]
      [:^foo:] [= [. {1 {1, {,2} {1,2 {2,1} \c \c{ \c[ \c[^ \c[L \cL \cC \cB \cE \cO( \cX \c( \u \u{ \ur \ur{ \x \x{ \x{6
      \g \g{ \g{1 \g{} \K \b \A \d \1 \0 \p{L} \Q`),
  ],
  [1, anyCharacter],
);

/** Replaces `length` characters by a fragment, at a place given as a fraction of the text. */
interface Edit {
  readonly place: number;
  readonly length: number;
  readonly inserted: string;
}

const place = fc.nat(999).map((thousandths) => thousandths / 1000);
const edit = weighted<Edit>(
  [8, fc.record({ place, length: fc.nat(1), inserted: fragment })],
  [5, fc.record({ place, length: fc.integer({ min: 1, max: 3 }), inserted: fc.constant("") })],
  [3, fc.record({ place, length: fc.constant(Infinity), inserted: sometimes(40, fragment, "") })],
);

function applyEdit(text: string, { place, length, inserted }: Edit): string {
  const chars = [...text];
  chars.splice(Math.floor(place * (chars.length + 1)), length, inserted);
  return chars.join("");
}

/** What happens to a regex or a replacement: mostly nothing, else a few edits, or fragments take its place. */
export const damage: Arbitrary<(text: string) => string> = weighted<(text: string) => string>(
  [76, fc.constant((text) => text)],
  [19, listOf(edit, 1, 3).map((edits) => (text) => edits.reduce(applyEdit, text))],
  [5, listOf(fragment, 1, 6).map((fragments) => () => fragments.join(""))],
);
