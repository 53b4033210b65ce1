import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { guardLoops, seed } from "../../scripts/mutate/seed";

const SOURCE = `function clamp(n: number): number {
  if (n > 9) return 9;
  return n;
}
`;

/** What the seeded function gives for 9 and 10, by the name of the fault that is on. */
function outcomes(source) {
  const names = ["none"];
  const { code } = transformSync(
    seed(source, (name) => names.push(name) - 1),
    { loader: "ts" },
  );
  const load = new Function("$on", "$pick", `${code}; return clamp`);
  const clampWith = (active) =>
    load(
      (id) => id === active,
      (id, faulty, original) => (id === active ? faulty : original),
    );
  return Object.fromEntries(names.map((name, id) => [name, [9, 10].map(clampWith(id))]));
}

test("each switch turns on one fault, and none leaves the code as it was", () => {
  expect(outcomes(SOURCE)).toEqual({
    none: [9, 9],
    "clamp: if (n «> → >=» 9) return 9;": [9, 9],
    "clamp: if (n «> → <=» 9) return 9;": [9, 10],
    "clamp: if (n > «9 → 10») return 9;": [9, 10],
    "clamp: if (n > «9 → 8») return 9;": [9, 9],
    "clamp: if («n > 9 → true») return 9;": [9, 9],
    "clamp: if («n > 9 → false») return 9;": [9, 10],
    "clamp: if (n > 9) return «9 → 10»;": [9, 10],
    "clamp: if (n > 9) return «9 → 8»;": [9, 8],
    "clamp: if (n > 9) «return 9; → »": [9, 10],
  });
});

test("the names of mutants outlast a shift of lines", () => {
  expect(outcomes(`const other = [];\n\n${SOURCE}`)).toEqual(outcomes(SOURCE));
});

test("each round of nested loops is counted", () => {
  let rounds = 0;
  new Function("$burn", guardLoops("for (const a of [1, 2]) for (const b of [1, 2, 3]);"))(() => rounds++);
  expect(rounds).toBe(8);
});
