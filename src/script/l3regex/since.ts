import { INTRODUCED } from "../../l3regex/releases/dates";

export const BY_TYPE_SINCE = "2024-12-09";
/** Before this release `\tl_if_regex_match:nNTF` called a name that does not exist. */
export const VARIABLE_TEST_FIXED = "2026-01-19";

/** The release of l3kernel that brought each family of names. docs/commands.md lists them. */
export const NAMES_SINCE: readonly (readonly [names: RegExp, release: string])[] = [
  [/^peek_regex/, INTRODUCED.peekFunctions],
  [/^regex_log:/, "2021-05-07"],
  [/^regex_\w+_case/, INTRODUCED.caseFunctions],
  [/^regex_\w+:[nN]V/, "2023-08-29"],
  [/^(int|seq|tl)_(\w+_)?regex_/, BY_TYPE_SINCE],
  [/^regex_if_match:/, "2025-05-19"],
];

/** The first release with this regex function, unless all have it. */
export function regexNameSince(name: string): string | undefined {
  return NAMES_SINCE.findLast(([names]) => names.test(name))?.[1];
}
