// Checks the patches of a stored recording, so that every snapshot has the shape that its readers rely on.
import * as z from "zod";
import { snapshotSchema, type RecordedEvent } from "./format";

type Patch = RecordedEvent["changes"][number];
type Container = Record<string | number, unknown>;

function isKeyOf(container: object, key: string | number): boolean {
  return Object.hasOwn(container, key) && Array.isArray(container) === (typeof key === "number");
}

/** A field that a later version has added may hold anything. */
function schemaAt(schema: z.ZodType, key: string | number): z.ZodType {
  if (schema instanceof z.ZodNullable || schema instanceof z.ZodOptional)
    return schemaAt(schema.unwrap() as z.ZodType, key);
  if (schema instanceof z.ZodArray) return schema.element as z.ZodType;
  if (schema instanceof z.ZodRecord) return (schema.valueType as z.ZodType).optional();
  return schema instanceof z.ZodObject && Object.hasOwn(schema.shape, key) ? schema.shape[key] : z.unknown();
}

/** Applies a patch in place, unless it does not fit the snapshot. Returns whether it did. */
export function applyIfFitting(snapshot: object, { op, path, value }: Patch): boolean {
  const key = path.at(-1);
  if (key === undefined || path.some((each) => each in Object.prototype)) return false;
  let parent: unknown = snapshot;
  for (const each of path.slice(0, -1)) parent = isKeyOf(Object(parent), each) && (parent as Container)[each];
  if (typeof parent !== "object" || parent === null) return false;
  const fits = (held: unknown): boolean => path.reduce(schemaAt, snapshotSchema).safeParse(held).success;
  const copy = typeof value === "object" ? structuredClone(value) : value;
  if (Array.isArray(parent)) {
    const last = op === "add" ? parent.length : parent.length - 1;
    if (!Number.isInteger(key) || Number(key) < 0 || Number(key) > last) return false;
    if (op !== "remove" && !fits(value)) return false;
    parent.splice(Number(key), op === "add" ? 0 : 1, ...(op === "remove" ? [] : [copy]));
    return true;
  }
  if (!fits(op === "remove" ? undefined : value)) return false;
  if (op === "remove") delete (parent as Container)[key];
  else (parent as Container)[key] = copy;
  return true;
}
