import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { answer } from "../../src/protocol/answer";
import { LatexPeer } from "../../src/testing/real-latex/peer";
import { ENDLESS, INSTALLED_ENGINES, hasLatex, sharedLatex } from "./installed";

const latex = sharedLatex();
const SUITE = "conformance/2024-01-04";
const COUNT = { op: "count", regex: "a", subject: "banana" };

/** These two texts depend on the release. */
function withoutHexTexts({ messages, ...rest }) {
  return {
    ...rest,
    messages: messages?.map((each) => (each.name.startsWith("regex/x-") ? each.name : each)),
  };
}

describe.skipIf(!hasLatex)("the installed LaTeX", () => {
  // Later releases changed some answers, and the suite is not for them.
  it.for(readdirSync(SUITE))("gives the recorded answers to a sample of %s", async (name, { skip }) => {
    skip((await latex.release("pdftex")) > "2024-01-04");
    const cases = readFileSync(`${SUITE}/${name}`, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    // The inner workings differ from release to release.
    const sample = cases.filter(
      ({ engine = "pdftex", calls, variables }, index) =>
        index % 16 === 0 && INSTALLED_ENGINES.includes(engine) && !calls && !variables,
    );
    for (const { expect: expected, ...request } of sample) {
      const response = await latex.answer(request);
      if ("derailed" in expected) expect(response, request.id).toHaveProperty("derailed");
      else expect(withoutHexTexts(response)).toEqual(withoutHexTexts({ id: request.id, ...expected }));
    }
  });

  it.each(INSTALLED_ENGINES)("gets any token there and back under %s", async (engine) => {
    const subject = [
      "S:x",
      "B:a",
      "E: ",
      "A: ",
      "O: ",
      "P:a",
      "C:",
      "C:csname\\endcsname",
      "C:a b",
      "A:\0",
      "O:\0",
    ];
    subject.push("C:\n", "B:\\", "E:\x01", "C:fi", "L:ÿ", "O:\r");
    for (const op of ["replace_all", "peek_replace_once"]) {
      const response = await latex.answer({ op, engine, regex: "q", replacement: "", subject });
      expect(response).toEqual({ matched: false, tokens: subject, messages: [] });
    }
  });

  it.each([
    ["a%b", {}, ["L:a"]],
    ["{a}", {}, ["B:{", "L:a", "E:}"]],
    [" a  ", {}, ["S: ", "L:a", "S: "]],
    ["a\r\n\r\n^^62", {}, ["L:a", "S: ", "C:par", "L:b"]],
    ["^^ff^^fe", {}, ["A:ÿ", "A:þ"]],
    [
      "}<\\%>",
      { "}": 12, "<": 1, ">": 2, "\\": 12, "%": 11, "\r": 15 },
      ["O:}", "B:<", "O:\\", "L:%", "E:>"],
    ],
  ])("tokenizes %j under the catcodes %j", async (subject, catcodes, tokens) => {
    const response = await latex.answer({
      op: "replace_once",
      regex: [],
      replacement: [],
      subject,
      catcodes,
    });
    expect(response.tokens).toEqual(tokens);
  });

  it("returns what a peek leaves, though its braces do not balance", async () => {
    const response = await latex.answer({ op: "peek_remove_once", regex: "\\cB.a", subject: "{a}c" });
    expect(response.tokens).toEqual(["E:}", "L:c"]);
  });

  it("reports a long message that is raised during expansion", async () => {
    const name = "x".repeat(400);
    const response = await latex.answer({ op: "match", regex: `\\u{${name}}`, subject: "" });
    expect(response.messages).toEqual([
      { kind: "error", name: "kernel/bad-variable", text: `Erroneous variable \\${name} used!` },
    ]);
  });

  it.each([
    [{ op: "count", regex: "(\\Ka)?", subject: "c" }, /^Endless loop/],
    [{ op: "peek", regex: ".*", subject: "ab" }, /reads on after/],
    [{ op: "match", regex: "\\ur{nope}", subject: "a" }, /doesn't match its definition/],
    [{ op: "match_case", cases: [], subject: "a" }, /^File ended/],
    [{ op: "match", regex: "((a{100}){100}){100}", subject: "a" }, /^TeX capacity exceeded/],
  ])("derails on %j, and serves the next request", async (request, error) => {
    expect((await latex.answer(request)).derailed).toMatch(error);
    expect(await latex.answer(COUNT)).toEqual({ count: 3, messages: [] });
  });

  it("gives up on a request that never ends, and serves the next", async () => {
    const impatient = new LatexPeer(1);
    const responses = await Promise.all([impatient.answer(ENDLESS), impatient.answer(COUNT)]);
    await impatient.close();
    expect(responses).toEqual([{ derailed: expect.stringMatching(/^Time-out/) }, { count: 3, messages: [] }]);
  });

  it("forgets variables and catcodes", async () => {
    await latex.answer({
      ...COUNT,
      tl: { g_a_tl: "a", g_tmpa_tl: "a" },
      int: { g_tmpa_int: 7 },
      catcodes: { b: 9 },
    });
    const replacement = "\\u{g_a_tl}\\u{g_tmpa_tl}\\u{g_tmpa_int}";
    expect(await latex.answer({ op: "replace_once", regex: "a", replacement, subject: "ab" })).toMatchObject({
      tokens: ["O:0", "L:b"],
      messages: [{ name: "kernel/bad-variable" }],
    });
  });

  it.skipIf(!INSTALLED_ENGINES.includes("xetex"))("gives XeTeX the empty name after any other", async () => {
    const subject = ["C:😀", "C:"];
    const request = { op: "replace_all", engine: "xetex", regex: "q", replacement: "", subject };
    expect((await latex.answer(request)).tokens).toEqual(subject);
  });

  it("keeps a period that belongs to what is shown", async () => {
    expect((await latex.answer({ op: "show", regex: "\\c{a\\.}" })).text).toMatch(/control sequence \\a\.$/);
  });

  describe.skipIf(!INSTALLED_ENGINES.includes("luatex"))("under LuaTeX", () => {
    const echo = (subject, catcodes) =>
      latex.answer({
        op: "replace_once",
        engine: "luatex",
        regex: ["L:q"],
        replacement: [],
        subject,
        catcodes,
      });

    it("what the driver leaves in the line buffer changes no text", async () => {
      const request = { op: "replace_once", engine: "luatex", regime: "expl3", catcodes: { " ": 7 } };
      const texts = { regex: "", replacement: "\\u{l_a_tl}", subject: "", tl: { l_a_tl: " \nb" } };
      expect((await latex.answer({ ...request, ...texts })).tokens).toEqual(["U: ", "L:b"]);
    });

    it("a name that starts with character 0 cannot be reported, which is no breakdown", async () => {
      const texts = { regex: "", replacement: "\\c{\\x{}a}", subject: "" };
      const response = await latex.answer({ op: "replace_once", engine: "luatex", ...texts });
      expect(response.unsupported).toContain("character 0");
    });

    it("a name cannot be followed by two superscript characters at the very end", async () => {
      expect(await echo("\\a^^")).toHaveProperty("unsupported");
      expect(await echo("\\a??", { "?": 7 })).toHaveProperty("unsupported");
      expect((await echo("a^^")).tokens).toEqual(["L:a", "U:^", "U:^"]);
    });
  });

  it.each([
    { op: "count", form: "N", regex: ["C:a"], regexes: { a: "n" }, subject: "banana" },
    { op: "show", form: "N", regex: "\\a", regexes: { a: "\\c{\\ }" } },
    { op: "show", form: "N", regex: "a" },
    { op: "match", form: "N", regex: "\\a\\a", subject: "" },
    { op: "compile", regex: "a", assign: { with: "set", to: "a" } },
    { op: "match_case", cases: [{ regex: "a" }], unpaired: "b", subject: "a" },
  ])("answers %j as the port does", async (request) => {
    expect(await latex.answer(request)).toEqual(answer(request));
  });

  it("forgets a global assignment, as the port does", async () => {
    const request = { op: "compile", regex: "a", assign: { with: "const", to: "c_a_regex" } };
    for (const response of [
      answer(request),
      answer(request),
      await latex.answer(request),
      await latex.answer(request),
    ])
      expect(response).toMatchObject({ global: true, messages: [] });
  });

  it("serves its own release, and no release that behaves otherwise", async () => {
    const release = await latex.release("pdftex");
    expect(await latex.answer({ ...COUNT, release })).toHaveProperty("count", 3);
    expect((await latex.answer({ ...COUNT, release: "2015-07-14" })).unsupported).toContain(release);
    expect((await latex.answer({ ...COUNT, release: "soon" })).invalid).toMatch(/^release: /);
  });

  it("lifts no limit", async () => {
    const response = await latex.answer({ op: "match", regex: "w{32770}", subject: "w", limits: "none" });
    expect(response.unsupported).toMatch(/^limits: .*Bad register code/);
  });
});

describe("a request that stands for no TeX input", () => {
  it.each([
    [{ op: "count", regex: "a" }, /^subject: /],
    [{ ...COUNT, subject: ["E:}", "B:{"] }, /^subject: an extra closing brace/],
    [{ ...COUNT, regex: ["L:λ"] }, /^regex: pdftex has no character U\+3BB/],
    [{ ...COUNT, tl: { x: ["S:\0"] } }, /^tl\.x: .*code 0/],
    [{ ...COUNT, catcodes: { ab: 11 } }, /^catcodes\.ab: expected one character/],
  ])("%j is invalid, with or without TeX", async (request, complaint) => {
    expect(await latex.answer({ id: 7, ...request })).toEqual({
      id: 7,
      invalid: expect.stringMatching(complaint),
    });
  });
});
