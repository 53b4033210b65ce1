// The dot, and `\d` and its kin.
import { macro } from "../macro";
import type { Item } from "../regex";
import { compileOne } from "./compile";
import { ifInClass } from "./mode";
import { compileRaw } from "./raw";

macro("__regex_compile_.:", (r): void => {
  if (ifInClass(r)) compileRaw(r, ".");
  else compileOne(r, [{ kind: "any" }]);
});

for (const letter of "dhsvw") {
  const property: Item = { kind: "property", name: `prop_${letter}` };
  macro(`__regex_compile_/${letter}:`, (r): void => compileOne(r, [property]));
  macro(`__regex_compile_/${letter.toUpperCase()}:`, (r): void =>
    compileOne(r, [{ kind: "reverse", items: [property] }]),
  );
}

macro("__regex_compile_/N:", (r): void => compileOne(r, [{ kind: "property", name: "prop_N" }]));
