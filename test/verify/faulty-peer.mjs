// A program that speaks the protocol and misbehaves on demand: a request's `subject` names the fault.
// It counts the subject's characters. With "batch" as its argument it answers all that it has read at once.
import { spawn } from "node:child_process";
import { writeFileSync, writeSync } from "node:fs";
import process from "node:process";
import { setInterval } from "node:timers";

const hang = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
const isBatching = process.argv[2] === "batch";

function answer(request, batchSize) {
  const { id, subject } = request;
  const response = JSON.stringify({ id, count: subject.length, messages: [], request, batchSize });
  switch (subject) {
    case "crash":
      writeSync(2, "panicked at lib.rs\n");
      return process.exit(3);
    case "hang":
      return hang();
    case "hang with a child": {
      const stubborn = "process.on('SIGTERM', () => {}); setInterval(() => {}, 1000)";
      writeFileSync(request.pidFile, String(spawn(process.execPath, ["-e", stubborn]).pid));
      return hang();
    }
    case "linger":
      writeFileSync(request.pidFile, String(process.pid));
      setInterval(() => {}, 1000);
      return response;
    case "rubbish":
      return "<b>\u001b[31m & more";
    case "wrong id":
      return JSON.stringify({ id: "someone else", count: 0, messages: [] });
    case "afterthought":
      return `${response}\ndebug: done`;
    case "twice":
      return `${response}\n${response}`;
    case "unsupported":
      return JSON.stringify({ unsupported: "not yet" });
    default:
      return response;
  }
}

let rest = "";
for await (const chunk of process.stdin.setEncoding("utf8")) {
  const lines = (rest + chunk).split("\n");
  rest = lines.pop();
  const batches = isBatching ? [lines] : lines.map((line) => [line]);
  for (const batch of batches) {
    process.stdout.write(batch.map((line) => `${answer(JSON.parse(line), batch.length)}\n`).join(""));
  }
}
