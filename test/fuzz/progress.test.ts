import { expect, it } from "vitest";
import { ProgressBar } from "../../src/testing/fuzz/progress";

function stream(isTTY, columns) {
  const written = [];
  return { written, isTTY, columns, write: (text) => written.push(text) };
}

it("draws over itself on a terminal, within its width", () => {
  const terminal = stream(true, 40);
  const bar = new ProgressBar(terminal, 100);
  bar.update(50, "a remark that does not fit");
  bar.clear();
  expect(terminal.written).toEqual([`\r[${"#".repeat(15)}${"-".repeat(15)}] 50/100\x1b[K`, "\r\x1b[K"]);
});

it("writes nothing to a file", () => {
  const log = stream(false);
  const bar = new ProgressBar(log, 1000);
  for (let done = 1; done <= 1000; done++) bar.update(done);
  bar.clear();
  expect(log.written).toEqual([]);
});
