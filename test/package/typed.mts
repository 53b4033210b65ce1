// What scripts/check-package.sh compiles beside the installed package, as ESM and as CommonJS.
import { L3Regex, answer, type Response, type ResponseTo } from "l3regex";
import { L3Regex as Engine } from "l3regex/engine";

export const count: number = new L3Regex({ engine: "xetex" }).count("a", "banana").count;

// @ts-expect-error The types are real: they know the engines.
new L3Regex({ engine: "word" });

const chosen = new L3Regex().matchCase([{ regex: "a" }], "a");
export const which: number = chosen.matched ? chosen.case : 0;

const counted = answer({ op: "count", regex: "a", subject: "banana" });
export const answered: number = "messages" in counted ? counted.count : 0;
export const named: number = "count" in counted ? counted.count : 0;
// @ts-expect-error Another function gives no count.
export const absent: number = (answer({ op: "match" }) as ResponseTo<"match"> & { messages: [] }).count;

export const anyResponse: Response[] = [counted, answer(JSON.parse("{}")), answer(null)];
export const engine: L3Regex = new Engine();
