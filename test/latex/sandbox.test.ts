import { delimiter } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { LatexPeer } from "../../src/testing/real-latex/peer";
import { temporaryFolder } from "../support/cli";
import { INSTALLED_ENGINES, hasLatex, sharedLatex } from "./installed";

const latex = sharedLatex();

/** l3regex expands the tokens of the subject while it makes them into a name. */
function expanding(subject, more = {}) {
  return { op: "replace_once", regime: "expl3", regex: ".+", replacement: "\\c{\\0}", subject, ...more };
}

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!hasLatex)("users' texts are data", () => {
  it.each(["a}\\stop{", "a}", "{a", "a\\", "}%"])("%j cannot close its argument", async (subject) => {
    const response = await latex.answer({ op: "count", regex: ".", subject });
    expect(response.invalid).toMatch(/^subject: its braces do not balance/);
  });

  it("what follows a peek is not run", async () => {
    const request = { op: "peek_replace_once", regex: "a", replacement: "\\c{stop}", subject: "a\\end{b}" };
    expect((await latex.answer(request)).tokens).toEqual(["C:stop", "C:end", "B:{", "L:b", "E:}"]);
  });

  it("a text cannot pass for TeX's prompt or error", async () => {
    const regex = "a\n! Error.\n? \n*";
    const response = await latex.answer({ op: "show", regex: { str: regex } });
    expect(response.text).toContain("{a\n! Error.\n?");
  });

  it("a subject cannot read a file", async () => {
    vi.stubEnv("TEXINPUTS", temporaryFolder({ "note.tex": "text%" }) + delimiter);
    const ownLatex = new LatexPeer(60);
    const subjects = [
      "\\input note~",
      ["C:@@input", ..."note".split("").map((c) => `L:${c}`), "S: "],
      "\\tex_input:D note~",
    ];
    const responses = await Promise.all(subjects.map((subject) => ownLatex.answer(expanding(subject))));
    await ownLatex.close();
    for (const response of responses) expect(response).toEqual({ derailed: "Undefined control sequence." });
  });

  it.skipIf(!INSTALLED_ENGINES.includes("luatex"))("a subject cannot run Lua", async () => {
    for (const name of ["directlua", "tex_directlua:D", "lua_now:n"]) {
      const response = await latex.answer(expanding(`\\${name}{tex.sprint(1)}`, { engine: "luatex" }));
      expect(response).toEqual({ derailed: "Undefined control sequence." });
    }
  });

  it("LaTeX2e's macros do not exist, and the kernel's constants do", async () => {
    const replacement = "\\u{LaTeX}\\u{alpha}\\u{par}\\u{LaTeX\\ }\\u{\\$\\ }\\u{c_colon_str}";
    const response = await latex.answer({ op: "replace_once", regex: "a", replacement, subject: "a" });
    expect(response.tokens).toEqual(["O::"]);
    expect(response.messages.map(({ name }) => name)).toEqual(Array(5).fill("kernel/bad-variable"));
  });

  it("a variable may take a name of LaTeX2e's, but none that the kernel needs", async () => {
    const request = { op: "count", regex: "\\u{input}", subject: "xx" };
    expect(await latex.answer({ ...request, tl: { input: "x" } })).toHaveProperty("count", 2);
    for (const name of ["tl_set:Nn", "__regex_compile_/q:"]) {
      expect((await latex.answer({ ...request, tl: { [name]: "x" } })).unsupported).toContain(`tl.${name}: `);
    }
  });

  it("code in a forged regex variable leaves no trace in the next request", async () => {
    const tl = { l_a_tl: "\\__regex_branch:n { \\tex_global:D \\g_tmpa_int = 5 ~ }" };
    const replace = { op: "replace_once", regime: "expl3", replacement: "\\u{g_tmpa_int}", subject: "" };
    expect((await latex.answer({ ...replace, regex: "\\ur{l_a_tl}", tl })).tokens).toEqual(["O:5"]);
    expect((await latex.answer({ ...replace, regex: "" })).tokens).toEqual(["O:0"]);
  });
});
