import type { L3Regex } from "../../api/l3regex";
import { isJsonObject, type JsonObject } from "../../io/json-lines";
import { INTRODUCED } from "../../l3regex/releases/dates";
import { prepare } from "../../protocol/machines";
import type { ProtocolText, Request } from "../../protocol/schema";
import { validateRequest } from "../../protocol/validate";
import { UsageError } from "../../tex/errors";
import { watchSearch } from "./search-features";
import { readSyntax, type Sign } from "./syntax-features";
import { textsOf } from "./texts";

/**
 * What a case may ask of an implementation, beyond literal characters, in the order of conformance/rules.
 * docs/testing-your-implementation.md has each.
 */
export const FEATURES = [
  ...["escapes", "character-types", "classes", "posix-classes"],
  ...["quantifiers", "counted-quantifiers", "lazy-quantifiers"],
  ...["alternation", "groups", "submatches", "non-capturing-groups", "resetting-groups"],
  ...["empty-matches", "anchors", "word-boundaries", "repeated-groups", "reset-start", "caseless"],
  ...["control-sequences", "braces", "catcode-tests", "cs-tests"],
  ...["replacement-catcodes", "replacement-names", "variables"],
  ...["tex-notation", "regimes", "changed-catcodes", "non-ascii"],
  ...["messages", "brace-repair", "breakdowns", "latex-bugs", "variable-functions", "inner-workings"],
] as const;
export type Feature = (typeof FEATURES)[number];

/** A comment, a line end, a tab or `^^`. */
const TEX_NOTATION = /(?<!\\)(\\\\)*%|[\t\n\r]|\^\^/;

/** What stands in a message, or in the text of `show`, by a slip of LaTeX's: see docs/upstream-bugs.md. */
const MISPRINTS =
  /##1(?= too large|'\.)|'\nd'|'\\prg_do_nothing: '|-\\\]?' in character|Quantifer|^> Compiled regex variable :/;

/** A part on which LaTeX breaks down, or that is invalid, or a fault of the port, must not hide the others. */
function attempt(search: () => void): void {
  try {
    search();
  } catch {
    // The answer to the request tells of it.
  }
}

/** Whether a regex is just the name of a regex variable, where the op allows that. */
function isVariable(tex: L3Regex, request: Request, regex: ProtocolText): boolean {
  const [name, ...more] = tex.tokenize(regex).toArray();
  const isKnown = (name: string): boolean =>
    Object.hasOwn(request.regexes ?? {}, name) || /^[lg]_tmp[ab]_regex$/.test(name);
  return (
    request.form === "N" ||
    ("cases" in request && name?.[0] === "C" && more.length === 0 && isKnown(name.slice(2)))
  );
}

function readTexts(request: Request, found: Set<Sign>): void {
  const { engine, regime, catcodes, op } = request;
  const { tex } = prepare({ op: "show", regex: "", engine, regime, catcodes });
  const hasSubject = !["show", "compile", "nfa"].includes(op);
  const readTokens = (text: ProtocolText): void => {
    for (const [category] of tex.tokenize(text).toArray()) {
      if (category === "B") found.add("braces");
      if (category === "C") found.add("control-sequences");
    }
  };
  for (const [name, value] of Object.entries(request.int ?? {})) attempt(() => tex.setInt(name, value));
  for (const { role, name, text } of textsOf(request)) {
    const own = typeof text === "object" && "source" in text ? text : undefined;
    const source = own?.source ?? text;
    if (typeof source === "string" && TEX_NOTATION.test(source)) found.add("tex-notation");
    if (own?.regime === "expl3") found.add("regimes");
    if (/[\u0080-\uffff]/.test(JSON.stringify(text))) found.add("non-ascii");
    attempt(() => {
      if (role === "tl") tex.setTl(name, text);
      if (role === "tl" || (role === "subject" && hasSubject)) readTokens(text);
      if (role === "replacement" && op.includes("replace")) readSyntax(tex, role, text, found);
      if (role === "regex" && isVariable(tex, request, text)) found.add("variables");
      else if (role === "regex" || role === "regexes") readSyntax(tex, "regex", text, found);
      if (role === "regexes") tex.setRegex(name, text);
    });
  }
}

/** The bugs that take more than one sign. */
function meetsBug({ op, engine = "pdftex", release = "", subject }: Request, found: Set<Sign>): boolean {
  if (found.has("range-under-test") && release < INTRODUCED.catcodeTestsApplyToRanges) return true;
  if (!found.has("submatch-in-name")) return false;
  const hasBytes = engine === "pdftex" && /[\u0080-\uffff]/.test(JSON.stringify(subject));
  return (op === "peek_replace_once" && found.has("braces")) || (hasBytes && found.has("name-in-name"));
}

function readRequest(request: Request, found: Set<Sign>): void {
  const { regime, catcodes = {}, tl, int, regexes, form, assign, calls, variables, debug } = request;
  if (regime === "expl3") found.add("regimes");
  if (Object.keys(catcodes).length > 0) found.add("changed-catcodes");
  if (Object.keys({ ...tl, ...int, ...regexes }).length > 0) found.add("variables");
  if (form === "N" || assign) found.add("variables").add("variable-functions");
  if (calls || variables || debug) found.add("inner-workings");
  attempt(() => readTexts(request, found));
  attempt(() => watchSearch(request, found));
  if (meetsBug(request, found)) found.add("latex-bugs");
}

function readResponse(response: JsonObject, found: Set<Sign>): void {
  const messages = Array.isArray(response.messages) ? response.messages.filter(isJsonObject) : [];
  if (messages.length > 0) found.add("messages");
  if (messages.some(({ name }) => String(name).endsWith("/result-unbalanced"))) found.add("brace-repair");
  if ("derailed" in response) found.add("breakdowns");
  const texts = [response.text, ...messages.flatMap(({ text, help }) => [text, help])];
  if (texts.some((text) => MISPRINTS.test(String(text)))) found.add("latex-bugs");
}

/** In the order of {@link FEATURES}. Any JSON will do for either argument. */
export function featuresOf(request: JsonObject, expect: JsonObject): Feature[] {
  const found = new Set<Sign>();
  const validation = validateRequest(request);
  if ("request" in validation) readRequest(validation.request, found);
  readResponse(expect, found);
  return FEATURES.filter((feature) => found.has(feature));
}

export interface FeatureFilters {
  /** A case must have one of these. */
  feature?: string[];
  skipFeature?: string[];
  /** A case must have no others. */
  onlyFeatures?: string[];
}

/** A test of a case's features, which it asks for only if there is a filter. */
export function featureFilter(filters: FeatureFilters): (features: () => readonly string[]) => boolean {
  const { feature, skipFeature = [], onlyFeatures } = filters;
  const named = [...(feature ?? []), ...skipFeature, ...(onlyFeatures ?? [])];
  const unknown = named.find((name) => name !== "none" && !FEATURES.includes(name as Feature));
  if (unknown !== undefined) {
    throw new UsageError(`there is no feature "${unknown}"; the features are ${FEATURES.join(", ")}`);
  }
  return (features) => {
    if (named.length === 0) return true;
    const own = features();
    const hasOneOf = (names: readonly string[]): boolean =>
      (own.length > 0 ? own : ["none"]).some((each) => names.includes(each));
    return (
      (feature === undefined || hasOneOf(feature)) &&
      !hasOneOf(skipFeature) &&
      own.every((each) => onlyFeatures?.includes(each) ?? true)
    );
  };
}
