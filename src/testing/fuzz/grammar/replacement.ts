import fc, { type Arbitrary } from "fast-check";
import { categoryLetter, oddEscape, spelledCharacter } from "./characters";
import { concat, repeated, weighted, word } from "./choices";
import { variableName } from "./variables";

const literal = spelledCharacter.map(({ text }) => text);
const submatch = weighted(
  [24, word(String.raw`\0 \0 \0 \0 \0 \0 \1 \1 \2 \3 \9 \g{0} \g{1} \g{01} \g{12}`)],
  [1, word(String.raw`\10 \g{10} \g1 \g{-1} \g{1a} \g{\1} \g{2147483647} \g{2147483648}`)],
);
const variable = concat("\\u{", variableName, "}");

const name = repeated(
  weighted(
    [10, literal],
    [3, submatch],
    [2, variable],
    [1, concat("\\c{", variableName, "}")],
    [1, word(String.raw`emph \u{l_\0_tl} \cLa \cB\{ \c{\c{l_a_tl}}`)],
  ),
  0,
  3,
);

function items(depth: number, maxLength: number): Arbitrary<string> {
  const inner = depth > 0 ? items(depth - 1, 3) : literal;
  const item = weighted(
    [24, literal],
    [20, submatch],
    [8, concat("\\c", categoryLetter, literal)],
    [4, concat("\\c", categoryLetter, "(", inner, ")")],
    [7, concat("\\c{", name, "}")],
    [5, variable],
    [1, concat("\\u{", name, "}")],
    [3, concat("{", inner, "}")],
    [2, concat("\\cB\\{", inner, "\\cE\\}")],
    [3, fc.constant(" ")],
    [2, word(String.raw`# ## ~ & ^ _ $ ( ) < > \cS\x00`)],
    [2, oddEscape],
  );
  return repeated(item, 0, maxLength);
}

export const replacement: Arbitrary<string> = items(2, 4);
