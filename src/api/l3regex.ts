import type { Message } from "../expl3/msg";
import { tlSet, valueOf } from "../expl3/tl";
import type { Variable } from "../expl3/variable";
import { buildCompiled, buildText } from "../l3regex/build/build";
import { stateTokens } from "../l3regex/build/state-tokens";
import type { Cases } from "../l3regex/functions/cases";
import * as functions from "../l3regex/functions/public";
import { regexConst, regexGset, regexNew, regexSet } from "../l3regex/functions/variables";
import { compileForVariable, showMessage, showText, showVariable } from "../l3regex/functions/variables";
import type { RegexMachine } from "../l3regex/machine";
import { regexIn, setRegexVariable, type RegexArgument } from "../l3regex/regex-variable";
import { replacementApply } from "../l3regex/replace/compile";
import type { Replacement } from "../l3regex/replace/replacement";
import { toEngineText } from "../tex/engine";
import { UsageError } from "../tex/errors";
import { withInput } from "../tex/expand";
import { checkHardLimit } from "../tex/limits";
import { MAX_INTEGER } from "../tex/numexpr";
import { detokenize } from "../tex/print";
import { Register } from "../tex/save-stack";
import {
  LEFT_BRACE,
  RIGHT_BRACE,
  isDefinable,
  sameTokens,
  stringTokens,
  type Token,
  type Tokens,
} from "../tex/token";
import { call } from "./call";
import { createMachine, setCatcode, type L3RegexOptions } from "./options";
import { itemPosition, onReplacing, withPositions, type StoredPositions } from "./positions";
import { CompiledRegex, PrintableResult } from "./results";
import type * as results from "./results";
import { recordSteps } from "./steps";
import { readableByEngine } from "./notation";
import { readText, type Text } from "./texts";
import { TokenList } from "./token-list";

export type RegexText = Text | CompiledRegex;

export interface ReplacementCase {
  readonly regex: RegexText;
  readonly replacement: Text;
  /** @internal The list ends after this regex. */
  readonly unpaired?: true;
}

/** One control sequence, for the `N` form of a function. */
class RegexVariable extends TokenList {}

const SETTERS = { new: regexNew, set: regexSet, gset: regexGset, const: regexConst };

/** What follows the subject of a peek function, which always reads one token beyond its match. */
export const AFTER_SUBJECT = "q__regex_after_subject";

const MOST_KEPT_PATTERNS = 256;
const LONGEST_KEPT_PATTERN = 1024;

/** The functions of l3regex on one miniature TeX machine. */
export class L3Regex {
  /** @internal */
  readonly machine: RegexMachine;
  private readonly patterns = new Map<string, Tokens>();
  private replaced: StoredPositions = [];

  constructor(options: L3RegexOptions = {}) {
    this.machine = createMachine(options);
    onReplacing(this.machine, (positions) => (this.replaced = positions));
  }

  /** Reads a text once, for use in many calls. */
  tokenize(text: Text): TokenList {
    return new TokenList(this.machine, readText(this.machine, "text", text));
  }

  setCatcode(char: string, catcode: number): void {
    setCatcode(this.machine, char, catcode);
    this.patterns.clear();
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

  /** @internal Calls a setter inside a group. Gives the value there, and says whether the group's end keeps it. */
  assignRegex(
    setter: keyof typeof SETTERS,
    name: string,
    regex: Text,
  ): results.ShowResult & { global: boolean } {
    const [variable, text] = [this.variable(name), this.pattern("regex", regex)];
    return this.run((tex) => {
      const value = tex.saveStack.inGroup(
        () => (SETTERS[setter](tex, variable, text), valueOf(tex, variable)),
      );
      const kept = tex.meanings.get(variable);
      return { text: detokenize(tex, value), global: kept?.kind === "macro" && sameTokens(kept.body, value) };
    });
  }

  /** @internal The variable that the text consists of. The functions take it by their `N` forms. */
  regexVariable(text: Text): Text {
    const tokens = this.pattern("regex", text);
    if (tokens.length === 1 && isDefinable(tokens[0])) return new RegexVariable(this.machine, tokens);
    throw new UsageError("regex: the form N takes one control sequence");
  }

  compile(regex: RegexText): CompiledRegex {
    return this.compileArgument(this.regex(regex));
  }

  /** @internal The replacement as it is compiled for this regex. Only its own messages come with it. */
  compileReplacement(regex: RegexText, text: Text): { pieces: Replacement } & results.Result {
    return this.machine.saveStack.inGroup(() => {
      call(this.machine, [], (tex) => build(tex, this.regex(regex)));
      return this.run((tex) => {
        let pieces: Replacement = [];
        replacementApply(tex, (_, compiled) => (pieces = compiled), this.replacement(text));
        return { pieces };
      });
    });
  }

  /** `\regex_match:nnTF` */
  match(regex: RegexText, subject: Text): results.MatchResult {
    return this.run((tex) => ({
      matched: functions.regexMatch(tex, this.regex(regex), this.subject(subject)),
    }));
  }

  /** `\regex_count:nnN` */
  count(regex: RegexText, subject: Text): results.CountResult {
    return this.run((tex) => {
      const count = this.result(0);
      functions.regexCount(tex, this.regex(regex), this.subject(subject), count);
      return { count: count.value };
    });
  }

  /** `\regex_extract_once:nnNTF` */
  extractOnce(regex: RegexText, subject: Text): results.ExtractResult {
    return this.extract(functions.regexExtractOnce, regex, subject);
  }

  /** `\regex_extract_all:nnNTF` */
  extractAll(regex: RegexText, subject: Text): results.ExtractResult {
    return this.extract(functions.regexExtractAll, regex, subject);
  }

  /** `\regex_split:nnNTF` */
  split(regex: RegexText, subject: Text): results.ExtractResult {
    return this.extract(functions.regexSplit, regex, subject);
  }

  /** `\regex_replace_once:nnNTF` */
  replaceOnce(regex: RegexText, replacement: Text, subject: Text): results.ReplaceResult {
    return this.replace(
      functions.regexReplaceOnce,
      [this.regex(regex), this.replacement(replacement)],
      subject,
    );
  }

  /** `\regex_replace_all:nnNTF` */
  replaceAll(regex: RegexText, replacement: Text, subject: Text): results.ReplaceResult {
    return this.replace(
      functions.regexReplaceAll,
      [this.regex(regex), this.replacement(replacement)],
      subject,
    );
  }

  /** `\regex_match_case:nnTF` */
  matchCase(
    cases: readonly { readonly regex: RegexText }[],
    subject: Text,
  ): results.MatchCaseResult & results.ChosenCase {
    return this.run((tex): results.ChosenCase => {
      const matched =
        functions.regexMatchCase(tex, this.cases(cases, false), this.subject(subject)) !== false;
      return matched ? { matched, case: tex.case.value } : { matched, case: undefined };
    });
  }

  /** `\regex_replace_case_once:nNTF` */
  replaceCaseOnce(cases: readonly ReplacementCase[], subject: Text): results.ReplaceResult {
    return this.replace(functions.regexReplaceCaseOnce, [this.cases(cases)], subject);
  }

  /** `\regex_replace_case_all:nNTF` */
  replaceCaseAll(cases: readonly ReplacementCase[], subject: Text): results.ReplaceResult {
    return this.replace(functions.regexReplaceCaseAll, [this.cases(cases)], subject);
  }

  /** `\peek_regex:nTF` followed by the subject. The tokens are the input that is left. */
  peek(regex: RegexText, subject: Text): results.TokensResult {
    const argument = this.regex(regex);
    return this.peekAt(subject, (tex) => functions.peekRegex(tex, argument));
  }

  /** `\peek_regex_remove_once:nTF` */
  peekRemoveOnce(regex: RegexText, subject: Text): results.TokensResult {
    const argument = this.regex(regex);
    return this.peekAt(subject, (tex) => functions.peekRegexRemoveOnce(tex, argument));
  }

  /** `\peek_regex_replace_once:nnTF` */
  peekReplaceOnce(regex: RegexText, replacement: Text, subject: Text): results.TokensResult {
    const argument = this.regex(regex);
    const tokens = this.replacement(replacement);
    return this.peekAt(subject, (tex) => functions.peekRegexReplaceOnce(tex, argument, tokens));
  }

  /** `\regex_show:n`, not wrapped and with no final period. */
  show(regex: RegexText): results.ShowResult {
    const argument = this.regex(regex);
    return this.run((tex) => {
      if ("text" in argument) return { text: showText(tex, argument.text) };
      if ("variable" in argument) return { text: showVariable(tex, argument.variable) ?? "" };
      return { text: showMessage(tex, argument.compiled, "") };
    });
  }

  /** The automaton, as LaTeX's toks registers hold it. */
  nfa(regex: RegexText): results.NfaResult {
    const argument = this.regex(regex);
    return this.run((tex) =>
      tex.saveStack.inGroup(() => {
        build(tex, argument);
        const states: string[] = [];
        for (let state = tex.minState.value, size = 0; state < tex.maxState.value; state++) {
          const tokens = stateTokens(tex, state);
          checkHardLimit("tokens of compiled form", (size += tokens.length));
          states.push(detokenize(tex, tokens));
        }
        return { states };
      }),
    );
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
    if (regex instanceof RegexVariable) return { variable: regex.packed[0] };
    return regex instanceof CompiledRegex ? { compiled: regex.regex } : { text: this.pattern(role, regex) };
  }

  private replacement(text: Text, role = "replacement"): Tokens {
    return this.pattern(role, text);
  }

  /** A regex or a replacement that is given as source is read once, for as long as the catcodes stay. */
  private pattern(role: string, text: Text): Tokens {
    const { machine, patterns } = this;
    if (typeof text !== "string" || text.length > LONGEST_KEPT_PATTERN) return readText(machine, role, text);
    let tokens = patterns.get(text);
    if (tokens === undefined) {
      if (patterns.size === MOST_KEPT_PATTERNS) patterns.clear();
      patterns.set(text, (tokens = readText(machine, role, text)));
    }
    return tokens;
  }

  private subject(text: Text): Tokens {
    return readText(this.machine, "subject", text);
  }

  private cases(cases: readonly Partial<ReplacementCase>[], replacing = true): Cases {
    const items = requireList(cases).flatMap((each, index) => [
      this.regex(each?.regex as RegexText, `cases.${index}.regex`),
      replacing ? this.replacement(each?.replacement as Text, `cases.${index}.replacement`) : [],
    ]);
    if (!cases.at(-1)?.unpaired) return { items, tokens: [] };
    // Only the error for an odd number prints the list. There a case's number stands for its code.
    const tokens = items.slice(0, -1).flatMap((item, index) => {
      const text =
        "text" in item ? item.text : replacing ? (item as Tokens) : stringTokens(`${(index + 1) / 2}`);
      return [LEFT_BRACE, ...text, RIGHT_BRACE];
    });
    return { items: items.slice(0, -1), tokens };
  }

  /** A variable for a function to set. */
  private result<T>(value: T): Variable<T> {
    return new Register(this.machine.saveStack, value);
  }

  /** Calls a function, and gives its result the messages that it raised. */
  private run<Fields extends object>(body: (tex: RegexMachine) => Fields): Fields & results.Result {
    const messages: Message[] = [];
    return Object.assign(new PrintableResult(), call(this.machine, messages, body), { messages });
  }

  private compileArgument(argument: RegexArgument): CompiledRegex {
    if (!("text" in argument)) return new CompiledRegex(this.machine, regexIn(this.machine, argument), []);
    const messages: Message[] = [];
    call(this.machine, messages, (tex) => compileForVariable(tex, argument.text));
    return new CompiledRegex(this.machine, this.machine.internalRegex.value, messages);
  }

  private extract(
    search: typeof functions.regexSplit,
    regex: RegexText,
    subject: Text,
  ): results.ExtractResult {
    return this.run((tex) => {
      const sequence = this.result<readonly Tokens[]>([]);
      const matched = search(tex, this.regex(regex), this.subject(subject), sequence);
      const items = sequence.value.map((item) => new TokenList(tex, item));
      return { matched, items, positions: items.map((_, index) => itemPosition(tex, index)) };
    });
  }

  private replace<Args extends unknown[]>(
    search: (tex: RegexMachine, ...args: [...Args, Variable<Tokens>]) => boolean,
    args: NoInfer<Args>,
    subject: Text,
  ): results.ReplaceResult {
    this.replaced = [];
    const result = this.run((tex) => {
      const variable = this.result(this.subject(subject));
      return { matched: search(tex, ...args, variable), tokens: new TokenList(tex, variable.value) };
    });
    return withPositions(result, this.replaced);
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

function build(tex: RegexMachine, regex: RegexArgument): void {
  if ("text" in regex) buildText(tex, regex.text);
  else buildCompiled(tex, regexIn(tex, regex));
}

function requireList<T>(cases: readonly T[]): readonly T[] {
  if (!Array.isArray(cases)) throw new UsageError("cases: expected a list of { regex, replacement }");
  return cases;
}
