// The faults of the regexes and replacements that a file of TeX code spells out.
import { L3Regex } from "../../api/l3regex";
import type { Regime } from "../../tex/catcodes";
import { ENGINE_NAMES, type EngineName } from "../../tex/engine";
import type { Call } from "./calls";
import { faultsOfCall, type Context, type Fault } from "./check-call";
import { SourceFile } from "./file";

export interface CheckOptions {
  /** Its ending tells a package, and a .dtx file. */
  readonly fileName?: string;
  /** By default the code may run under any. */
  readonly engine?: EngineName;
  readonly release?: string;
  /** The catcodes at the start of the file. */
  readonly regime?: Regime;
  /** The names of findings to leave out. */
  readonly ignore?: readonly string[];
}

export interface Finding {
  /** Both count from 1, the column in characters. */
  readonly line: number;
  readonly column: number;
  readonly severity: "error" | "warning";
  /** That of a hint, or of LaTeX's message. */
  readonly name: string;
  readonly text: string;
  /** The faulty piece, and what to write in its place. */
  readonly source: string;
  readonly rewrite?: string;
  /** Absent if it holds under all that were tried. */
  readonly engines?: readonly EngineName[];
}

const SILENCER = /%[% ]*l3regex-ignore(-file)?(?![\w-]):?([\w/, -]*)/;

function silencers(file: string): (finding: Finding, callLine: number) => boolean {
  const comments = file.split("\n").flatMap((text, index) => {
    const found = SILENCER.exec(text);
    if (found === null) return [];
    const standsAlone = /^[\s%]*$/.test(text.slice(0, found.index));
    const names = found[2].split(" -- ")[0].match(/[\w/-]+/g) ?? ([] as string[]);
    return { line: found[1] ? undefined : index + (standsAlone ? 2 : 1), names };
  });
  return ({ line, name, severity }, callLine) =>
    comments.some(
      (comment) =>
        [undefined, line, callLine].includes(comment.line) &&
        (comment.names.length === 0 ? severity === "warning" : comment.names.includes(name)),
    );
}

function constantsOf(calls: readonly Call[]): Context["constants"] {
  const constants = new Map<string | undefined, Call["arguments"]["regex"]>();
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

/** Each fault once, with the engines under which it occurs. */
function underEngines(
  engines: readonly EngineName[],
  find: (engine: EngineName) => Fault[],
): [Fault, EngineName[]][] {
  const faults = new Map<string, [Fault, EngineName[]]>();
  for (const engine of engines) {
    for (const fault of find(engine)) {
      const key = `${fault.start} ${fault.name}`;
      const [first, found] = faults.get(key) ?? [fault, []];
      faults.set(key, [first, [...new Set([...found, engine])]]);
    }
  }
  return [...faults.values()];
}

/** In the order of the file. */
export function check(source: string, options: CheckOptions = {}): Finding[] {
  const { engine, release, ignore = [] } = options;
  // A machine refuses the settings that it does not know.
  new L3Regex({ engine, release, regime: options.regime });
  const file = new SourceFile(source, options);
  const { calls, code } = file;
  const constants = constantsOf(calls);
  const engines = engine === undefined ? ENGINE_NAMES : [engine];
  const isSilenced = silencers(source.replace(/\r\n?/g, "\n"));
  const findings = calls.flatMap((call) =>
    underEngines(engines, (engine) => faultsOfCall({ code, engine, release, constants }, call)).flatMap(
      ([{ start, end, rewrite, ...fault }, found]) => {
        const { line, column } = file.placeOf(start);
        const finding: Finding = {
          line,
          column: column,
          ...fault,
          source: code.slice(start, end),
          ...(rewrite !== undefined && { rewrite }),
          ...(found.length < engines.length && { engines: found }),
        };
        const isLeftOut = ignore.includes(fault.name) || isSilenced(finding, file.placeOf(call.start).line);
        return isLeftOut ? [] : finding;
      },
    ),
  );
  return findings.sort((a, b) => a.line - b.line || a.column - b.column);
}
