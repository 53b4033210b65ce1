import { inspect } from "node:util";
import { expect, test } from "vitest";
import { L3Regex } from "../../src";

const r = String.raw;
const tex = new L3Regex();

test("a token list inspects as TeX prints it", () => {
  expect(inspect(tex.tokenize(r`\emph{é#}^^A`))).toBe(r`TokenList {\emph {é##}^^A}`);
});

test("a token is named as by \\show", () => {
  const names = tex.tokenize(r`a1{ }\x`).packed.map((token) => tex.machine.inspect(token));
  const braces = ["begin-group character {", "blank space  ", "end-group character }"];
  expect(names).toEqual(["the letter a", "the character 1", ...braces, r`\x`]);
});

test("a compiled regex inspects as LaTeX holds it", () => {
  const compiled = tex.compile("a");
  expect(inspect(compiled)).toBe(`CompiledRegex {${compiled}}`);
});
