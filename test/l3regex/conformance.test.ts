import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { withComparedCalls } from "../../src/protocol/conforms";
import { answer } from "./bundled";

const FOLDERS = ["conformance/2024-01-04", "conformance/releases", "test/fixtures/found"];

describe.each(FOLDERS)("%s", (folder) => {
  test.each(readdirSync(folder).filter((name) => name.endsWith(".jsonl")))("%s", (name) => {
    const lines = readFileSync(`${folder}/${name}`, "utf8").trim().split("\n");
    for (const line of lines) {
      const { expect: expected, ...request } = JSON.parse(line);
      const response = answer(request);
      expect(answer({ ...request, memo: false }), line).toEqual(response);
      if ("derailed" in expected) expect(response, line).toHaveProperty("derailed");
      else if (request.calls) expect(withComparedCalls(response), line).toMatchObject(expected);
      else expect(response, line).toEqual({ id: request.id, ...expected });
    }
  });
});
