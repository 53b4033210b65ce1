// Names that the kernel lacks, and the package that it has taken in.
import { latexNames } from "../../script/names";
import { listed, quote } from "../words";
import { slotsAround, type Command } from "./commands";
import { fault, type Fault } from "./fault";
import type { SourceFile } from "./file";
import { testsOf } from "./guards";
import { nearest } from "./nearest";
import type { Need } from "./needs";

/** The release that took l3regex in, and the first without an l3regex.sty that says so. */
const [IN_KERNEL, PACKAGE_GONE] = ["2017-05-29", "2019-01-01"];

/** Whether `\cs_generate_variant:Nn` could make the name of one that a release has. */
function isVariant(name: string): boolean {
  const [base, signature] = name.split(":");
  const plain = signature.replace(/[Vvoxef]/g, "n").replaceAll("c", "N");
  return plain !== signature && latexNames().has(`${base}:${plain}`);
}

export function faultsOfNeed(need: Need, release: string | undefined): Fault[] {
  const { what, name = "", since, guard } = need;
  if (guard !== undefined) return [];
  if (since !== undefined) {
    const isTooNew = release !== undefined && release < since;
    return isTooNew
      ? [fault("error", "too-new", need, `${what} needs l3kernel ${since}, which is later than ${release}`)]
      : [];
  }
  // Without a release to hold it to, another file may well have made the variant.
  if (isVariant(name) && release === undefined) return [];
  const names = [...latexNames().keys()].filter((each) => /^(?!__).*regex.*:/.test(each));
  const advice = isVariant(name)
    ? `${quote(/[TF]$/.test(name) ? "\\prg_generate_conditional_variant:Nnn" : "\\cs_generate_variant:Nn")} makes the variant`
    : `the nearest are ${listed(nearest(name, names).map((each) => quote(`\\${each}`)))}`;
  return [fault("error", "undefined-function", need, `no release has ${what}; ${advice}`)];
}

/** In a branch of a test, or after an `\if…` that is still open. */
function isConditional(file: SourceFile, load: Command): boolean {
  return testsOf(file).some(({ command }) =>
    /[TF]/.test(command.letters)
      ? [...slotsAround(load)].some((slot) => slot.command === command)
      : command.start < load.start && !/\\fi\b/.test(file.code.slice(command.end, load.start)),
  );
}

export function obsoletePackages(file: SourceFile, release = PACKAGE_GONE): Fault[] {
  const { code } = file;
  return file.commands.flatMap((load) => {
    if (release < IN_KERNEL || !/^(usepackage|RequirePackage)$/.test(load.name)) return [];
    const [all, head, list] =
      /^(\s*(?:\[[^\]]*\]\s*)?\{)([^{}]*)\}(?: *\[[\d/-]*\])?/.exec(code.slice(load.end)) ?? [];
    const names = list?.replace(/%.*/g, (comment) => " ".repeat(comment.length)) ?? "";
    const at = names.search(/(?<=(^|,)\s*)l3regex\s*(,|$)/);
    if (all === undefined || at < 0 || isConditional(file, load)) return [];
    const start = load.end + head.length + at;
    const name = { start, end: start + "l3regex".length };
    const severity = release < PACKAGE_GONE ? "warning" : "error";
    const cause = "l3regex is part of the kernel, and no longer a package";
    if (names.trim() !== "l3regex") {
      const after = /^\s*, */.exec(list.slice(at + "l3regex".length))?.[0] ?? "";
      const before = after ? "" : (/, *$/.exec(list.slice(0, at))?.[0] ?? "");
      const fix = [{ start: name.start - before.length, end: name.end + after.length, piece: "" }];
      return fault(severity, "obsolete-package", name, cause, { rewrite: "", fix });
    }
    const end = load.end + all.length;
    const line = {
      start: code.lastIndexOf("\n", load.start) + 1,
      end: code.indexOf("\n", end) + 1 || code.length,
    };
    const isAlone = /^\s*%?\s*$/.test(code.slice(line.start, load.start) + code.slice(end, line.end));
    const fix = [{ ...(isAlone ? line : { start: load.start, end }), piece: "" }];
    return fault(
      severity,
      "obsolete-package",
      name,
      `${cause}: delete ${isAlone ? "the line" : "the command"}`,
      { fix },
    );
  });
}
