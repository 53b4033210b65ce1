import { describe, expect, test } from "vitest";
import { tokenizeArgument } from "../../src/tex/argument";
import { ENGINES, fromEngineText, toEngineText } from "../../src/tex/engine";
import { Machine } from "../../src/tex/machine";
import { divideRounded } from "../../src/tex/numexpr";
import { detokenize, printable, tokenToString } from "../../src/tex/print";
import { Register, SaveStack } from "../../src/tex/save-stack";
import { catcodeOf, charOf, isControlSequence } from "../../src/tex/token";

/** Each token as its name, or as its character and catcode. */
function read(source, options) {
  const tex = new Machine(options);
  return tokenizeArgument(tex, source).map((token) =>
    isControlSequence(token) ? `\\${tex.names.name(token)}` : charOf(token) + catcodeOf(token),
  );
}

describe("the tokenizer", () => {
  test.each([
    ["a  b", ["a11", " 10", "b11"]],
    ["\\ab  1\\, 2", ["\\ab", "112", "\\,", " 10", "212"]],
    ["a%c\n  b\n\nc", ["a11", "b11", " 10", "\\par", "c11"]],
    ["^^41^^!\\^^61b", ["A11", "a11", "\\ab"]],
    ["é", ["\xc313", "\xa913"]],
  ])("reads %j", (source, tokens) => expect(read(source)).toEqual(tokens));

  test("follows expl3's catcodes", () => {
    expect(read("\\a_b:n c~", { regime: "expl3" })).toEqual(["\\a_b:n", "c11", " 10"]);
  });

  test("reads a code point under a Unicode engine", () => {
    expect(read("é^^^^20ac", { engine: "xetex" })).toEqual(["é11", "€12"]);
  });

  test("under XeTeX, leaves the first caret of a code beyond Unicode", () => {
    expect(read("^^^^^^110000", { engine: "xetex" })).toEqual(["^7", "\u{11000}11", "012"]);
  });

  test.each(["a\ufffd", "^^^^fffd", "\\^^é", "\\a^^é"])("under LuaTeX, refuses %j", (source) => {
    expect(() => read(source, { engine: "luatex" })).toThrow("String contains an invalid utf-8 sequence.");
  });

  test("refuses an invalid character", () => {
    expect(() => read("\x7f")).toThrow("Text line contains an invalid character.");
  });
});

describe("printing", () => {
  test("a space follows a control word, and a parameter character is doubled", () => {
    const tex = new Machine();
    expect(detokenize(tex, tokenizeArgument(tex, "\\a\\,#\\bc"))).toBe("\\a \\,##\\bc ");
  });

  test("LuaTeX ends a name at a null character, and still adds the space", () => {
    const tex = new Machine({ engine: "luatex" });
    expect(tokenToString(tex, tex.cs("a\0b"))).toBe("\\a");
    expect(detokenize(tex, [tex.cs("\0a")])).toBe("\\ ");
  });

  test.each([
    ["xetex", "\\😀 "],
    ["luatex", "\\😀"],
  ])("%s prints a symbol above U+FFFF as %j", (engine, text) => {
    const tex = new Machine({ engine });
    expect(detokenize(tex, [tex.cs("😀")])).toBe(text);
  });

  test("control characters come out in caret notation", () => {
    expect(printable("\x01\t\x7f")).toBe("^^A\t^^?");
  });

  test("bytes that are not UTF-8 do too", () => {
    expect(fromEngineText(ENGINES.pdftex, `${toEngineText(ENGINES.pdftex, "é")}\xc3!`)).toBe("é^^c3!");
  });
});

describe("groups", () => {
  test("undo a local assignment, and keep a global one", () => {
    const stack = new SaveStack();
    const [local, global] = [new Register(stack, 0), new Register(stack, 0)];
    stack.inGroup(() => {
      local.set(1);
      global.set(1);
      stack.inGroup(() => global.setGlobally(2));
      global.set(3);
    });
    expect([local.value, global.value]).toEqual([0, 2]);
  });

  test("end when their body throws", () => {
    const stack = new SaveStack();
    const fail = () => {
      stack.beginGroup();
      throw new Error("inside");
    };
    expect(() => stack.inGroup(fail)).toThrow("inside");
    expect(stack.level).toBe(0);
  });

  test("belong to one machine", () => {
    const [changed, other] = [new Machine(), new Machine()];
    changed.catcodes.set(64, 11);
    expect([changed.catcodes.get(64), other.catcodes.get(64)]).toEqual([11, 12]);
  });
});

test("\\numexpr rounds ties away from zero", () => {
  expect([divideRounded(7, 2), divideRounded(-7, 2), divideRounded(7, -3), divideRounded(-1, 3)]).toEqual([
    4, -4, -2, 0,
  ]);
});
