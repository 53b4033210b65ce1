// The texts of a request: listed, turned into tokens, and shown to a reader.
import { L3Regex } from "../../api/l3regex";
import type { ProtocolText, Request } from "../../protocol/schema";
import { validateRequest } from "../../protocol/validate";
import { Derailment, UsageError } from "../../tex/errors";

/** In the order in which LaTeX takes them. */
const VARIABLES = ["tl", "regexes"] as const;
const ARGUMENTS = ["regex", "replacement", "unpaired", "subject"] as const;

interface PlacedText {
  readonly role: (typeof VARIABLES | typeof ARGUMENTS)[number];
  /** That of a variable, or else of the field, as in `cases[0].regex`. */
  readonly name: string;
  readonly text: ProtocolText;
}

function withEachText(request: Request, change: (placed: PlacedText) => ProtocolText): Request {
  const changed = (role: PlacedText["role"], texts: object, keys: readonly string[], prefix = ""): object =>
    Object.fromEntries(
      keys
        .filter((key) => Reflect.get(texts, key) !== undefined)
        .map((key) => [key, change({ role, name: prefix + key, text: Reflect.get(texts, key) })]),
    );
  const ofArguments = (texts: object, prefix?: string): object =>
    Object.assign({}, texts, ...ARGUMENTS.map((role) => changed(role, texts, [role], prefix)));
  const variables = VARIABLES.map(
    (role) => request[role] && { [role]: changed(role, request[role], Object.keys(request[role])) },
  );
  const cases = "cases" in request && {
    cases: request.cases.map((each, index) => ofArguments(each, `cases[${index}].`)),
  };
  return Object.assign(ofArguments(request), ...variables, cases);
}

export function textsOf(request: Request): PlacedText[] {
  const texts: PlacedText[] = [];
  withEachText(request, (placed) => (texts.push(placed), placed.text));
  return texts;
}

/** The same request with every text as a list of tokens, or `undefined` if TeX cannot read one of them. */
export function withTokenLists<Given extends object>(request: Given): Given | Request | undefined {
  const validation = validateRequest(request);
  if (!("request" in validation)) return request;
  const { engine, regime, catcodes } = validation.request;
  try {
    const tex = new L3Regex({ engine, regime, catcodes });
    return withEachText(validation.request, ({ text }) =>
      Array.isArray(text) ? text : tex.tokenize(text).toArray(),
    );
  } catch (error) {
    if (error instanceof Derailment || error instanceof UsageError) return undefined;
    throw error;
  }
}

function asSource(text: ProtocolText): string {
  if (typeof text === "string") return text;
  if (!Array.isArray(text)) return "str" in text ? text.str : text.source;
  const spelled = (token: string, next = ""): string =>
    token[0] !== "C"
      ? token.slice(2)
      : `\\${token.slice(2)}${/[a-z]$/i.test(token) && /^.:[a-z]/i.test(next) && next[0] !== "C" ? " " : ""}`;
  return text.map((token, index) => spelled(token, text[index + 1])).join("");
}

/** A line for each text that is sent as a list of tokens, with what it was in the `given` request. */
export function sourceLines(sent: object, given: object = sent): string[] {
  const [sentTexts, givenTexts] = [sent, given].map((each) => {
    const validation = validateRequest(each);
    return "request" in validation ? textsOf(validation.request) : [];
  });
  return givenTexts
    .filter((_, index) => Array.isArray(sentTexts[index]?.text))
    .map(({ name, text }) => `${name}: ${asSource(text).replace(/\r?\n/g, "↵")}`.trimEnd());
}
