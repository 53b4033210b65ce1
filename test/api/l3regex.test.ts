import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { Derailment, L3Regex, SourceError, UsageError } from "../../src/index";

const r = String.raw;

describe("texts", () => {
  const tex = new L3Regex();

  test("source, a string and tokens", () => {
    expect(tex.tokenize(r`a \b c%d`).toArray()).toEqual(["L:a", "S: ", "C:b", "L:c"]);
    expect(tex.tokenize({ str: "a {%" }).toArray()).toEqual(["O:a", "S: ", "O:{", "O:%"]);
    expect([...tex.tokenize(["A:a", "C:"])]).toEqual(["A:a", "C:"]);
  });

  test("source that does not balance is refused with its place", () => {
    expect(() => tex.match("a", "é\n b{c")).toThrow(SourceError);
    expect(() => tex.match("a", "é\n b{c")).toThrow(/^subject: .* line 2, column 3.*--str/);
    expect(() => tex.match("é}", "")).toThrow(/^regex: .* line 1, column 2/);
  });

  test.each([
    [["a"]],
    [["L:ab"]],
    [["X:a"]],
    [["B:{"]],
    [["E:}", "B:{"]],
    [["L:α"]],
    [["S:\0"]],
    [5],
    [null],
    [{}],
  ])("%j is no text", (text) => expect(() => tex.tokenize(text)).toThrow(UsageError));

  test("a token list prints as source that reads back the same", () => {
    const tokens = tex.tokenize("\\a b\\, c{é}\n\nd^^A");
    expect(tex.tokenize(`${tokens}`).toArray()).toEqual(tokens.toArray());
  });

  test("a slice may be unbalanced, and is then no subject", () => {
    const slice = tex.tokenize("a{b}").slice(0, 2);
    expect(slice.balanced).toBe(false);
    expect(() => tex.count("a", slice)).toThrow(UsageError);
  });
});

describe("options", () => {
  test.each([
    { engine: "tex" },
    { regime: "plain" },
    { limits: 5 },
    { release: "2013-01-01" },
    { catcodes: { ab: 11 } },
    { catcodes: { a: 16 } },
    { catcodes: { α: 11 } },
  ])("%j is refused by name", (options) => {
    expect(() => new L3Regex(options)).toThrow(UsageError);
    expect(() => new L3Regex(options)).toThrow(new RegExp(`^${Object.keys(options)[0]}: `));
  });

  test("a catcode affects what is read after it is set", () => {
    const tex = new L3Regex();
    const before = tex.tokenize("@");
    tex.setCatcode("@", 11);
    expect([before.toArray(), tex.tokenize("@").toArray()]).toEqual([["O:@"], ["L:@"]]);
  });
});

describe("machines", () => {
  test("two share nothing", () => {
    const [first, second] = [new L3Regex(), new L3Regex()];
    first.setTl("l_tmpa_tl", "x");
    first.setRegex("l_tmpa_regex", "x");
    first.setCatcode("x", 12);
    expect(`${second.replaceOnce("a", r`\u{l_tmpa_tl}`, "a")}`).toBe("");
    expect(second.match(r`\ur{l_tmpa_regex}`, "x").matched).toBe(false);
    expect(second.tokenize("x").toArray()).toEqual(["L:x"]);
  });

  test("tokens and compiled regexes pass from one to another", () => {
    const [first, second] = [new L3Regex(), new L3Regex()];
    second.tokenize(r`\other`);
    expect(second.count(first.compile(r`\c{emph}|\c{b.}`), first.tokenize(r`\emph\bf\other`)).count).toBe(2);
  });

  test("a call's messages are its own", () => {
    const tex = new L3Regex();
    const compiled = tex.compile("[a");
    expect(compiled.messages.map(({ name }) => name)).toEqual(["regex/missing-rbrack"]);
    expect(tex.count(compiled, "a").messages).toEqual([]);
  });

  test("one works on after a derailment", () => {
    const tex = new L3Regex();
    expect(() => tex.replaceAll("(a)", r`\c{\0}`, "a~").tokens).not.toThrow();
    expect(() => tex.replaceAll(".+", r`\c{\0}`, "a~")).toThrow(Derailment);
    expect(() => tex.peek("a*", "aa")).not.toThrow();
    expect(() => tex.peek(".*", "aa")).toThrow(Derailment);
    expect(`${tex.peekRemoveOnce("a", "ab")}`).toBe("b");
    expect(`${tex.replaceAll(".+", r`\c{\0}`, "ab")}`).toBe(r`\ab`);
  });

  test("an earlier result survives later calls", () => {
    const tex = new L3Regex();
    const result = tex.replaceAll("b", "c", "ab");
    tex.replaceAll("(x)", "y", "xxx");
    expect([`${result}`, result.positions]).toEqual(["ac", [[{ start: 1, end: 2 }]]]);
  });
});

describe("results", () => {
  const tex = new L3Regex();

  test("positions slice the subject to the items", () => {
    const subject = tex.tokenize(r`\a bc, \d e`);
    const { items, positions } = tex.extractAll(r`\cC.(\w+)(,)?`, subject);
    const sliced = positions.map((position) => (position ? subject.slice(position.start, position.end) : []));
    expect(sliced.map((tokens) => [...tokens])).toEqual(items.map((item) => item.toArray()));
    expect(positions.map((position) => position?.start)).toEqual([0, 1, 3, 5, 6, undefined]);
  });

  test("the positions of a split are those of its pieces", () => {
    expect(tex.split(",", "a,,bc").positions).toEqual([
      { start: 0, end: 1 },
      { start: 2, end: 2 },
      { start: 3, end: 5 },
    ]);
  });

  test("each prints as its value", () => {
    expect(`${tex.match("a", "b")}`).toBe("false");
    expect(`${tex.count("a", "b")}`).toBe("0");
    expect(`${tex.split(",", "a,b")}`).toBe("{a}{b}");
    expect(`${tex.show("")}`).toBe("> Compiled regex variable :\n+-branch");
  });

  test("tokens are readable in JSON and in a console", () => {
    const result = tex.replaceOnce("a", r`\c{b}`, "a");
    expect(JSON.parse(JSON.stringify(result)).tokens).toEqual(["C:b"]);
    expect(inspect(result)).toContain(r`\b`);
  });
});
