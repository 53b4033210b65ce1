import fc from "fast-check";
import { expect, it } from "vitest";
import { lineBatches } from "../../src/io/lines";

async function linesOf(chunks) {
  const lines = [];
  for await (const batch of lineBatches(chunks)) lines.push(...batch);
  return lines;
}

const LINES = ['{"a":"é😀"}', "", '{"b":"\u0a0a"}'];
const TEXT = LINES.join("\r\n");

it.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-16LE", Buffer.from(TEXT, "utf16le")],
  ["UTF-16LE with a mark", Buffer.from(`\ufeff${TEXT}\r\n`, "utf16le")],
  ["UTF-16BE with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
])("gives the same lines of %s however the chunks fall", async (_, bytes) => {
  const property = fc.asyncProperty(
    fc.uniqueArray(fc.integer({ min: 1, max: bytes.length - 1 })),
    async (cuts) => {
      const edges = [0, ...cuts.sort((a, b) => a - b)];
      const chunks = edges.map((start, index) => bytes.subarray(start, edges[index + 1]));
      expect(await linesOf(chunks)).toEqual(LINES);
    },
  );
  await fc.assert(property, { seed: 1 });
});

it("lets bad bytes spoil one line only, even if they look like a byte-order mark", async () => {
  const lines = await linesOf([Buffer.from("\xff\xfe\x00\n{}\n", "latin1")]);
  expect(lines).toEqual([{ fault: "the line is not valid UTF-8" }, "{}"]);
});
