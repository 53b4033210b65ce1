// TeX's errors in the words of the summary, with their remedy where that is known.
import { extname } from "node:path";
import { harmless } from "../../advice/words";
import { regexNameSince } from "../../script/l3regex/since";
import { isPublicExpl3Name, latexNames } from "../../script/names";
import type { EngineName } from "../../tex/engine";
import { placeText } from "./describe";
import { unsupportedText } from "./engine-name";
import type { Entry } from "./log";

const FATAL =
  /^(Emergency stop|TeX capacity exceeded|==> Fatal error|Interruption|job aborted|That makes 100|Fatal \w+ \S+ Error|.*needs format .u?pLaTeX|.*TeX is required to)/;
const MISSING_FILE = /^(?:LaTeX Error: File|I can't find file) [`'](.*)'/;
/** A message goes on under the name of its package, or under as many spaces. */
const CONTINUATION = /^(?:\([\w@.-]+\) +| {15})(\S.*)/;
const UNDEFINED = "Undefined control sequence.";
/** The names of engines, and their own primitives. */
const ENGINE_SIGNS: readonly (readonly [EngineName, RegExp])[] = [
  ["xetex", /(?<!\\)\bxe(la)?tex\b|\\XeTeX[a-z]/i],
  [
    "luatex",
    /(?<!\\)\blua(hb)?(la)?tex\b|\\(directlua|latelua|luaexec|luatexversion|newluafunction|newcatcodetable)\b/i,
  ],
  [
    "pdftex",
    /(?<!\\)\bpdf(la)?tex\b(?!\.def)|\\pdf(output|gentounicode|glyphtounicode|minorversion|compresslevel|info|literal)\b/i,
  ],
];
const ASKS_FOR_ENGINE = /\b(requires?d?|needs?|needed|only|must|use|run|compile)\b|^Undefined/i;

export function isFatal({ value }: Entry): boolean {
  return FATAL.test(value);
}

/** Where a function of expl3 is to be had, by the recorded releases. */
function releaseText(name: string, release: string): string {
  const { first, last } = (isPublicExpl3Name(name) && latexNames().get(name)) || { first: "", last: release };
  const since = first && regexNameSince(name);
  if (since && since > release) return ` l3kernel has it since ${since}, and this is ${release}.`;
  if (first > release) return ` l3kernel ${first} has it, and this is ${release}.`;
  return last < release ? ` l3kernel ${last} had it, and this is ${release}.` : "";
}

/** TeX breaks the line that it shows after the command. */
function undefinedText([before = "", after = ""]: readonly string[], release: string | undefined): string {
  const name = /\\([^\\\s]+|.) ?$/u.exec(before)?.[1];
  if (name === undefined) return UNDEFINED;
  const whole = name + (/^ +(_[\w:]+)/.exec(after)?.[1] ?? "");
  if (whole !== name && latexNames().has(whole))
    return `Undefined control sequence \\${name}. \\${whole} needs \\ExplSyntaxOn.`;
  return `Undefined control sequence \\${name}.${release === undefined ? "" : releaseText(name, release)}`;
}

function messageOf({ value, sequel = [] }: Entry, release?: string): string {
  if (value === UNDEFINED) return undefinedText(sequel, release);
  const rest = sequel.map((line) => CONTINUATION.exec(line)?.[1].trim());
  return [value, ...rest.slice(0, rest.concat(undefined).indexOf(undefined))].join(" ");
}

export function errorText(error: Entry, release: string | undefined): string {
  return `${error.place === undefined ? "" : `${placeText(error.place)}: `}${harmless(messageOf(error, release))}`;
}

function missingText(file: string): string {
  if (file === "l3regex.sty")
    return "l3regex is part of the kernel, and no package: delete the line that loads it";
  const kind = { ".sty": "package", ".cls": "class" }[extname(file)];
  return kind === undefined
    ? `it cannot find the file ${harmless(file)}`
    : `the ${kind} ${harmless(file)} is not installed, nor is it beside the document`;
}

/** Why LaTeX gave up, if it did. */
export function fatalCause(errors: readonly Entry[], release: string | undefined): string | undefined {
  const index = errors.findIndex(isFatal);
  if (index < 0) return undefined;
  if (errors.some(({ value }) => value.startsWith("job aborted, no legal")))
    return "it came to no \\end{document}";
  // These follow the error that TeX could not get past.
  const error = errors[/^(Emergency|==>)/.test(errors[index].value) ? Math.max(0, index - 1) : index];
  const missing = MISSING_FILE.exec(error.value)?.[1];
  return missing === undefined ? errorText(error, release) : missingText(missing);
}

/** What to do, if the errors show that the document is meant for another engine. */
export function engineAdvice(errors: readonly Entry[], running: EngineName): string | undefined {
  for (const message of errors.map((error) => messageOf(error))) {
    if (!ASKS_FOR_ENGINE.test(message)) continue;
    const engines = ENGINE_SIGNS.flatMap(([name, sign]) =>
      name !== running && sign.test(message) ? name : [],
    );
    if (engines.length > 0)
      return `the document seems to need another engine: try ${engines.map((name) => `--engine ${name}`).join(" or ")}`;
    const japanese = /(?<!\\)\b(u?)p(La)?TeX/.exec(message);
    if (japanese !== null) return unsupportedText(`${japanese[1]}pLaTeX`);
  }
  return undefined;
}
