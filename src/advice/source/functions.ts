// The functions whose arguments matter, by their names without a signature.
import type { Op } from "../../protocol/schema";

/** A `variable` is what the function sets, a `value` a token list that it stores, and a `result` gets what is found. */
export type Role = "regex" | "replacement" | "subject" | "cases" | "variable" | "value" | "result";

export interface KnownFunction {
  /** Absent for one that only sets a variable. */
  readonly op?: Op;
  readonly roles: readonly Role[];
}

/** The first group of a pattern, if it has one, is the op. */
const FUNCTIONS: readonly (readonly [name: RegExp, roles: readonly Role[], op?: Op])[] = [
  [/^regex_(?:if_)?(match)$/, ["regex", "subject"]],
  [/^regex_(count|extract_once|extract_all|split)$/, ["regex", "subject", "result"]],
  [/^regex_(replace_once|replace_all)$/, ["regex", "replacement", "subject"]],
  [/^regex_(match_case|replace_case_once|replace_case_all)$/, ["cases", "subject"]],
  [/^regex_(?:show|log)$/, ["regex"], "show"],
  [/^regex_(?:set|gset|const)$/, ["variable", "regex"]],
  [/^peek_regex$/, ["regex"], "peek"],
  [/^peek_regex_remove_once$/, ["regex"], "peek_remove_once"],
  [/^peek_regex_replace_once$/, ["regex", "replacement"], "peek_replace_once"],
  [/^tl_regex_g?(replace_once|replace_all)$/, ["subject", "regex", "replacement"]],
  [/^(?:seq|int)_g?set_regex_(count|extract_once|extract_all|split)$/, ["result", "regex", "subject"]],
  [/^tl_if_regex_(match)$/, ["subject", "regex"]],
  [/^(?:tl|str|int)_(?:set|gset|const)$/, ["variable", "value"]],
];

export function knownFunction(name: string): KnownFunction | undefined {
  for (const [pattern, roles, op] of FUNCTIONS) {
    const found = pattern.exec(name);
    if (found !== null) return { roles, op: op ?? (found[1] as Op | undefined) };
  }
  return undefined;
}

/** Why any call of this function stops at an undefined control sequence, if it does. */
export function brokenFunctionCause(name: string): string | undefined {
  if (!/^(int_gset_regex_count:|(tl_regex_greplace|seq_gset_regex)_\w+:[Nc]n)/.test(name)) return undefined;
  return "this global function stops at an undefined control sequence; call the local one, then copy its variable";
}
