// Writes test/fixtures/arguments/traced.json again. Its argument is a folder with l3kernel 2024-01-04, unpacked.
import { readFileSync, writeFileSync } from "node:fs";
import { MACRO_NAMES } from "../../src/debugger/recording/macros/names";
import { checkedRequest } from "../../src/debugger/recording/record";
import { Kernel } from "../../src/testing/real-latex/kernel";
import { tracedCalls } from "./trace";

const REQUESTS = ["test/fixtures/found/calls.jsonl", "test/fixtures/arguments/requests.jsonl"];

const kernel = new Kernel(process.argv[2]);
/** Each distinct call is stored once, and a request lists its calls by their numbers, in base 36. */
const numbers = new Map<string, number>();
const orders: string[] = [];
for (const line of REQUESTS.flatMap((file) => readFileSync(file, "utf8").trim().split("\n"))) {
  const request = checkedRequest(JSON.parse(line));
  const order = (await tracedCalls(kernel, request)).flatMap(([macro, ...args]) => {
    if (args.length === 0 || !MACRO_NAMES.includes(`\\${macro.replace("put_right:Nn", "put_right:Ne")}`))
      return [];
    const call = JSON.stringify([macro, ...args]).replaceAll("__regex_", "@");
    if (!numbers.has(call)) numbers.set(call, numbers.size);
    return numbers.get(call)?.toString(36);
  });
  orders.push(`${JSON.stringify(request.id)}:"${order.join(" ")}"`);
}
writeFileSync(
  "test/fixtures/arguments/traced.json",
  `{"calls":[\n${[...numbers.keys()].join(",\n")}\n],"orders":{\n${orders.join(",\n")}\n}}\n`,
);
