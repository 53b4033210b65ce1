import { describe, expect, it } from "vitest";
import { answer } from "../../src/protocol/answer";
import { judge } from "../../src/testing/verify/judge";
import { hasLatex, sharedLatex } from "./installed";

const REQUEST = { op: "replace_all", regex: "\\c{a.}|b", replacement: "x", subject: "\\ab b" };

describe("the field debug", () => {
  it.skipIf(!hasLatex)("gives LaTeX's lines, at each request's own level", async ({ skip }) => {
    const latex = sharedLatex();
    const release = await latex.release("pdftex");
    skip(release < "2023-01-16");
    for (const debug of [2, 1, undefined]) {
      const request = { ...REQUEST, release, debug };
      const response = await latex.answer(request);
      expect(response.debug?.includes("Trace: state 1")).toBe(debug && debug === 2);
      expect(answer(request)).toEqual(response);
    }
  });

  it("is unsupported for an older release", () => {
    expect(answer({ ...REQUEST, release: "2021-05-11", debug: 1 }).unsupported).toContain("l3debug");
  });

  it("counts as unsupported where a response lacks only that", () => {
    const testCase = { expect: answer({ ...REQUEST, debug: 1 }) };
    const statusOf = (response) => judge(testCase, { response }, {}).status;
    expect(statusOf(answer(REQUEST))).toBe("unsupported");
    expect(statusOf({ ...answer(REQUEST), debug: [] })).toBe("failed");
  });
});
