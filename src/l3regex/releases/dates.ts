import { UsageError } from "../../tex/errors";

export const DEFAULT_RELEASE = "2024-01-04";

/** The release of l3kernel that brought each behaviour. docs/releases.md describes them. */
export const INTRODUCED = {
  /** `\c{…}` around plain names compares names instead of running a nested match. */
  exactCsOptimization: "2017-03-07",
  /** `\cX(…)` in a replacement; `\cX` refused inside a name; `\g{}` needs a digit. */
  replacementCategoryGroups: "2017-05-13",
  /** A `\c{…}` nested in another gives the variable's value, not one expansion of it as a string. */
  nestedCsGivesValue: "2017-05-13",
  /** Replacement characters take the catcodes in force, not 12. */
  replacementUsesCatcodes: "2021-05-07",
  /** `\ur`, and quantifiers on `\u`. */
  composedRegexes: "2021-05-07",
  /** An unescaped left brace inside `\c{…}` or `\u{…}` is an error. */
  leftBraceInNameIsError: "2021-05-07",
  submatchTooBigIsError: "2021-05-07",
  showPrintsCharacters: "2021-05-07",
  /** Braces are also added to a result such as `}{`, which has as many of each. */
  repairsMisorderedBraces: "2021-05-25",
  peekFunctions: "2020-12-03",
  caseFunctions: "2022-01-12",
  /** `x-missing-rbrace` and `x-overflow` print `##1` in place of their argument. */
  hexMessagesLoseArguments: "2023-10-10",
  /** `\peek_regex_replace_once:nnTF` uses `\use:e`, so that a `#` or a lone brace may be part of a name. */
  peekExpandsWithoutDefining: "2023-10-10",
  /** `\K` and the case functions write submatch 0 as `\c_zero_int`. */
  zeroSubmatchIsConstant: "2024-01-22",
  /** `\peek_regex_remove_once:nTF` puts a following brace back unharmed. */
  peekRemoveKeepsBrace: "2025-11-14",
  /** Catcode tests apply to ranges in classes. */
  catcodeTestsApplyToRanges: "2026-05-26",
} as const;

export type Behaviours = Readonly<Record<keyof typeof INTRODUCED, boolean>>;

/** Between these two spans upstream changed in more ways than the table holds. */
const EARLY = { from: "2014-11-25", to: "2015-09-05" };
const MODERN_FROM = "2022-08-23";
const NEWEST_KNOWN = "2026-06-18";

function isDate(text: string): boolean {
  const time = Date.parse(text);
  return (
    /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(text)
  );
}

function isKnown(date: string): boolean {
  if (date <= EARLY.to) return date >= EARLY.from;
  return date >= MODERN_FROM && (date <= NEWEST_KNOWN || Date.parse(date) <= Date.now());
}

function tabulate(date: string): Behaviours {
  const entries = Object.entries(INTRODUCED).map(([behaviour, since]) => [behaviour, date >= since]);
  return Object.freeze(Object.fromEntries(entries)) as Behaviours;
}

const DEFAULT_BEHAVIOURS = tabulate(DEFAULT_RELEASE);

/** The behaviours in force on a date, written as `YYYY-MM-DD`. */
export function behavioursOf(date: string): Behaviours {
  if (date === DEFAULT_RELEASE) return DEFAULT_BEHAVIOURS;
  if (isDate(date) && isKnown(date)) return tabulate(date);
  throw new UsageError(
    `release: ${JSON.stringify(date)} is not supported. Give a date as YYYY-MM-DD, from ${EARLY.from} to ` +
      `${EARLY.to} or from ${MODERN_FROM} to today; the reference releases are 2015-07-14, 2023-01-16, ` +
      `${DEFAULT_RELEASE} and ${NEWEST_KNOWN}.`,
  );
}

/** Whether two releases answer every request alike. A release that we do not know equals only itself. */
export function sameBehaviour(dateA: string, dateB: string): boolean {
  if (dateA === dateB) return true;
  if (![dateA, dateB].every((date) => isDate(date) && isKnown(date))) return false;
  return Object.values(INTRODUCED).every((since) => dateA >= since === dateB >= since);
}
