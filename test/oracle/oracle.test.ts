import fc from "fast-check";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { describe, expect, it } from "vitest";
import { responseSchema } from "../../src/protocol/schema";
import { answerAlways } from "../../src/cli/commands/oracle/oracle";
import { serve } from "../../src/cli/shared/serve";
import { readSuite } from "../../src/testing/verify/suite";
import { startCli } from "../support/cli";

const COUNT = '{"id":"last","op":"count","regex":"a","subject":"banana"}\n';
const COUNTED = { id: "last", count: 3, messages: [] };

const parseLines = (text) =>
  String(text)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

async function responsesTo(...chunks) {
  const responses = [];
  const write = (text, _, done) => (responses.push(...parseLines(text)), done());
  await serve(
    chunks.map((chunk) => Buffer.from(chunk)),
    new Writable({ write }),
    answerAlways,
  );
  return responses;
}

/** The line gets one documented response, and the next line is served. */
async function responseTo(line) {
  const [response, ...rest] = await responsesTo(line, "\n", COUNT);
  expect(rest).toEqual([COUNTED]);
  expect(responseSchema.safeParse(response).error).toBeUndefined();
  expect(JSON.stringify(response)).not.toContain("internal error");
  return response;
}

describe("the oracle", () => {
  it("answers a client that waits, and ends with its input", async () => {
    const oracle = startCli(["oracle"]);
    const lines = createInterface({ input: oracle.stdout })[Symbol.asyncIterator]();
    const ask = async (line) => (oracle.stdin.write(line), JSON.parse((await lines.next()).value));
    expect(await ask("\n")).toHaveProperty("invalid");
    expect(await ask(COUNT)).toEqual(COUNTED);
    oracle.stdin.end();
    expect(await once(oracle, "exit")).toEqual([0, null]);
  });

  it.each([
    ["a long line", { subject: "a".repeat(5000) }, 2],
    ["a large count", { regex: "a{99}" }, 2],
    ["nested counts", { regex: ["O:(", "L:a", "B:{", "O:9", "E:}", "O:)", "B:{", "O:9", "E:}"] }, 2],
    ["a count in a case", { cases: [{ regex: "a{99}" }] }, 2],
    ["a regex variable", { regexes: { l_a_regex: "a" } }, 2],
    ["a quick request", {}, 0],
  ])("has written what it has, before %s, or not", async (_, fields, expected) => {
    const input = `${COUNT}${COUNT}${JSON.stringify({ ...JSON.parse(COUNT), ...fields })}\n`;
    let [written, writtenBefore] = [0, undefined];
    const write = (text, _, done) => ((written += parseLines(text).length), done());
    await serve([Buffer.from(input)], new Writable({ write }), () => ((writtenBefore = written), {}));
    expect([writtenBefore, written]).toEqual([expected, 3]);
  });

  it("writes what it has before it waits for an answer", async () => {
    const written = [];
    const write = (text, _, done) => (written.push(String(text)), done());
    await serve([Buffer.from(COUNT + COUNT)], new Writable({ write }), async () => ({}));
    expect(written).toEqual(["{}\n", "{}\n"]);
  });

  it("ends quietly when its reader goes away", async () => {
    const oracle = startCli(["oracle"]);
    let errors = "";
    oracle.stderr.on("data", (text) => (errors += text));
    oracle.stdout.destroy();
    oracle.stdin.write(COUNT);
    expect(await once(oracle, "close")).toEqual([0, null]);
    expect(errors).toBe("");
  });

  it("reads a byte-order mark, CRLF and a last line without an end", async () => {
    expect(await responsesTo(`\ufeff${COUNT.trim()}\r\n${COUNT.trim()}`)).toEqual([COUNTED, COUNTED]);
  });

  it.each([
    ["{oops", /not JSON/],
    ["[]", /not a JSON object/],
    ['{"op":"count","regex":"a"}', /^subject: /],
    ['{"op":"count","regex":"a","subject":"a{"}', /^subject: .*line 1, column 2/],
    [`{"op":"count","regex":${"[".repeat(100_000)}${"]".repeat(100_000)},"subject":""}`, /nested more than/],
    ['{"op":"count","regex":[[["a"]]],"subject":""}', /^regex/],
    [`{"id":${"[".repeat(100_000)}${"]".repeat(100_000)}}`, /./],
  ])("names the fault of invalid line %#", async (line, cause) => {
    expect((await responseTo(line)).invalid).toMatch(cause);
  });
});

describe("arbitrary input", () => {
  const byte = fc.integer({ min: 0, max: 255 }).filter((each) => each !== 10);

  it("bytes get `invalid`", async () => {
    const property = fc.asyncProperty(fc.array(byte, { maxLength: 200, size: "max" }), async (bytes) => {
      expect(await responseTo(bytes)).toHaveProperty("invalid");
    });
    await fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it("bytes written over a real request get a response", async () => {
    const requests = (await readSuite([]))
      .filter(({ id }) => !id.startsWith("edges"))
      .map(({ request }) => request);
    const damage = fc.array(fc.tuple(fc.nat(), fc.oneof(byte, fc.integer({ min: 32, max: 126 }))), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.asyncProperty(fc.nat(requests.length - 1), damage, async (index, edits) => {
      const line = Buffer.from(JSON.stringify(requests[index]));
      for (const [place, value] of edits) line[place % line.length] = value;
      await responseTo(line);
    });
    await fc.assert(property, { seed: 3, numRuns: 1500 });
  });

  it("JSON in any field gets a response", async () => {
    const fields = [
      "id",
      "op",
      "regex",
      "replacement",
      "subject",
      "cases",
      "tl",
      "int",
      "regexes",
      "catcodes",
      "release",
      "engine",
    ];
    const value = fc.oneof(
      fc.jsonValue(),
      fc.string({ unit: "binary" }),
      fc.dictionary(fc.string({ maxLength: 2 }), fc.oneof(fc.nat(15), fc.string())),
    );
    const property = fc.asyncProperty(fc.constantFrom(...fields), value, async (field, json) => {
      await responseTo(
        JSON.stringify({
          op: "replace_all",
          regex: "(a)",
          replacement: "\\1",
          subject: "a b",
          [field]: json,
        }),
      );
    });
    await fc.assert(property, { seed: 4, numRuns: 1500 });
  });
});
