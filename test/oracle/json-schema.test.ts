import Ajv from "ajv/dist/2020";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { jsonSchemaFiles } from "../../scripts/json-schema";
import { readSuite } from "../../src/testing/verify/suite";
import { ROOT } from "../support/cli";

const shipped = (path) => readFileSync(join(ROOT, path), "utf8");
const validator = (name) =>
  new Ajv({ allowUnionTypes: true }).compile(JSON.parse(shipped(`schema/${name}.schema.json`)));

it.each(Object.entries(jsonSchemaFiles()))("%s is fresh, or else needs `npm run schema`", (path, text) => {
  expect(shipped(path)).toBe(text);
});

it("accepts every request and response of the suite", async () => {
  const [isRequest, isResponse] = ["request", "response"].map(validator);
  const cases = await readSuite([]);
  expect(cases.length).toBeGreaterThan(4000);
  expect(cases.filter((each) => !isRequest(each.request) || !isResponse(each.expect))).toEqual([]);
});

it("rejects what the protocol does not allow, but not more fields in a response", () => {
  const [isRequest, isResponse] = ["request", "response"].map(validator);
  expect(isRequest({ op: "replace_all", regex: "a", subject: "a" })).toBe(false);
  expect(isRequest({ op: "count", regex: "a", subject: ["L:ab"] })).toBe(false);
  expect(isResponse({ count: "1", messages: [] })).toBe(false);
  expect(isResponse({ count: 1, messages: [], milliseconds: 3 })).toBe(true);
});
