// What the public functions share: their regex argument, and running the matcher on a subject.
import { checkAnalysisCapacity } from "../../expl3/tl-analysis";
import { Derailment, UsageError } from "../../tex/errors";
import { tokenToString } from "../../tex/print";
import { isDefinable, type Token, type Tokens } from "../../tex/token";
import { build, caseBuild } from "../build/build";
import type { Nfa } from "../build/nfa";
import { readRegex } from "../clean";
import { compile } from "../compile/compile";
import type { RegexMachine } from "../machine";
import type { Matcher } from "../match/matcher";
import type { Regex } from "../regex";

/** The text of a regex, as the `n` variants take it, or what the `N` variants take. */
export type RegexArgument =
  { readonly text: Tokens } | { readonly variable: Token } | { readonly compiled: Regex };

function valueOfRegexVariable(tex: RegexMachine, variable: Token): Regex {
  const meaning = tex.meanings.get(variable);
  const regex = meaning?.kind === "macro" ? readRegex(tex, meaning.body) : undefined;
  if (regex !== undefined) return regex;
  throw new Derailment(
    meaning === undefined ? "Undefined control sequence." : "Missing number, treated as zero.",
    `${tokenToString(tex, variable)} does not hold a usable compiled regex.`,
  );
}

export function regexOf(tex: RegexMachine, regex: RegexArgument): Regex {
  if ("text" in regex) return compile(tex, regex.text);
  return "variable" in regex ? valueOfRegexVariable(tex, regex.variable) : regex.compiled;
}

/** @macro \__regex_build:n \__regex_build:N \__regex_build_aux:Nn */
export function buildArgument(tex: RegexMachine, regex: RegexArgument, wildcard = true): Nfa {
  if ("text" in regex || !wildcard) return build(tex, regexOf(tex, regex), wildcard);
  tex.observer?.enter?.("\\__regex_build:N");
  const nfa = build(tex, regexOf(tex, regex));
  tex.observer?.leave?.("\\__regex_build:N");
  return nfa;
}

/**
 * In a list of cases, a text that is one regex variable stands for that variable.
 * @macro \__regex_compile_use:n \__regex_compile_use_aux:w
 */
function compileUse(tex: RegexMachine, regex: RegexArgument): Regex {
  if ("text" in regex && regex.text.length === 1 && isDefinable(regex.text[0])) {
    const [variable] = regex.text;
    const meaning = tex.meanings.get(variable);
    if (meaning?.kind === "macro" && meaning.body[0] === tex.cs("__regex_branch:n"))
      return regexOf(tex, { variable });
  }
  return regexOf(tex, regex);
}

export function buildCases(tex: RegexMachine, regexes: readonly RegexArgument[]): Nfa {
  requireFunctions(tex, "caseFunctions");
  return caseBuild(
    tex,
    regexes.map((regex) => () => compileUse(tex, regex)),
  );
}

/** The release has no such function, as opposed to the function going wrong. */
export class MissingFunctionError extends UsageError {
  override readonly name = "MissingFunctionError";
}

export function requireFunctions(tex: RegexMachine, family: "caseFunctions" | "peekFunctions"): void {
  if (tex.behaviours[family]) return;
  throw new MissingFunctionError(
    `release ${tex.release} has no ${family.replace("Functions", " functions")}`,
  );
}

interface MatchOptions {
  readonly submatches: boolean;
  /** Called after each match. Without it, matching stops at the first. */
  readonly everyMatch?: (matcher: Matcher) => void;
}

/** Runs the machine's matcher, whose registers then hold the outcome. */
export function runMatcher(tex: RegexMachine, nfa: Nfa, subject: Tokens, options: MatchOptions): Matcher {
  const { submatches, everyMatch } = options;
  tex.observer?.enter?.("\\__regex_match:n");
  checkAnalysisCapacity(tex, subject);
  const matcher = tex.matcher.load(nfa, submatches, subject.length);
  matcher.match(subject, everyMatch && (() => everyMatch(matcher)));
  tex.observer?.leave?.("\\__regex_match:n");
  return matcher;
}
