import { NO_VALUE_TOKEN_SINCE } from "../../expl3/kernel-variables";
import { VARIABLE_DATES } from "../../expl3/variable-history";
import { UsageError } from "../../tex/errors";

export const DEFAULT_RELEASE = "2024-01-04";
export const OLDEST_RELEASE = "2014-11-25";
export const NEWEST_RELEASE = "2026-06-18";

/** The release of l3kernel that brought each behaviour, oldest first. docs/releases.md describes them. */
export const INTRODUCED = {
  settersAreLong: "2016-10-19",
  exactCsOptimization: "2017-03-07",
  straightQuotes: "2017-05-13",
  replacementCategoryGroups: "2017-05-13",
  nestedCsGivesValue: "2017-05-13",
  submatchNeedsDigit: "2017-05-13",
  nestedMatchSharesArrays: "2017-05-13",
  messagesOfKernel: "2017-07-15",
  categoryMisuseIsError: "2017-07-15",
  emptyRegexShowsAsVariable: "2017-12-05",
  escapeErrorsAreExpandable: "2018-04-30",
  groupInClassIsError: "2018-04-30",
  negatedItemShowsNoSpace: "2018-04-30",
  nestedMatchKeepsApart: "2018-10-17",
  badModeMentionsCategories: "2018-10-17",
  subjectIsStreamed: "2020-12-03",
  replacementCompiledLate: "2020-12-03",
  peekFunctions: "2020-12-03",
  peekRemoveBracesToken: "2020-12-07",
  backwardsQuantifierHasText: "2021-02-18",
  messagesOfRegex: "2021-05-07",
  replacementUsesCatcodes: "2021-05-07",
  composedRegexes: "2021-05-07",
  leftBraceInNameIsError: "2021-05-07",
  submatchTooBigIsError: "2021-05-07",
  showPrintsCharacters: "2021-05-07",
  namesIgnoreCatcodes: "2021-05-11",
  repairsMisorderedBraces: "2021-05-25",
  extractSkipsEmptyItem: "2021-05-25",
  trailingBackslashIsShort: "2021-08-27",
  caseFunctions: "2022-01-12",
  showAcceptsAllVariables: "2022-07-01",
  peekTakesParameters: "2022-10-26",
  hexMessagesLoseArguments: "2023-10-10",
  peekExpandsWithoutDefining: "2023-10-10",
  zeroSubmatchIsConstant: "2024-01-22",
  peekReadsNoFurther: "2024-02-13",
  peekRemoveKeepsBrace: "2025-11-14",
  catcodeTestsApplyToRanges: "2026-05-26",
} as const;

export type Behaviours = Readonly<Record<keyof typeof INTRODUCED, boolean>>;

/** The first day of each span of dates that behave alike. */
export const ERAS: readonly string[] = [
  ...new Set([OLDEST_RELEASE, NO_VALUE_TOKEN_SINCE, ...Object.values(INTRODUCED), ...VARIABLE_DATES]),
].sort();

function isKnown(date: string): boolean {
  const time = Date.parse(date);
  const isDate =
    /^\d{4}-\d\d-\d\d$/.test(date) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(date);
  return isDate && date >= OLDEST_RELEASE && (date <= NEWEST_RELEASE || time <= Date.now());
}

/** The behaviours that have come by a date, written as `YYYY-MM-DD`. */
export function behavioursOf(date: string): Behaviours {
  if (!isKnown(date)) {
    throw new UsageError(
      `release: ${JSON.stringify(date)} is not supported. Give a date as YYYY-MM-DD, from ${OLDEST_RELEASE} to ` +
        `today; the reference releases are 2015-07-14, 2023-01-16, ${DEFAULT_RELEASE} and ${NEWEST_RELEASE}.`,
    );
  }
  const entries = Object.entries(INTRODUCED).map(([behaviour, since]) => [behaviour, date >= since]);
  return Object.fromEntries(entries) as Behaviours;
}

/** Whether two releases answer every request alike. A release that we do not know equals only itself. */
export function sameBehaviour(dateA: string, dateB: string): boolean {
  if (dateA === dateB) return true;
  return isKnown(dateA) && isKnown(dateB) && ERAS.every((since) => dateA >= since === dateB >= since);
}

/** Whether a step of that release's matcher also depends on what `\c{…}` tests have overwritten. */
export function overwritesSubject(date: string): boolean {
  return date >= INTRODUCED.nestedMatchSharesArrays && date < INTRODUCED.nestedMatchKeepsApart;
}
