import * as z from "zod";
import { notAText } from "../api/texts";
import { REGIMES } from "../tex/catcodes";
import { ENGINE_NAMES } from "../tex/engine";
import { LIMITS } from "../tex/limits";
import { MAX_INTEGER } from "../tex/numexpr";

const TOKEN = /^(C:[\s\S]*|[BEMTPUDSLOA]:[\s\S])$/u;

/** The commonest tokens are told without the pattern, which would take a fifth of a short request's time. */
function isToken(text: string): boolean {
  const isCommon = text[1] === ":" && (text[0] === "C" || (text.length === 3 && "LOBE".includes(text[0])));
  return isCommon || TOKEN.test(text);
}

const token = z.string().refine(isToken, 'expected a token such as "L:a" or "C:emph"').meta({
  pattern: TOKEN.source,
  id: "token",
  description: "A category letter, a colon, and the character or the control sequence's name.",
});

const sourceInRegime = z.strictObject({ source: z.string(), regime: z.enum(REGIMES) });

const text = z
  .union([z.string(), z.strictObject({ str: z.string() }), z.array(token), sourceInRegime], {
    error: ({ input }) => (input === undefined ? "is required" : notAText(input)),
  })
  .meta({
    id: "text",
    description: "TeX source, a string, exactly these tokens, or source in its own regime.",
  });

const place = z.strictObject({ file: z.string(), line: z.int().min(0) });

const common = {
  id: z.union([z.string(), z.number()]).optional(),
  engine: z.enum(ENGINE_NAMES).optional(),
  release: z.string().optional(),
  regime: z.enum(REGIMES).optional(),
  limits: z.enum(LIMITS).optional(),
  catcodes: z.record(z.string(), z.int().min(0).max(15)).optional(),
  tl: z.record(z.string(), text).optional(),
  int: z.record(z.string(), z.int().min(-MAX_INTEGER).max(MAX_INTEGER)).optional(),
  regexes: z.record(z.string(), text).optional(),
  memo: z
    .boolean()
    .optional()
    .describe("false has the port take every step itself. No answer depends on it."),
  calls: z.boolean().optional().describe("Asks for the macros that the function enters, in order."),
  variables: z
    .literal([true, false, "after"])
    .optional()
    .describe(
      "Asks for l3regex's integers and booleans as the function runs and, with after, also once it has ended.",
    ),
  form: z
    .enum(["n", "N"])
    .optional()
    .describe("With N the regex is one control sequence, and the op calls the function for a variable."),
  assign: z
    .strictObject({ with: z.enum(["new", "set", "gset", "const"]), to: z.string() })
    .optional()
    .describe("For compile: the function to call inside a group, and the name of its variable."),
  unpaired: text.optional().describe("For the case ops: one more item, which makes the list's length odd."),
  where: place.optional().describe("Where a document makes this call: programs that answer ignore it."),
  written: z
    .array(place)
    .optional()
    .describe("Where the regex of that call may be written: programs that answer ignore it."),
  note: z.string().optional().describe("For people: programs ignore it."),
  expect: z
    .unknown()
    .optional()
    .describe("In a conformance file, the response. Programs that answer ignore it."),
};

/** An op ignores the texts that it has no use for. */
const optionalTexts = { regex: text.optional(), replacement: text.optional(), subject: text.optional() };
const base = z.strictObject({ ...common, ...optionalTexts });

export const requestSchema = z.discriminatedUnion("op", [
  base.extend({
    op: z.enum([
      "match",
      "count",
      "extract_once",
      "extract_all",
      "split",
      "trace",
      "peek",
      "peek_remove_once",
    ]),
    regex: text,
    subject: text,
  }),
  base.extend({
    op: z.enum(["replace_once", "replace_all", "peek_replace_once"]),
    regex: text,
    replacement: text,
    subject: text,
  }),
  base.extend({
    op: z.literal("match_case"),
    cases: z.array(z.strictObject({ regex: text, replacement: text.optional() })),
    subject: text,
  }),
  base.extend({
    op: z.enum(["replace_case_once", "replace_case_all"]),
    cases: z.array(z.strictObject({ regex: text, replacement: text })),
    subject: text,
  }),
  base.extend({ op: z.enum(["show", "compile", "nfa"]), regex: text }),
]);

const id = common.id;

const message = z.object({
  kind: z.enum(["error", "warning"]),
  name: z.string(),
  text: z.string(),
  help: z.string().optional(),
});

const step = z.object({
  pos: z.int(),
  char: z.int(),
  threads: z.array(z.array(z.int())),
  cs: z.literal(true).optional(),
});

const checkpoint = z.object({
  at: z.enum(["compiled", "built", "token", "after"]),
  values: z.record(z.string(), z.union([z.int(), z.boolean()])),
});

const result = z.object({
  id,
  matched: z.boolean().optional(),
  count: z.int().optional(),
  case: z.int().optional(),
  items: z.array(z.array(token)).optional(),
  tokens: z.array(token).optional(),
  text: z.string().optional(),
  global: z.boolean().optional(),
  states: z.array(z.string()).optional(),
  steps: z.array(step).optional(),
  calls: z.array(z.string()).optional(),
  variables: z.array(checkpoint).optional(),
  messages: z.array(message),
});

export const responseSchema = z.union([
  result,
  z.object({ id, derailed: z.string() }),
  z.object({ id, invalid: z.string() }),
  z.object({ id, unsupported: z.string() }),
]);

export type Request = z.infer<typeof requestSchema>;
export type Op = Request["op"];
export type Response = z.infer<typeof responseSchema>;
export type ResultResponse = z.infer<typeof result>;
export type ProtocolMessage = z.infer<typeof message>;
export type ProtocolText = z.infer<typeof text>;

type With<Field extends keyof ResultResponse> = ResultResponse & Required<Pick<ResultResponse, Field>>;

/** The fields that a result of each op is sure to have. */
type Results = Record<"match", With<"matched">> &
  Record<"count", With<"count">> &
  Record<"extract_once" | "extract_all" | "split", With<"matched" | "items">> &
  Record<"trace", With<"matched" | "items" | "steps">> &
  Record<"match_case", (With<"case"> & { matched: true }) | (ResultResponse & { matched: false })> &
  Record<Extract<Op, `replace${string}` | `peek${string}`>, With<"matched" | "tokens">> &
  Record<"show" | "compile", With<"text">> &
  Record<"nfa", With<"states">>;

export type ResponseTo<Asked extends Op> = Results[Asked] | Exclude<Response, ResultResponse>;
