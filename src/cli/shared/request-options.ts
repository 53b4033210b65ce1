import { InvalidArgumentError, Option, type Command } from "commander";
import type { ProtocolText, Request } from "../../protocol/schema";
import { REGIMES, type Regime } from "../../tex/catcodes";
import { ENGINES, ENGINE_NAMES } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { LIMITS } from "../../tex/limits";
import { MAX_INTEGER } from "../../tex/numexpr";
import { Catcode, codeOf } from "../../tex/token";
import { STANDARD_INPUT, readText } from "../../io/read";
import { assignmentsOf, integerBetween, listOf, oneOf } from "./option-values";

const TEXT_ROLES = ["regex", "replacement", "subject", "variables"] as const;
export type TextRole = (typeof TEXT_ROLES)[number];

export type MachineOptions = Pick<Request, "engine" | "regime" | "release" | "limits">;

export interface RequestOptions extends MachineOptions {
  catcode?: Record<string, number>;
  tl?: Record<string, string>;
  int?: Record<string, number>;
  regexVar?: Record<string, string>;
  memo?: boolean;
  str?: boolean;
  strFor?: TextRole[];
  regimeFor?: Partial<Record<TextRole, Regime>>;
}

export interface SubjectOptions {
  file?: string;
  encoding?: string;
  keepNewline?: boolean;
}

/** The fields that every op takes. */
export type RequestSettings = MachineOptions & Pick<Request, "catcodes" | "tl" | "int" | "regexes" | "memo">;

export const RELEASE_HELP = "behave as the l3kernel of this date, from 2014-11-25 on";

const CARET_NOTATION = /^\^\^(?:([0-9a-f]{2})|([?-_]))$/;

function singleCharacter(text: string): string {
  if ([...text].length === 1 || CARET_NOTATION.test(text)) return text;
  throw new InvalidArgumentError(
    "Expected one character, or one such as ^^M or ^^e9, before the equals sign.",
  );
}

/** The protocol's key for a character of `--catcode`. */
function catcodeKey(text: string, { engine = "pdftex" }: MachineOptions): string {
  const [carets, hex, char] = CARET_NOTATION.exec(text) ?? [];
  if (carets !== undefined) return String.fromCharCode(hex ? parseInt(hex, 16) : codeOf(char) ^ 64);
  if (ENGINES[engine].unicode || codeOf(text) < 128) return text;
  throw new UsageError(
    `--catcode: pdfTeX reads ${text} as several bytes; name each as in ^^c3, or use --engine xetex`,
  );
}

function variableName(text: string): string {
  return text.replace(/^\\(?=.)/, "");
}

function regimesOfTexts(text: string, earlier: RequestOptions["regimeFor"]): RequestOptions["regimeFor"] {
  const [[roles, regime]] = Object.entries(assignmentsOf(String, oneOf(REGIMES))(text));
  return {
    ...earlier,
    ...Object.fromEntries(listOf(oneOf(TEXT_ROLES))(roles).map((role) => [role, regime])),
  };
}

/** Declares {@link MachineOptions}. */
export function addMachineOptions(command: Command, releaseHelp: string = RELEASE_HELP): Command {
  return command
    .addOption(new Option("--engine <name>", "the TeX engine, pdftex unless given").choices(ENGINE_NAMES))
    .addOption(new Option("--regime <name>", "the catcodes, document unless given").choices(REGIMES))
    .option("--release <date>", releaseHelp)
    .addOption(new Option("--limits <kind>", "none goes on where TeX runs out of room").choices(LIMITS));
}

/** Declares {@link RequestOptions}. */
export function addRequestOptions(command: Command, releaseHelp?: string): Command {
  const catcodes = assignmentsOf(singleCharacter, integerBetween(Catcode.escape, Catcode.invalid));
  const integers = assignmentsOf(variableName, integerBetween(-MAX_INTEGER, MAX_INTEGER));
  const texts = assignmentsOf(variableName, String);
  return addMachineOptions(command, releaseHelp)
    .option("--catcode <char=n>", "change a catcode, as in @=11 (repeatable)", catcodes)
    .option("--tl <name=text>", "set a token list variable (repeatable)", texts)
    .option("--int <name=n>", "set an integer variable (repeatable)", integers)
    .option("--regex-var <name=regex>", "set a regex variable (repeatable)", texts)
    .option("--no-memo", "have the port take every step itself: slower, with the same result")
    .option("--str", "read all texts as strings, not as TeX source")
    .option("--str-for <texts>", `the same for some of ${TEXT_ROLES.join(", ")}`, listOf(oneOf(TEXT_ROLES)))
    .option(
      "--regime-for <texts=name>",
      "the catcodes of some texts, as in regex,replacement=expl3",
      regimesOfTexts,
    );
}

export function addEncodingOption(command: Command): Command {
  return command.option("--encoding <name>", "of the input, as in latin1 (UTF-8 and UTF-16 need none)");
}

/** Declares {@link SubjectOptions}. */
export function addSubjectOptions(command: Command): Command {
  return addEncodingOption(command.option("-f, --file <path>", "read the subject from this file")).option(
    "--keep-newline",
    "keep the line end that closes a file or standard input",
  );
}

export function isString(role: TextRole, options: RequestOptions): boolean {
  return options.str === true || options.strFor?.includes(role) === true;
}

/** The text as TeX source, perhaps in a regime of its own, or under `--str` as a string. */
export function requestText(role: TextRole, text: string, options: RequestOptions): ProtocolText {
  const regime = options.regimeFor?.[role];
  if (regime === undefined) return isString(role, options) ? { str: text } : text;
  if (isString(role, options))
    throw new UsageError(`--regime-for: a string has no regime, and --str makes one of the ${role}`);
  return { source: text, regime };
}

/** The request's fields that the options give. The others are absent. */
export function requestSettings(options: RequestOptions): RequestSettings {
  const variables = (texts?: Record<string, string>): Record<string, ProtocolText> | undefined =>
    texts &&
    Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [name, requestText("variables", text, options)]),
    );
  const { engine, regime, release, limits, catcode, int } = options;
  const catcodes =
    catcode &&
    Object.fromEntries(Object.entries(catcode).map(([char, value]) => [catcodeKey(char, options), value]));
  const [tl, regexes] = [options.tl, options.regexVar].map(variables);
  const settings = {
    engine,
    regime,
    release,
    limits,
    catcodes,
    tl,
    int,
    regexes,
    memo: options.memo === false ? false : undefined,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** The subject from its argument, `--file` or standard input. `echo` and editors add a line end, which is dropped. */
export async function readSubject(argument: string | undefined, options: SubjectOptions): Promise<string> {
  if (argument !== undefined && options.file !== undefined) {
    throw new UsageError("give the subject either as an argument or with --file, not both");
  }
  if (argument !== undefined) return argument;
  if (options.file === undefined && process.stdin.isTTY) {
    process.stderr.write("Reading the subject from the terminal; end it with Ctrl-D.\n");
  }
  const text = await readText(options.file ?? STANDARD_INPUT, options.encoding);
  return text.endsWith("\n") && !options.keepNewline ? text.slice(0, -1) : text;
}
