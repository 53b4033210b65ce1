// When the kernel's variables came and went. docs/releases.md lists the dates.

const ADDED: Readonly<Record<string, string>> = {
  "2015-09-24":
    "c_ampersand_str c_atsign_str c_circumflex_str c_colon_str c_dollar_str c_underscore_str c_sys_engine_str",
  "2017-09-18": "c_catcode_active_space_tl",
  "2017-11-14": "c_novalue_tl",
  "2017-12-16": "l_tmpa_regex l_tmpb_regex g_tmpa_regex g_tmpb_regex",
  "2018-05-12": "c_zero_int c_one_int",
  "2020-09-01": "c_sys_engine_exec_str c_sys_engine_format_str",
  "2021-02-02": "c_zero_str",
  "2023-12-08": "c_empty_str",
};
const SINCE = new Map(
  Object.entries(ADDED).flatMap(([date, names]) => names.split(" ").map((name) => [name, date])),
);

const MINUS_ONE_UNTIL = "2019-01-01";
const NUMBERS_UNTIL = "2020-07-17";
const ACTIVE_UNTIL = "2024-12-09";
/** A floating point number ends in `\__fp_sep:`, and no longer in a semicolon. */
export const FP_SEPARATOR_SINCE = "2025-01-18";

export const VARIABLE_DATES: readonly string[] = [
  ...Object.keys(ADDED),
  MINUS_ONE_UNTIL,
  NUMBERS_UNTIL,
  ACTIVE_UNTIL,
  FP_SEPARATOR_SINCE,
];

const NUMBERS = new Map<string, number>([
  ..."zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
    .split(" ")
    .map((name, value): [string, number] => [`c_${name}`, value]),
  ["c_thirty_two", 32],
  ["c_one_hundred", 100],
  ["c_two_hundred_fifty_five", 255],
  ["c_two_hundred_fifty_six", 256],
  ["c_one_thousand", 1000],
  ["c_ten_thousand", 10_000],
]);

/** Whether the release lacks a variable that 2024-01-04 has. */
export function isAbsent(name: string, release: string): boolean {
  return name === "c_catcode_active_tl" ? release >= ACTIVE_UNTIL : release < (SINCE.get(name) ?? "");
}

/** The value of a constant such as `\c_two`, if the release still has it. */
export function formerNumber(name: string, release: string): number | undefined {
  if (name === "c_minus_one") return release < MINUS_ONE_UNTIL ? -1 : undefined;
  return release < NUMBERS_UNTIL ? NUMBERS.get(name) : undefined;
}
