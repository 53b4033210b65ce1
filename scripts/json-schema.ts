import * as z from "zod";
import { requestSchema, responseSchema } from "../src/protocol/schema";

/** As `input`, an object that zod does not check strictly allows more fields, as a response may have. */
function published(schema: z.ZodType, title: string): string {
  const { $schema, ...body } = z.toJSONSchema(schema, { io: "input" });
  return `${JSON.stringify({ $schema, title, ...body }, null, 2)}\n`;
}

/** The protocol's JSON Schema, by the path at which the package ships it. */
export function jsonSchemaFiles(): Record<string, string> {
  return {
    "schema/request.schema.json": published(requestSchema, "A request to an l3regex oracle"),
    "schema/response.schema.json": published(responseSchema, "A response of an l3regex oracle"),
  };
}
