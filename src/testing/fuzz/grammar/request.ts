import type { Arbitrary } from "fast-check";
import type { Op, ProtocolText, Request } from "../../../protocol/schema";
import type { EngineName } from "../../../tex/engine";
import { drafts, type Draft, type Written } from "./draft";
import { writePattern, writeTokens, type Style } from "./forms";
import type { Pattern } from "./regex";
import { COMMANDS } from "./subject";
import { INT_NAMES, REGEX_NAMES, TL_NAMES } from "./variables";

const MAX_SUBJECT = 24;

/** Leaves out the variables that nothing mentions. */
function variablesOf<Value, Result>(
  names: readonly string[],
  values: readonly Value[],
  mentions: string,
  write: (value: Value) => Result,
): Record<string, Result> | undefined {
  const entries = names.flatMap((name, index) =>
    mentions.includes(name) ? [[name, write(values[index])]] : [],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Puts in the tokens of variables. A regex variable sees only those that were set before it. */
function sampleTokens(
  draft: Draft,
  sample: readonly string[],
  regexCount: number = REGEX_NAMES.length,
): string[] {
  return sample.flatMap((token) => {
    if (token[0] !== "V") return token;
    const name = token.slice(2);
    const index = REGEX_NAMES.slice(0, regexCount).indexOf(name);
    if (index >= 0) return sampleTokens(draft, draft.regexes[index].content.sample, index);
    return draft.tl[TL_NAMES.indexOf(name)]?.content ?? [];
  });
}

function write(draft: Draft): Request {
  const { op, settings } = draft;
  const replaces = op.includes("replace");
  const buildsNames = replaces && draft.rules.some((rule) => /\\[cu]\s*\{/.test(rule.replacement.content));
  const isAllowed = (token: string): boolean =>
    !(buildsNames && COMMANDS.includes(token.slice(2))) &&
    // LuaTeX cannot print a name that holds character 0, and LaTeX tells tokens apart by printing them.
    !(settings.engine === "luatex" && token.includes("\0"));
  const tokenText = (list: readonly string[], style: Style): ProtocolText =>
    writeTokens(list.filter(isAllowed), style, settings);
  const regexText = ({ content, style }: Written<Pattern>): ProtocolText =>
    content.isVariable ? [`C:${content.text}`] : writePattern(content.text, style, settings);

  const rules = draft.rules.map(({ regex, replacement }) => ({
    regex: regexText(regex),
    replacement: replaces ? writePattern(replacement.content, replacement.style, settings) : undefined,
  }));
  const subjectTokens = draft.subject.content.flatMap((stretch) =>
    typeof stretch === "number"
      ? sampleTokens(draft, draft.rules[stretch % rules.length]?.regex.content.sample ?? [])
      : stretch,
  );
  const hasSubject = op !== "show" && op !== "compile" && op !== "nfa";
  const texts = {
    ...(op.includes("case") ? { cases: rules } : rules[0]),
    subject: hasSubject ? tokenText(subjectTokens.slice(0, MAX_SUBJECT), draft.subject.style) : undefined,
  };
  let mentions = JSON.stringify(texts);
  if (mentions.includes("_regex")) mentions += draft.regexes.map(({ content }) => content.text).join();
  const variables = {
    tl: variablesOf(TL_NAMES, draft.tl, mentions, ({ content, style }) => tokenText(content, style)),
    int: variablesOf(INT_NAMES, draft.int, mentions, (value) => value),
    regexes: variablesOf(REGEX_NAMES, draft.regexes, mentions, regexText),
  };
  // Through JSON, which drops the fields that are undefined.
  return JSON.parse(JSON.stringify({ op, ...settings, ...texts, ...variables })) as Request;
}

/** Requests of every kind that the protocol has, for these engines and ops. */
export function requests(engines: readonly EngineName[], ops: readonly Op[]): Arbitrary<Request> {
  return drafts(engines, ops).map(write);
}
