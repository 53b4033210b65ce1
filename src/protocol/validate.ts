import * as z from "zod";
import { requestSchema, type Request } from "./schema";

export type Validation = { request: Request } | { id?: string | number; invalid: string };

/** It only says yes or no, but is much faster. */
let compiledSchema: typeof requestSchema | undefined;

/** The innermost issue: for a list of tokens, the token at fault says more than "not a text". */
function describe(issue: z.core.$ZodIssue, outerPath: readonly PropertyKey[] = []): string {
  const path = [...outerPath, ...issue.path];
  // A form that only misses its own fields is not the one that was meant.
  const forms = issue.code === "invalid_union" ? issue.errors : [];
  const inner = forms
    .filter((issues) => issues.every(({ code }) => code !== "unrecognized_keys"))
    .flat()
    .find((each) => each.path.length > 0 && each.input !== undefined);
  if (inner !== undefined) return describe(inner, path);
  if (issue.code === "unrecognized_keys") return `${[...path, issue.keys[0]].join(".")}: no such field`;
  return `${path.join(".") || "request"}: ${issue.message}`;
}

/** Checks the shape of a request. The complaint names the field and the cause. */
export function validateRequest(value: unknown): Validation {
  compiledSchema ??= z.compile(requestSchema);
  const error = z.validate(compiledSchema, value)
    ? undefined
    : requestSchema.safeParse(value, { reportInput: true }).error;
  // The schema changes no value, and a parsed copy would lack a variable named `__proto__`.
  if (error === undefined) return { request: value as Request };
  const invalid = describe(error.issues[0]);
  const id: unknown = typeof value === "object" && value !== null && "id" in value ? value.id : undefined;
  return typeof id === "string" || typeof id === "number" ? { id, invalid } : { invalid };
}
