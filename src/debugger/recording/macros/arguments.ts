// Prints a call's arguments and its result.
import { readable, shorten } from "../../../advice/words";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Macro } from "../../../l3regex/macro";
import { DEFAULT_RELEASE } from "../../../l3regex/releases";
import type { Tokens } from "../../../tex/token";
import type { Call } from "./calls";
import { fullName } from "./names";
import { passedBy } from "./passed";
import { CODE, LEFT_OUT, Printed, boolValue, tokensValue, withinLimits } from "./values";

const LONGEST_ARGUMENT = 600;
const ONE_TOKEN = /^(\\[^\\ {]+ ?|[^ …]|⟨.*⟩)$/u;

export interface Argument {
  /** As after `#1<-` in LaTeX's trace, or the value of that integer expression, or `…`. */
  readonly value: string;
  /** As in a call, with the braces that it needs. */
  readonly text: string;
}

function valueText(r: RegexMachine, value: unknown): string {
  if (value instanceof Printed) return value.text;
  if (typeof value === "boolean") return boolValue(value);
  if (typeof value === "number") return String(value);
  if (typeof value === "string") return readable(r.engine, value);
  if (Array.isArray(value)) return tokensValue(r, value);
  const fields = Object(value);
  if (typeof value === "function") return fields.macroName ? `${fullName(value as Macro)} ` : CODE;
  if ("variable" in fields) return tokensValue(r, [fields.variable] as Tokens);
  return fields.name ? `\\${fields.name} ` : CODE;
}

/** The machine must be as it was when the call was made. */
export function argumentsOf(r: RegexMachine, call: Call): Argument[] {
  const signature = /:(\w*)$/.exec(call.name)?.[1] ?? "";
  return (withinLimits(() => passedBy(r, call)) ?? [LEFT_OUT]).map((each, index) => {
    const printed = shorten(valueText(r, each), LONGEST_ARGUMENT);
    // Later releases have other names for the scratch variables.
    const value = r.release > DEFAULT_RELEASE && printed.startsWith("\\l__regex_internal_") ? CODE : printed;
    const isBare =
      typeof each !== "number" && !/[neTF]/.test(signature[index] ?? "") && ONE_TOKEN.test(value);
    const text = value.replace(/(?<=\\\S+) $/, "");
    return { value: text, text: isBare ? text : `{${text}}` };
  });
}

/** The branch that a conditional takes, or a plain value that a macro leaves. */
export function resultOf(r: RegexMachine, result: unknown): string | undefined {
  if (!["boolean", "number", "string"].includes(typeof result)) return undefined;
  return shorten(readable(r.engine, String(result)), LONGEST_ARGUMENT);
}
