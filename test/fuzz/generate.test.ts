import { describe, expect, it } from "vitest";
import { respond } from "../../src/protocol/respond";
import { validateRequest } from "../../src/protocol/validate";
import { ENGINE_NAMES } from "../../src/tex/engine";
import { generate } from "../../src/testing/fuzz/generate";
import { LATEX_FUNCTIONS } from "../../src/protocol/latex-functions";
import { readFileSync } from "node:fs";

const OPS = Object.keys(LATEX_FUNCTIONS);
const sample = (count, seed, more = {}) =>
  [...generate({ count, seed, engines: ENGINE_NAMES, ops: OPS, ...more })].flat();
const distinct = (values) => [...new Set(values)].sort();

describe("generated requests", () => {
  const requests = sample(2500, 1);
  const responses = requests.map(respond);
  const share = (holds, among = responses) => among.filter(holds).length / among.length;

  it("have the protocol's shape", () => {
    for (const request of requests) expect(validateRequest(request)).toHaveProperty("request");
  });

  it("depend on the seed alone, so that a shorter run is the start of a longer", () => {
    expect(sample(250, 1)).toEqual(requests.slice(0, 250));
    expect(sample(1, 2)[0].regex).not.toEqual(requests[0].regex);
  });

  it("cover every op, engine, regime and form of text", () => {
    expect(distinct(requests.map(({ op }) => op))).toEqual(distinct(OPS));
    expect(distinct(requests.map(({ engine }) => engine))).toEqual(distinct(ENGINE_NAMES));
    expect(distinct(requests.map(({ regime }) => regime))).toEqual(["document", "expl3"]);
    for (const field of ["regex", "replacement", "subject"]) {
      const forms = requests.flatMap((request) => request[field]?.constructor.name ?? []);
      expect(distinct(forms)).toEqual(["Array", "Object", "String"]);
    }
  });

  it("provoke every message that the conformance suite has", () => {
    const recorded = readFileSync("conformance/2024-01-04/messages.jsonl", "utf8").match(
      /(?<="name":")[^"]+/g,
    );
    const provoked = responses.flatMap(({ messages = [] }) => messages.map(({ name }) => name));
    expect(provoked).toEqual(expect.arrayContaining(distinct(recorded)));
  });

  it("mostly match, mostly without a message, and are rarely refused", () => {
    expect(
      share(
        ({ matched }) => matched,
        responses.filter((each) => "matched" in each),
      ),
    ).toBeGreaterThan(0.5);
    expect(share(({ messages }) => messages?.length === 0)).toBeGreaterThan(0.5);
    expect(share((each) => "derailed" in each)).toBeLessThan(0.06);
    expect(share((each) => "invalid" in each)).toBeLessThan(0.01);
  });

  it("keep to the engines, ops and release that were chosen", () => {
    for (const request of sample(20, 1, { engines: ["xetex"], ops: ["split"], release: "2023-01-16" })) {
      expect(request).toMatchObject({ engine: "xetex", op: "split", release: "2023-01-16" });
    }
  });
});
