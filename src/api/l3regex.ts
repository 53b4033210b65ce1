import type { Message } from "../expl3/msg";
import { tlSet } from "../expl3/tl";
import { stateTokens } from "../l3regex/build/state-tokens";
import { regexExtractAll, regexExtractOnce, regexSplit, type Extraction } from "../l3regex/functions/extract";
import { regexCount, regexMatch, regexMatchCase } from "../l3regex/functions/match";
import { peekRegex, peekRegexRemoveOnce, peekRegexReplaceOnce } from "../l3regex/functions/peek";
import * as replace from "../l3regex/functions/replace";
import { buildArgument, regexOf, type RegexArgument } from "../l3regex/functions/run";
import { regexShow, setRegexVariable, showMessage } from "../l3regex/functions/variables";
import type { RegexMachine } from "../l3regex/machine";
import { compileReplacement } from "../l3regex/replace/compile";
import type { Replacement } from "../l3regex/replace/replacement";
import { toEngineText } from "../tex/engine";
import { UsageError } from "../tex/errors";
import { withInput } from "../tex/expand";
import { checkHardLimit } from "../tex/limits";
import { MAX_INTEGER } from "../tex/numexpr";
import { detokenize } from "../tex/print";
import type { Token, Tokens } from "../tex/token";
import { createMachine, setCatcode, type L3RegexOptions } from "./options";
import { withPositions } from "./positions";
import { CompiledRegex, PrintableResult } from "./results";
import type * as results from "./results";
import { recordSteps } from "./steps";
import { readText, readableByEngine, type Text } from "./texts";
import { TokenList } from "./token-list";

export type RegexText = Text | CompiledRegex;

export interface ReplacementCase {
  readonly regex: RegexText;
  readonly replacement: Text;
}

/** What follows the subject of a peek function, which always reads one token beyond its match. */
export const AFTER_SUBJECT = "q__regex_after_subject";

/** The functions of l3regex on one miniature TeX machine. */
export class L3Regex {
  /** @internal */
  readonly machine: RegexMachine;

  constructor(options: L3RegexOptions = {}) {
    this.machine = createMachine(options);
  }

  /** Reads a text once, for use in many calls. */
  tokenize(text: Text): TokenList {
    return new TokenList(this.machine, readText(this.machine, "text", text));
  }

  setCatcode(char: string, catcode: number): void {
    setCatcode(this.machine, char, catcode);
  }

  /** Sets a token list variable, named without the backslash. */
  setTl(name: string, value: Text): void {
    tlSet(this.machine, this.variable(name), readText(this.machine, `tl.${name}`, value));
  }

  setInt(name: string, value: number): void {
    if (!Number.isInteger(value) || Math.abs(value) > MAX_INTEGER) {
      throw new UsageError(`int.${name}: expected an integer of at most ${MAX_INTEGER} either way`);
    }
    this.machine.meanings.set(this.variable(name), { kind: "chardef", value });
  }

  /** `\regex_set:Nn` */
  setRegex(name: string, regex: RegexText): CompiledRegex {
    const compiled = this.compileArgument(this.regex(regex, `regexes.${name}`));
    setRegexVariable(this.machine, this.variable(name), compiled.regex);
    return compiled;
  }

  compile(regex: RegexText): CompiledRegex {
    return this.compileArgument(this.regex(regex));
  }

  /** @internal The replacement as it is compiled for this regex. Only its own messages come with it. */
  compileReplacement(regex: RegexText, text: Text): { pieces: Replacement } & results.Result {
    const { capturingGroup } = this.run((tex) => ({ nfa: buildArgument(tex, this.regex(regex)) })).nfa;
    return this.run((tex) => ({ pieces: compileReplacement(tex, this.replacement(text), capturingGroup) }));
  }

  /** `\regex_match:nnTF` */
  match(regex: RegexText, subject: Text): results.MatchResult {
    return this.run((tex) => ({ matched: regexMatch(tex, this.regex(regex), this.subject(subject)) }));
  }

  /** `\regex_count:nnN` */
  count(regex: RegexText, subject: Text): results.CountResult {
    return this.run((tex) => ({ count: regexCount(tex, this.regex(regex), this.subject(subject)) }));
  }

  /** `\regex_extract_once:nnNTF` */
  extractOnce(regex: RegexText, subject: Text): results.ExtractResult {
    return this.extract((tex) => regexExtractOnce(tex, this.regex(regex), this.subject(subject)));
  }

  /** `\regex_extract_all:nnNTF` */
  extractAll(regex: RegexText, subject: Text): results.ExtractResult {
    return this.extract((tex) => regexExtractAll(tex, this.regex(regex), this.subject(subject)));
  }

  /** `\regex_split:nnNTF` */
  split(regex: RegexText, subject: Text): results.ExtractResult {
    return this.extract((tex) => regexSplit(tex, this.regex(regex), this.subject(subject)));
  }

  /** `\regex_replace_once:nnNTF` */
  replaceOnce(regex: RegexText, replacement: Text, subject: Text): results.ReplaceResult {
    return this.replace((tex) =>
      replace.regexReplaceOnce(tex, this.regex(regex), this.replacement(replacement), this.subject(subject)),
    );
  }

  /** `\regex_replace_all:nnNTF` */
  replaceAll(regex: RegexText, replacement: Text, subject: Text): results.ReplaceResult {
    return this.replace((tex) =>
      replace.regexReplaceAll(tex, this.regex(regex), this.replacement(replacement), this.subject(subject)),
    );
  }

  /** `\regex_match_case:nnTF` */
  matchCase(cases: readonly { readonly regex: RegexText }[], subject: Text): results.MatchCaseResult {
    return this.run((tex) => {
      const regexes = requireList(cases).map((each, index) =>
        this.regex(each?.regex, `cases.${index}.regex`),
      );
      const caseNumber = regexMatchCase(tex, regexes, this.subject(subject));
      return { matched: caseNumber !== undefined, case: caseNumber };
    });
  }

  /** `\regex_replace_case_once:nNTF` */
  replaceCaseOnce(cases: readonly ReplacementCase[], subject: Text): results.ReplaceResult {
    return this.replace((tex) => replace.regexReplaceCaseOnce(tex, this.cases(cases), this.subject(subject)));
  }

  /** `\regex_replace_case_all:nNTF` */
  replaceCaseAll(cases: readonly ReplacementCase[], subject: Text): results.ReplaceResult {
    return this.replace((tex) => replace.regexReplaceCaseAll(tex, this.cases(cases), this.subject(subject)));
  }

  /** `\peek_regex:nTF` followed by the subject. The tokens are the input that is left. */
  peek(regex: RegexText, subject: Text): results.TokensResult {
    const argument = this.regex(regex);
    return this.peekAt(subject, (tex) => peekRegex(tex, argument));
  }

  /** `\peek_regex_remove_once:nTF` */
  peekRemoveOnce(regex: RegexText, subject: Text): results.TokensResult {
    const argument = this.regex(regex);
    return this.peekAt(subject, (tex) => peekRegexRemoveOnce(tex, argument));
  }

  /** `\peek_regex_replace_once:nnTF` */
  peekReplaceOnce(regex: RegexText, replacement: Text, subject: Text): results.TokensResult {
    const argument = this.regex(regex);
    const tokens = this.replacement(replacement);
    return this.peekAt(subject, (tex) => peekRegexReplaceOnce(tex, argument, tokens));
  }

  /** `\regex_show:n`, not wrapped and with no final period. */
  show(regex: RegexText): results.ShowResult {
    const argument = this.regex(regex);
    return this.run((tex) => ({
      text: "text" in argument ? regexShow(tex, argument.text) : showMessage(tex, regexOf(tex, argument), ""),
    }));
  }

  /** The automaton, as LaTeX's toks registers hold it. */
  nfa(regex: RegexText): results.NfaResult {
    return this.run((tex) => {
      const nfa = buildArgument(tex, this.regex(regex));
      let size = 0;
      const stateText = (_: unknown, index: number): string => {
        const tokens = stateTokens(tex, nfa, nfa.minState + index);
        checkHardLimit("tokens of compiled form", (size += tokens.length));
        return detokenize(tex, tokens);
      };
      return { states: Array.from({ length: nfa.maxState - nfa.minState }, stateText) };
    });
  }

  /** `extractAll`, with the threads before each token is read. */
  trace(regex: RegexText, subject: Text): results.TraceResult {
    const [result, steps] = recordSteps(this.machine, () => this.extractAll(regex, subject));
    return Object.assign(result, { steps });
  }

  private variable(name: string): Token {
    return this.machine.cs(toEngineText(this.machine.engine, readableByEngine(this.machine, name)));
  }

  private regex(regex: RegexText, role = "regex"): RegexArgument {
    return regex instanceof CompiledRegex
      ? { compiled: regex.regex }
      : { text: readText(this.machine, role, regex) };
  }

  private replacement(text: Text, role = "replacement"): Tokens {
    return readText(this.machine, role, text);
  }

  private subject(text: Text): Tokens {
    return readText(this.machine, "subject", text);
  }

  private cases(cases: readonly ReplacementCase[]): replace.ReplacementCase[] {
    return requireList(cases).map((each, index) => ({
      regex: this.regex(each?.regex, `cases.${index}.regex`),
      replacement: this.replacement(each?.replacement, `cases.${index}.replacement`),
    }));
  }

  /** Calls a function, and gives its result the messages that it raised. */
  private run<Fields extends object>(call: (tex: RegexMachine) => Fields): Fields & results.Result {
    const messages: Message[] = [];
    this.machine.report = (message) => {
      Object.defineProperty(message, "span", { value: this.machine.piece?.(), configurable: true });
      checkHardLimit("messages", messages.push(message));
    };
    return Object.assign(new PrintableResult(), call(this.machine), { messages });
  }

  private compileArgument(argument: RegexArgument): CompiledRegex {
    const { regex, messages } = this.run((tex) => ({ regex: regexOf(tex, argument) }));
    return new CompiledRegex(this.machine, regex, messages);
  }

  private extract(call: (tex: RegexMachine) => Extraction): results.ExtractResult {
    return this.run((tex) => {
      const { matched, items, spans } = call(tex);
      return { matched, items: items.map((item) => new TokenList(tex, item)), positions: spans };
    });
  }

  private replace(call: (tex: RegexMachine) => replace.Replaced): results.ReplaceResult {
    const { messages, ...replaced } = this.run(call);
    const fields = {
      matched: replaced.matched,
      tokens: new TokenList(this.machine, replaced.tokens),
      messages,
    };
    return withPositions(Object.assign(new PrintableResult(), fields), replaced);
  }

  private peekAt(subject: Text, call: (tex: RegexMachine) => boolean): results.TokensResult {
    return this.run((tex) =>
      withInput(tex, [...this.subject(subject), tex.cs(AFTER_SUBJECT)], () => {
        const matched = call(tex);
        return { matched, tokens: new TokenList(tex, tex.input.drain().slice(0, -1)) };
      }),
    );
  }
}

function requireList<T>(cases: readonly T[]): readonly T[] {
  if (!Array.isArray(cases)) throw new UsageError("cases: expected a list of { regex, replacement }");
  return cases;
}
