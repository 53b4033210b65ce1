import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { CallLog } from "../../src/testing/real-latex/calls";
import { Kernel } from "../../src/testing/real-latex/kernel";
import { LatexPeer } from "../../src/testing/real-latex/peer";
import { temporaryFolder } from "../support/cli";
import { hasLatex, INSTALLED_ENGINES, sharedLatex } from "./installed";

const latex = sharedLatex();

describe.each(INSTALLED_ENGINES)("under %s", (engine) => {
  it("calls are those of the function alone, also after a breakdown", async () => {
    await latex.answer({ op: "compile", engine, regex: "a{99999999999}", calls: true });
    const request = { op: "compile", engine, regex: "b", regexes: { l_a_regex: "a+" }, calls: true };
    expect((await latex.answer(request)).calls.map((name) => name.replace("__regex_", ""))).toEqual([
      ...["compile:n", "compile:w", "standard_escapechar:", "escape_use:nnnn", "standard_escapechar:"],
      ...["compile_raw:N", "compile_one:n", "mode_quit_c:", "compile_quantifier:w"],
      ...["compile_quantifier_none:", "compile_end:"],
    ]);
  });

  it("the hooks for steps and variables neither add nor hide calls", async () => {
    const request = { op: "extract_all", engine, regex: "a|\\c{.}", subject: "a\\b", calls: true };
    const { calls } = await latex.answer(request);
    expect(calls).toContain("__regex_match_cs:n");
    expect((await latex.answer({ ...request, op: "trace", variables: true })).calls).toEqual(calls);
  });
});

describe.skipIf(!hasLatex)("real LaTeX", () => {
  it("reports variables at each checkpoint, with global ones fresh", async () => {
    await latex.answer({ op: "match_case", cases: [{ regex: "b" }, { regex: "a" }], subject: "a" });
    const request = { op: "match", regex: "a", subject: "a", regexes: { l_a_regex: "b" }, variables: true };
    const { variables } = await latex.answer(request);
    expect(variables.map(({ at }) => at)).toEqual(["compiled", "built", "token", "token"]);
    expect(variables[0].values).toMatchObject({ g__regex_case_int: 0, g__regex_success_bool: false });
    expect(variables[3].values).toMatchObject({
      l__regex_curr_char_int: 97,
      l__regex_capturing_group_int: 1,
    });
    expect(Object.keys(variables[0].values).filter((name) => /internal|trace/.test(name))).toEqual([]);
  });

  it.each([
    ["document", "expl3", ["L:_", "S: ", "L:@"]],
    ["expl3", "document", ["D:_", "S: ", "A:~", "L:@"]],
  ])("in the %s regime reads a text under %s", async (regime, own, tokens) => {
    const subject = { source: "_ ~@", regime: own };
    const request = {
      op: "replace_once",
      regime,
      catcodes: { "@": 11 },
      regex: "\\Z",
      replacement: "_",
      subject,
    };
    const replaced = regime === "expl3" ? "L:_" : "D:_";
    expect((await latex.answer(request)).tokens).toEqual([...tokens, replaced]);
  });
});

it("a call is found wherever TeX's buffer cuts the log", () => {
  const log =
    "x\nM1start\n~~\\__regex_match:n \n\n\\__regex_use_state: ->x\n#1<-\\__regex_extract: \n~~\\other \nM1end\n";
  const folder = temporaryFolder();
  for (let cut = 0; cut < log.indexOf("M1end") + 5; cut++) {
    const path = join(folder, String(cut));
    const calls = new CallLog(path, "M1", 0);
    appendFileSync(path, log.slice(0, cut));
    expect(calls.read()).toBeUndefined();
    appendFileSync(path, log.slice(cut));
    expect(calls.read()).toEqual(["__regex_match:n", "__regex_use_state:"]);
  }
});

describe("a kernel in a folder", () => {
  it.skipIf(!hasLatex)(
    "answers with its own code and date, under LaTeX's catcodes",
    { timeout: 300_000 },
    async () => {
      const code = readFileSync(execFileSync("kpsewhich", ["expl3-code.tex"]).toString().trim(), "utf8")
        .replace(/(?<=\\def\\ExplFileDate\{)[^}]*/, "2023-02-03")
        .replace("Missing~right~bracket~inserted~in~regular", "Changed~in~regular");
      const own = new LatexPeer(60, new Kernel(temporaryFolder({ "expl3-code.tex": code })));
      try {
        expect(await own.release("pdftex")).toBe("2023-02-03");
        const { messages } = await own.answer({ op: "compile", regex: "[a" });
        expect(messages[0].text).toBe("Changed in regular expression.");
        const request = { op: "replace_all", regex: "é", replacement: "\\c{\\0}", subject: "é~\f@ü" };
        expect(await own.answer(request)).toEqual(await latex.answer(request));
      } finally {
        await own.close();
      }
    },
  );

  it("must be there, and unpacked", () => {
    const folder = temporaryFolder({ "l3regex.dtx": "" });
    expect(() => new Kernel(folder)).toThrow("`tex l3.ins` unpacks it");
    expect(() => new Kernel(join(folder, "none"))).toThrow("no such file or directory");
  });
});
