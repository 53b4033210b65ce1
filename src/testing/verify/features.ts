import { L3Regex } from "../../api/l3regex";
import { isJsonObject, type JsonObject } from "../../io/json-lines";
import { UNBOUNDED, type Element, type Item, type Quantifier, type Regex } from "../../l3regex/regex";
import type { ProtocolText, Request } from "../../protocol/schema";
import { validateRequest } from "../../protocol/validate";
import { UsageError } from "../../tex/errors";

/** What a case may ask of an implementation, beyond literal characters. docs/testing-your-implementation.md has each. */
export const FEATURES = [
  ...["alternation", "groups", "non-capturing-groups", "resetting-groups"],
  ...["quantifiers", "counted-quantifiers", "lazy-quantifiers"],
  ...["classes", "character-types", "posix-classes", "caseless"],
  ...["anchors", "word-boundaries", "reset-start", "catcode-tests", "cs-tests"],
  ...["submatches", "replacement-catcodes", "replacement-names", "variables"],
  ...["braces", "control-sequences", "non-ascii", "changed-catcodes", "messages", "breakdowns"],
] as const;
export type Feature = (typeof FEATURES)[number];

/** A feature that is absent may stand as `false`. */
type Found = (Feature | false)[];

const GROUP_FEATURES = {
  capturing: "groups",
  noCapture: "non-capturing-groups",
  resetting: "resetting-groups",
} as const;

function ofQuantifier({ min, more, lazy }: Quantifier): Found {
  if (min === 1 && more === 0) return [];
  const isPlain = more === UNBOUNDED ? min <= 1 : min === 0 && more === 1;
  return [isPlain ? "quantifiers" : "counted-quantifiers", lazy && more !== 0 && "lazy-quantifiers"];
}

function ofItems(items: readonly Item[]): Found {
  return [items.length > 1 && "classes", ...items.flatMap(ofItem)];
}

function ofItem(item: Item): Found {
  switch (item.kind) {
    case "equal":
      return [item.caseless && "caseless", item.code > 127 && "non-ascii"];
    case "range":
      return ["classes", item.caseless && "caseless", item.max > 127 && "non-ascii"];
    case "any":
      return ["character-types"];
    case "property":
      return [item.name.startsWith("posix") ? "posix-classes" : "character-types"];
    case "reverse":
      return ofItems(item.items);
    case "catcode":
      return ["catcode-tests", ...ofItems(item.items)];
    case "cs":
      return ["cs-tests", ...ofRegex(item.regex)];
    case "exactCs":
      return ["cs-tests"];
    default:
      return ["catcode-tests"];
  }
}

function ofElement(element: Element): Found {
  switch (element.kind) {
    case "class":
      return [!element.positive && "classes", ...ofItems(element.items), ...ofQuantifier(element.quantifier)];
    case "group":
      return [GROUP_FEATURES[element.type], ...ofRegex(element.regex), ...ofQuantifier(element.quantifier)];
    case "assertion":
      return [element.test === "b" ? "word-boundaries" : "anchors"];
    case "resetStart":
      return ["reset-start"];
  }
}

function ofRegex(regex: Regex): Found {
  return [regex.length > 1 && "alternation", ...new Set(regex.flat().flatMap(ofElement))];
}

/** The letters and digits that follow a backslash, each with the next character. */
function escapesOf(tex: L3Regex, text: ProtocolText): string[] {
  const pieces = tex
    .tokenize(text)
    .toArray()
    .map((token) => (token[0] === "C" ? "\\" : "") + token.slice(2));
  return Array.from(pieces.join("").matchAll(/\\([^])(?=\s*([^]?))/g), ([, letter, next]) => letter + next);
}

function ofReplacementEscape(escape: string): Found {
  return [
    /^[\dg]/.test(escape) && "submatches",
    escape[0] === "c" && (escape === "c{" ? "replacement-names" : "replacement-catcodes"),
    escape[0] === "u" && "variables",
  ];
}

function ofToken(token: string): Found {
  return [token[0] === "B" && "braces", token[0] === "C" && "control-sequences"];
}

/** One search for each part of the request, so that a part on which the port breaks down hides no other. */
function searches(request: Request): (() => Found)[] {
  const tex = new L3Regex(request);
  const rules = "cases" in request ? request.cases : [request];
  const subject = ["show", "compile", "nfa"].includes(request.op) ? undefined : request.subject;
  return [
    ...Object.entries(request.tl ?? {}).map(
      ([name, text]) =>
        (): Found => (tex.setTl(name, text), ["variables"]),
    ),
    ...Object.entries(request.int ?? {}).map(
      ([name, value]) =>
        (): Found => (tex.setInt(name, value), ["variables"]),
    ),
    ...Object.entries(request.regexes ?? {}).map(([name, text]) => (): Found => [
      "variables",
      ...ofRegex(tex.setRegex(name, text).regex),
    ]),
    () => (subject === undefined ? [] : tex.tokenize(subject).toArray().flatMap(ofToken)),
    ...rules.flatMap(({ regex, replacement = "" }) => [
      (): Found =>
        request.op.includes("replace") ? escapesOf(tex, replacement).flatMap(ofReplacementEscape) : [],
      // A variable leaves no mark of its own in the compiled regex.
      (): Found => [escapesOf(tex, regex).some((escape) => escape[0] === "u") && "variables"],
      (): Found => (isRegexVariable(tex, request, regex) ? [] : ofRegex(tex.compile(regex).regex)),
    ]),
  ];
}

function isRegexVariable(tex: L3Regex, request: Request, regex: ProtocolText): boolean {
  const tokens = tex.tokenize(regex).toArray();
  return (
    "cases" in request && tokens.length === 1 && Object.hasOwn(request.regexes ?? {}, tokens[0].slice(2))
  );
}

function orNothing<Value>(search: () => Value[]): Value[] {
  try {
    return search();
  } catch {
    return [];
  }
}

/** In the order of {@link FEATURES}. Any JSON will do for either argument. */
export function featuresOf(request: JsonObject, expect: JsonObject): Feature[] {
  const validation = validateRequest(request);
  const { regex, replacement, subject, cases, tl, regexes, catcodes } = request;
  const found = new Set<Feature | false>([
    ...("request" in validation ? orNothing(() => searches(validation.request)).flatMap(orNothing) : []),
    /[\u0080-\uffff]/.test(JSON.stringify([regex, replacement, subject, cases, tl, regexes])) && "non-ascii",
    isJsonObject(catcodes) && Object.keys(catcodes).length > 0 && "changed-catcodes",
    Array.isArray(expect.messages) && expect.messages.length > 0 && "messages",
    "derailed" in expect && "breakdowns",
  ]);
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
