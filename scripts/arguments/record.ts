// Writes test/fixtures/arguments/traced.json again. Its argument is a folder with l3kernel 2024-01-04, unpacked.
import { readFileSync, writeFileSync } from "node:fs";
import { MACRO_NAMES } from "../../src/debugger/recording/macros/names";
import { checkedRequest } from "../../src/debugger/recording/record";
import { COMPARED_MACROS } from "../../src/protocol/compared-macros";
import { Kernel } from "../../src/testing/real-latex/kernel";
import { tracedCalls } from "./trace";

const REQUESTS = ["test/fixtures/found/calls.jsonl", "test/fixtures/arguments/requests.jsonl"];

/** Stores each distinct value once, and stands for it by its number in base 36. */
class Table {
  readonly values = new Map<string, number>();

  numberOf(value: unknown): string {
    const key = JSON.stringify(value).replaceAll("__regex_", "§");
    if (!this.values.has(key)) this.values.set(key, this.values.size);
    return Number(this.values.get(key)).toString(36);
  }

  toString(): string {
    return `[${[...this.values.keys()].join()}]`;
  }
}

const kernel = new Kernel(process.argv[2]);
const [words, calls] = [new Table(), new Table()];
const orders: string[] = [];
for (const line of REQUESTS.flatMap((file) => readFileSync(file, "utf8").trim().split("\n"))) {
  const request = checkedRequest(JSON.parse(line));
  const seen = new Set<string>();
  const order = (await tracedCalls(kernel, request)).flatMap((call) => {
    const [macro] = call;
    if (call.length === 1 || !MACRO_NAMES.includes(`\\${macro.replace("put_right:Nn", "put_right:Ne")}`))
      return [];
    const number = calls.numberOf(call.map((word) => words.numberOf(word)).join(" "));
    // Only the calls of the compared macros are held against the port's in their order.
    if (seen.has(number) && !COMPARED_MACROS.has(macro)) return [];
    seen.add(number);
    return number;
  });
  orders.push(`${JSON.stringify(request.id)}:"${order.join(" ")}"`);
}
writeFileSync(
  "test/fixtures/arguments/traced.json",
  `{"words":${words},\n"calls":${calls},\n"orders":{\n${orders.join(",\n")}\n}}\n`,
);
