import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { INSTALLED_ENGINES, hasLatex, sharedLatex } from "./installed";
import { plainDocumentError } from "./plain-document";

const all = readFileSync("test/fixtures/found/derailments.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

// A document takes half a second, so each kind is tried with its first op alone, unless ALL_OPS is set.
const kindOf = (testCase) => testCase?.id.replace(/-\w+$/, "");
const cases = all.filter((each, index) => process.env.ALL_OPS || kindOf(each) !== kindOf(all[index - 1]));

describe("an ordinary document breaks down exactly where the driver says so", () => {
  const latex = sharedLatex();
  for (const { expect: recorded, ...testCase } of cases) {
    const request = { ...testCase, release: undefined };
    it.skipIf(!INSTALLED_ENGINES.includes(request.engine ?? "pdftex"))(
      request.id,
      { timeout: 120_000 },
      async () => {
        const [error, response] = await Promise.all([plainDocumentError(request), latex.answer(request)]);
        expect("derailed" in response, `the document says: ${error}`).toBe(error !== undefined);
        // What a peek function does with a name has changed between releases.
        if (request.op !== "peek_replace_once") expect("derailed" in response).toBe("derailed" in recorded);
      },
    );
  }
});

it.skipIf(!hasLatex).each([
  [{ op: "match", form: "N", regex: "\\a", regexes: { a: "a" }, subject: "a" }, undefined],
  [{ op: "match", form: "N", regex: "\\nope", subject: "a" }, "Undefined control sequence."],
  [{ op: "compile", regex: "a", assign: { with: "new", to: "g_a_regex" } }, undefined],
  // Without its odd item, the empty list would break down.
  [{ op: "match_case", cases: [], unpaired: "a", subject: "a" }, undefined],
])("an ordinary document makes the call of %j", async (request, error) => {
  expect(await plainDocumentError(request)).toBe(error);
});
