/** Deep equality of JSON values, whatever the order of keys. */
export function jsonEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => jsonEqual(value, (b as Record<string, unknown>)[key]))
  );
}

/** The fields of `expected` that the response gets wrong: none if it conforms. Any derailment equals any other. */
export function mismatchedFields(expected: object, response: object): string[] {
  if ("derailed" in expected) return "derailed" in response ? [] : ["derailed"];
  return Object.entries(expected)
    .filter(
      ([field, value]) => field !== "id" && !jsonEqual(value, (response as Record<string, unknown>)[field]),
    )
    .map(([field]) => field);
}
