import { describe, expect, test } from "vitest";
import { clistTokens, parseClist } from "../../src/expl3/clist";
import { iowIndent, iowWrap } from "../../src/expl3/iow";
import { Expl3Machine } from "../../src/expl3/machine";
import { seqItems, seqTokens } from "../../src/expl3/seq";
import { splitAt, tlItems, valueOf } from "../../src/expl3/tl";
import { checkAnalysisCapacity } from "../../src/expl3/tl-analysis";
import { tokenizeArgument } from "../../src/tex/argument";
import { detokenize } from "../../src/tex/print";
import { SPACE, stringTokens } from "../../src/tex/token";

const tex = new Expl3Machine();
const tokens = (source) => tokenizeArgument(tex, source);
const texts = (lists) => lists.map((list) => detokenize(tex, list));

describe("the value of a kernel variable", () => {
  test.each([
    ["l_tmpa_fp", "\\s__fp \\__fp_chk:w 00\\s__fp_exact ;"],
    ["c_pi_fp", "\\s__fp \\__fp_chk:w 10{1}{3141}{5926}{5358}{9793};"],
    ["c_catcode_active_tl", "\\exp_not:N *"],
    ["q_no_value", "\\q_no_value "],
    ["c_sys_engine_str", "pdftex"],
    ["l_iow_line_count_int", "78"],
    ["c_max_int", "2147483647"],
    ["c_log_iow", "-1"],
    ["c_max_dim", "16383.99998pt"],
  ])("\\%s", (name, value) => expect(detokenize(tex, valueOf(tex, tex.cs(name)))).toBe(value));

  test("an implicit character has none", () => {
    expect(() => valueOf(tex, tex.cs("c_alignment_token"))).toThrow(
      "You can't use `alignment tab character *' after \\the.",
    );
  });

  test.each([
    ["none", "Erroneous variable \\none used!"],
    ["!", "Erroneous variable \\!used!"],
  ])("the undefined \\%s is reported", (name, text) => {
    const machine = new Expl3Machine();
    const messages = [];
    machine.report = (message) => messages.push(message.text);
    expect(valueOf(machine, machine.cs(name))).toEqual([]);
    expect(messages).toEqual([text]);
  });
});

describe("lists", () => {
  test("items skip spaces and lose one pair of braces", () => {
    expect(texts(tlItems(tokens("a {b {c}} {}")))).toEqual(["a", "b {c}", ""]);
  });

  test("a delimiter in braces does not split", () => {
    expect(texts(splitAt(tokens("a--{--}---"), tokens("--")))).toEqual(["a", "{--}", "-"]);
  });

  test("a comma list keeps braces only where an item needs them", () => {
    expect(detokenize(tex, clistTokens(parseClist(tokens(" {a} ,,{b,},{ c},{}"))))).toBe("a,{b,},{ c},{}");
  });

  test("a sequence gives back its items", () => {
    expect(texts(seqItems(seqTokens(tex, ["", "{a}", " "].map(tokens))))).toEqual(["", "{a}", " "]);
  });
});

describe("wrapping", () => {
  test("breaks at spaces, and never inside a word", () => {
    expect(iowWrap("one two unbreakable x", { lineCount: 8 })).toBe("one two\nunbreakable\nx");
  });

  test("starts each further line with the run-on text and the indentation", () => {
    expect(iowWrap(`a ${iowIndent("b\nc")}\nd`, { runOn: "> " })).toBe("a  b\n>     c\n> d");
  });
});

describe("analysing a token list", () => {
  test("needs a register for each space", () => {
    expect(() => checkAnalysisCapacity(tex, Array(32_767).fill(SPACE))).not.toThrow();
    expect(() => checkAnalysisCapacity(tex, Array(32_768).fill(SPACE))).toThrow("Bad register code");
  });

  test("fails on U+FFFD under LuaTeX", () => {
    const lua = new Expl3Machine({ engine: "luatex" });
    expect(() => checkAnalysisCapacity(lua, stringTokens("\ufffd"))).toThrow("invalid utf-8");
  });
});
