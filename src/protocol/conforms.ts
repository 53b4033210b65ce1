import { COMPARED_MACROS } from "./compared-macros";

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

/** A response may list more calls than are compared. */
export function withComparedCalls<Response extends object>(response: Response): Response {
  if (!("calls" in response && Array.isArray(response.calls))) return response;
  return { ...response, calls: response.calls.filter((name) => COMPARED_MACROS.has(name)) };
}

/** The fields of `expected` that the response gets wrong: none if it conforms. Any derailment equals any other. */
export function mismatchedFields(expected: object, response: object): string[] {
  if ("derailed" in expected) return "derailed" in response ? [] : ["derailed"];
  const actual = withComparedCalls(response) as Record<string, unknown>;
  return Object.entries(withComparedCalls(expected))
    .filter(([field, value]) => field !== "id" && !jsonEqual(value, actual[field]))
    .map(([field]) => field);
}
