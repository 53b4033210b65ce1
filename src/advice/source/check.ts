// The faults of the regexes and replacements that a file of TeX code spells out.
import { L3Regex } from "../../api/l3regex";
import { requireChoice } from "../../api/options";
import { messages } from "../../l3regex/messages";
import { ENGINE_NAMES, type EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { locator, type Edit, type LineAndColumn } from "../request";
import { HINT_NAMES } from "../rules/rule";
import { grouped, listed, shorten } from "../words";
import { isReadable, pairsOf, type Argument, type Call } from "./calls";
import { faultsOfTexts } from "./check-call";
import { faultsOfForm, unexpandedSubject } from "./check-form";
import { faultsOfNeed, obsoletePackages } from "./check-names";
import { FINDING_NAMES, type Fault } from "./fault";
import { SourceFile, type FileOptions } from "./file";
import { knownSubject, makesStrings } from "./known-subject";
import { nearest } from "./nearest";
import { needsOf, type Need } from "./needs";

export const SEVERITIES = ["error", "warning"] as const;

export interface CheckOptions extends FileOptions {
  /** By default the code may run under any. */
  readonly engine?: EngineName;
  readonly release?: string;
  /** The names of findings to leave out. */
  readonly ignore?: readonly string[];
  /** `error` leaves out the warnings. */
  readonly severity?: Fault["severity"];
}

export interface Finding extends LineAndColumn {
  readonly severity: "error" | "warning";
  /** That of a hint, of LaTeX's message, or of a finding that only a file can have. */
  readonly name: string;
  readonly text: string;
  /** The faulty piece, and what to write in its place. */
  readonly source: string;
  readonly rewrite?: string;
  /** If the rewrite is certain, the edits that make it, by offsets in the file's text. */
  readonly fix?: readonly Edit[];
  /** Absent if it holds under all that were tried. */
  readonly engines?: readonly EngineName[];
}

const SILENCER = /%[% ]*l3regex-ignore(-file)?(?![\w-]):?([\w/, -]*)/g;

function silencers({ text }: SourceFile): (finding: Finding, callLine: number) => boolean {
  let locate: ReturnType<typeof locator> | undefined;
  const comments = [...text.matchAll(SILENCER)].map((found) => {
    const { line, column } = (locate ??= locator(text))(found.index);
    const standsAlone = /^[\s%]*$/.test(text.slice(found.index - column + 1, found.index));
    const names = found[2].split(" -- ")[0].match(/[\w/-]+/g) ?? ([] as string[]);
    return { line: found[1] ? undefined : line + Number(standsAlone), names };
  });
  return ({ line, name, severity }, callLine) =>
    comments.some(
      (comment) =>
        [undefined, line, callLine].includes(comment.line) &&
        (comment.names.length === 0 ? severity === "warning" : comment.names.includes(name)),
    );
}

/** The variables that the file gives a regex, with that regex if it is a constant. */
function constantsOf(calls: readonly Call[]): Map<string | undefined, Argument | undefined> {
  const constants = new Map<string | undefined, Argument | undefined>();
  for (const { name, arguments: given } of calls) {
    const variable = given.variable?.variable;
    if (variable === undefined || !name.startsWith("regex_")) continue;
    constants.set(
      variable,
      name.startsWith("regex_const") && !constants.has(variable) ? given.regex : undefined,
    );
  }
  return constants;
}

/** A fault, the start of its call, and the engines under which it occurs if those are not all. */
type Located = Fault & { readonly callStart?: number; readonly engines?: readonly EngineName[] };

function underEngines(engines: readonly EngineName[], find: (engine: EngineName) => Fault[]): Located[] {
  const all = engines.flatMap((engine) => find(engine).map((fault) => ({ fault, engine })));
  return [...grouped(all, ({ fault }) => `${fault.start} ${fault.name}`).values()].map((same) => {
    const found = [...new Set(same.map(({ engine }) => engine))];
    return { ...same[0].fault, ...(found.length < engines.length && { engines: found }) };
  });
}

function faultsOfCalls(
  file: SourceFile,
  needs: readonly Need[],
  { engine, release }: CheckOptions,
): Located[] {
  const { code, calls } = file;
  const constants = constantsOf(calls);
  const needsByCall = grouped(needs, ({ command }) => String(command.start));
  let hasStrings: boolean | undefined;
  return calls.flatMap((call) => {
    const regexes = pairsOf(call).map(({ regex }) =>
      isReadable(regex) ? regex : constants.get((regex as Argument | undefined)?.variable),
    );
    const unexpanded = unexpandedSubject(code, call, regexes);
    const known =
      unexpanded.length > 0 ? {} : knownSubject(code, call, () => (hasStrings ??= makesStrings(code)));
    // What is too new has its own finding, or its guard, and is read as the release that has it reads it.
    const dates = needsByCall.get(String(call.start))?.flatMap(({ since }) => since ?? []) ?? [];
    const context = { ...known, code, regexes, release: release && [release, ...dates].sort().at(-1) };
    return [
      ...faultsOfForm(code, call, constants),
      ...unexpanded,
      ...underEngines(engine ? [engine] : ENGINE_NAMES, (engine) =>
        faultsOfTexts({ ...context, engine }, call),
      ),
    ].map((fault) => ({ ...fault, callStart: call.start }));
  });
}

function requireKnownNames(names: readonly string[]): void {
  // The key of each message spells its name, as `cCInvalid` does `c-C-invalid`.
  const ofLatex = Object.keys(messages).map((key) =>
    key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`).replace("c-c-", "c-C-"),
  );
  const known = [
    ...HINT_NAMES,
    ...FINDING_NAMES,
    "regex/bad-variable",
    ...ofLatex.map((name) => `regex/${name}`),
  ];
  const unknown = names.find((name) => name !== "" && !known.includes(name.replace(/^kernel\//, "regex/")));
  if (unknown === undefined) return;
  const offers = listed(nearest(unknown, known));
  throw new UsageError(`ignore: no finding is named ${shorten(unknown, 60)}. The nearest are ${offers}`);
}

/** In the order of the file. */
export function check(source: string, options: CheckOptions = {}): Finding[] {
  const { engine, release, regime, severity, ignore = [] } = options;
  // A machine refuses the settings that it does not know.
  new L3Regex({ engine, release, regime });
  requireChoice("severity", severity, SEVERITIES);
  requireKnownNames(ignore);
  const file = new SourceFile(source, options);
  if (file.commands.length === 0) return [];
  const needs = needsOf(file);
  const isSilenced = silencers(file);
  const faults: Located[] = [
    ...obsoletePackages(file, release),
    ...needs.flatMap((need) =>
      faultsOfNeed(need, release).map((fault) => ({ ...fault, callStart: need.command.start })),
    ),
    ...faultsOfCalls(file, needs, options),
  ];
  return faults
    .filter((fault) => !ignore.includes(fault.name) && (severity !== "error" || fault.severity === "error"))
    .flatMap(({ start, end, callStart = start, rewrite, fix, engines, ...fault }) => {
      const edits = fix && file.editsInText(fix);
      const finding: Finding = {
        ...file.placeOf(start),
        ...fault,
        source: file.code.slice(start, end),
        ...(rewrite !== undefined && { rewrite }),
        ...(edits && { fix: edits }),
        ...(engines && { engines }),
      };
      return isSilenced(finding, file.placeOf(callStart).line) ? [] : finding;
    })
    .sort((a, b) => a.line - b.line || a.column - b.column);
}

export interface NeededRelease extends LineAndColumn {
  readonly release: string;
  /** What stands there, as a sentence names it. */
  readonly what: string;
}

/** The first of the newest things that the file relies on. `undefined` if every release will do. */
export function neededRelease(source: string, options: FileOptions = {}): NeededRelease | undefined {
  const file = new SourceFile(source, options);
  let newest: NeededRelease | undefined;
  for (const { since, guard, what, start } of needsOf(file)) {
    if (since !== undefined && guard !== "provides" && since > (newest?.release ?? ""))
      newest = { release: since, ...file.placeOf(start), what };
  }
  return newest;
}
