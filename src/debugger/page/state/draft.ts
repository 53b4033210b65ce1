// The request as the form holds it, where it may be incomplete, and keeps texts that the function has no use for.
import { hasSubject } from "../../recording/summary";
import type { Op, ProtocolText, Request } from "../../../protocol/schema";
import { UsageError } from "../../../tex/errors";

export interface Field {
  readonly form: "source" | "string" | "tokens";
  readonly text: string;
  /** For source that is not read in the request's regime. */
  readonly regime?: Request["regime"];
}

export interface Case {
  readonly regex: Field;
  readonly replacement: Field;
}

export const DEFINITION_KINDS = ["tl", "int", "regexes", "catcodes"] as const;

/** A variable, or a character's catcode. */
export interface Definition {
  readonly kind: (typeof DEFINITION_KINDS)[number];
  readonly name: string;
  readonly value: Field;
}

export interface Draft extends Pick<Request, "op" | "engine" | "regime" | "release" | "limits"> {
  /** A function with one regex takes the first. */
  readonly cases: readonly Case[];
  readonly subject: Field;
  readonly definitions: readonly Definition[];
  /** What the form has no field for. It holds until the function or a regex is edited. */
  readonly unshown?: Pick<Request, "form" | "assign" | "unpaired"> & Pick<Draft, "op" | "cases">;
}

export const EMPTY_FIELD: Field = { form: "source", text: "" };

export function hasCases(op: Op): boolean {
  return op.includes("case");
}

export function replaces(op: Op): boolean {
  return op.includes("replace");
}

/** The function that someone wants who types a replacement. */
export function replacingOp(op: Op): Op {
  if (replaces(op)) return op;
  if (hasCases(op)) return "replace_case_all";
  if (op.startsWith("peek")) return "peek_replace_once";
  return op === "match" || op === "extract_once" ? "replace_once" : "replace_all";
}

function fieldOf(text: ProtocolText | number = ""): Field {
  if (typeof text !== "object") return { form: "source", text: String(text) };
  if ("source" in text) return { form: "source", text: text.source, regime: text.regime };
  return "str" in text ? { form: "string", text: text.str } : { form: "tokens", text: JSON.stringify(text) };
}

function textOf(role: string, { form, text, regime }: Field): unknown {
  if (form === "source" && regime !== undefined) return { source: text, regime };
  if (form !== "tokens") return form === "string" ? { str: text } : text;
  try {
    const tokens: unknown = JSON.parse(text);
    if (Array.isArray(tokens)) return tokens;
  } catch {
    // The complaint is the same as for other JSON.
  }
  throw new UsageError(`${role}: expected a list of tokens in JSON, as in ["L:a", "C:emph"]`);
}

function definitionValue({ kind, name, value }: Definition): unknown {
  if (kind === "tl" || kind === "regexes") return textOf(name, value);
  if (!/^\s*[-+]?\d+\s*$/.test(value.text)) throw new UsageError(`${name}: expected a whole number`);
  return Number(value.text);
}

export function draftOf(request: Request): Draft {
  const { op, engine, regime, release, limits, form, assign, unpaired } = request;
  const given: readonly Pick<Request, "regex" | "replacement">[] =
    "cases" in request ? request.cases : [request];
  const cases = given.map(({ regex, replacement }) => ({
    regex: fieldOf(regex),
    replacement: fieldOf(replacement),
  }));
  return {
    ...{ op, engine, regime, release, limits, cases },
    unshown: (form ?? assign ?? unpaired) === undefined ? undefined : { op, cases, form, assign, unpaired },
    subject: fieldOf(request.subject),
    definitions: DEFINITION_KINDS.flatMap((kind) =>
      Object.entries<ProtocolText | number>(request[kind] ?? {}).map(([name, value]) => ({
        kind,
        name,
        value: fieldOf(value),
      })),
    ),
  };
}

/** The cases that the function takes. */
export function casesOf({ op, cases }: Draft): readonly Case[] {
  return hasCases(op) ? cases : [cases[0] ?? { regex: EMPTY_FIELD, replacement: EMPTY_FIELD }];
}

/** The worker checks the rest. */
export function requestOf(draft: Draft): Request {
  const { op, engine, regime, release, limits, subject, definitions } = draft;
  const cases = casesOf(draft).map(({ regex, replacement }) => ({
    regex: textOf("regex", regex),
    replacement: replaces(op) ? textOf("replacement", replacement) : undefined,
  }));
  const tables = DEFINITION_KINDS.map((kind) => {
    const entries = definitions
      .filter((each) => each.kind === kind && each.name !== "")
      .map((each) => [each.name.replace(/^\\(?=.)/, ""), definitionValue(each)]);
    return [kind, entries.length > 0 ? Object.fromEntries(entries) : undefined];
  });
  const { unshown } = draft;
  const isUnedited = unshown?.op === op && unshown.cases === draft.cases;
  return {
    op,
    ...(isUnedited && { form: unshown.form, assign: unshown.assign, unpaired: unshown.unpaired }),
    ...(hasCases(op) ? { cases } : cases[0]),
    subject: hasSubject(op) ? textOf("subject", subject) : undefined,
    ...{ engine, regime, release: release || undefined, limits },
    ...Object.fromEntries(tables),
  } as Request;
}
