// The names and constructs in a file that not every release of l3kernel has.
import { VARIABLE_DATES, isAbsent } from "../../expl3/variable-history";
import { INTRODUCED, NEWEST_RELEASE, OLDEST_RELEASE } from "../../l3regex/releases/dates";
import { regexNameSince } from "../../script/l3regex/since";
import { latexNames } from "../../script/names";
import { Catcode, catcodeOf } from "../../tex/token";
import { Reading, unlessRefused, type CompiledRegexText, type CompiledReplacement } from "../reading";
import { overlap, type Range } from "../request";
import { catcodeGroups } from "../rules/commands";
import { quote } from "../words";
import { isReadable, pairsOf, type Call } from "./calls";
import type { Command } from "./commands";
import type { SourceFile } from "./file";
import { declares, isInBranch, nameIn, namesDefinedBy, testsOf, type Test } from "./guards";

interface Use extends Range {
  readonly command: Command;
  /** As a sentence names it. */
  readonly what: string;
  readonly name?: string;
  /** The first release that has it. Absent for a name that none has. */
  readonly since: string | undefined;
}

export interface Need extends Use {
  /** A file that `refuses` older kernels needs the release still, but has said so. */
  readonly guard?: "provides" | "refuses";
}

const PUBLIC_NAME =
  /^(regex_\w+|peek_regex\w*|(tl|seq|int)_(if_|g?set_)?regex_\w+):[A-Za-z]*$|^[lg]_tmp[ab]_regex$/;
/** Until then these called a name that does not exist. */
const MENDED_NAMES = [/^tl_if_regex_match:.N/, "2026-01-19"] as const;

function variableSince(name: string): string {
  const dates = [OLDEST_RELEASE, ...VARIABLE_DATES].sort();
  return dates.find((date) => !isAbsent(name, date)) ?? OLDEST_RELEASE;
}

export function nameSince(name: string): string | undefined {
  if (!name.includes(":")) return variableSince(name);
  if (!latexNames().has(name)) return undefined;
  return MENDED_NAMES[0].test(name) ? MENDED_NAMES[1] : (regexNameSince(name) ?? OLDEST_RELEASE);
}

function namesUsed(file: SourceFile, command: Command): Use[] {
  const { operandOf, items, letters } = command;
  const isBuilt = letters[0] === "c" && !declares(command) && !PUBLIC_NAME.test(command.name);
  const written = isBuilt ? nameIn(file, items[0]) : command.name;
  const taker = operandOf?.command ?? (isBuilt ? command : undefined);
  if (!PUBLIC_NAME.test(written)) return [];
  if (operandOf && (operandOf.index === 0 || operandOf.command.name === "ifx") && declares(operandOf.command))
    return [];
  const name = taker?.name.includes("conditional") ? `${written}TF` : written;
  const { start, end } = (isBuilt && items[0]) || command;
  return [{ command, start, end, name, what: quote(`\\${name}`), since: nameSince(name) }];
}

type Construct = Omit<Use, "command">;

function constructsIn(compiled: CompiledRegexText | CompiledReplacement): Construct[] {
  const { text, variables } = compiled;
  const found = ({ start, end }: Range, what: string, since: string): Construct => ({
    start,
    end,
    what,
    since,
  });
  const names = variables.map(({ start, end, name }) => ({
    ...found({ start, end }, quote(`\\${name}`), variableSince(name)),
    name,
  }));
  if ("parts" in compiled) {
    const composed = variables
      .filter(({ isRegex, end }) => isRegex || /^\s*([*+?]|\{\s*\d)/.test(text.plain.slice(end)))
      .map((each) =>
        found(
          each,
          each.isRegex ? quote("\\ur") : `a quantifier after ${quote("\\u")}`,
          INTRODUCED.composedRegexes,
        ),
      );
    return [...names, ...composed];
  }
  // An escaped character, or a `$` that opens no formula, may be meant as the text that it was in older releases.
  const special = compiled.pieces
    .filter(
      (piece) =>
        piece.kind === "token" &&
        catcodeOf(piece.token) >= Catcode.beginGroup &&
        catcodeOf(piece.token) <= Catcode.subscript,
    )
    .map(({ span }) => text.rangeOf(span))
    .filter((range) => !catcodeGroups(text).some((group) => overlap(group, range)))
    .filter(
      (range) =>
        /^([{^_&]|\$[^$]+\$)/.test(text.plain.slice(range.start)) ||
        /\\c\s*\{[^}]*\}\s*\\\{$/.test(text.plain.slice(0, range.end)),
    )
    .slice(0, 1)
    .map((range) =>
      found(
        range,
        `${quote(text.at(range))} with its usual catcode in a replacement`,
        INTRODUCED.replacementUsesCatcodes,
      ),
    );
  const groups = text
    .find(/\\c\s*[A-Z]\s*\(/g)
    .map((range) =>
      found(range, `${quote(`${text.at(range)}…)`)} in a replacement`, INTRODUCED.replacementCategoryGroups),
    );
  return [...names, ...special, ...groups];
}

function constructsUsed({ code }: SourceFile, call: Call): Use[] {
  return pairsOf(call).flatMap((pair) =>
    (["regex", "replacement"] as const).flatMap((role) => {
      const argument = pair[role];
      if (!isReadable(argument)) return [];
      const request = {
        ...call.syntax,
        engine: "xetex",
        release: NEWEST_RELEASE,
        [role]: code.slice(argument.start, argument.end),
      } as const;
      const texts = unlessRefused(() => new Reading(request, { isExcerpt: true }))?.texts ?? [];
      return texts.flatMap(constructsIn).map((each) => ({
        ...each,
        command: call,
        start: each.start + argument.start,
        end: each.end + argument.start,
      }));
    }),
  );
}

/** In order. */
export function needsOf(file: SourceFile): Need[] {
  const definitions = new Map<string | undefined, Command>();
  for (const command of file.commands.toReversed())
    for (const name of namesDefinedBy(file, command)) definitions.set(name, command);
  const tests = testsOf(file);
  const isDefined = ({ name, command }: Use): boolean => {
    const definition = definitions.get(name);
    // What stands in braces may run later.
    return definition !== undefined && (command.group !== undefined || definition.start < command.start);
  };
  const covers = (test: Test, { name, since, command }: Use): boolean => {
    if (test.command.start > command.start || isInBranch(command, test, false)) return false;
    if (name !== undefined && test.name === name) return true;
    const date = test.date ?? (PUBLIC_NAME.test(test.name ?? "") ? nameSince(test.name ?? "") : undefined);
    // Beyond its branches, the test for a name that the file then makes says nothing of other names.
    const holds =
      isInBranch(command, test, true) ||
      test.date !== undefined ||
      test.refuses ||
      !/[TF]/.test(test.command.letters);
    return since !== undefined && date !== undefined && date >= since && holds;
  };
  return [
    ...file.commands.flatMap((command) => namesUsed(file, command)),
    ...file.calls.flatMap((call) => constructsUsed(file, call)),
  ]
    .filter(({ since }) => since !== OLDEST_RELEASE)
    .map((use): Need => {
      const covering = tests.filter((test) => covers(test, use));
      if (isDefined(use) || covering.some(({ refuses }) => !refuses)) return { ...use, guard: "provides" };
      return covering.length > 0 ? { ...use, guard: "refuses" } : use;
    })
    .sort((a, b) => a.start - b.start);
}
