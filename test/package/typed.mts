// What scripts/check-package.sh compiles beside the installed package, as ESM and as CommonJS.
import { L3Regex } from "l3regex";

export const count: number = new L3Regex({ engine: "xetex" }).count("a", "banana").count;

// @ts-expect-error The types are real: they know the engines.
new L3Regex({ engine: "word" });
