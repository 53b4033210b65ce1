// Says a search in the protocol's terms.
import type { ProtocolMessage, Request, Response } from "../../protocol/schema";
import { ENGINES, type EngineName } from "../../tex/engine";
import type { CatcodeFields } from "../../protocol/catcodes";
import type { Entry, Place } from "./log";
import { entryOf, fieldsOf, listsOf, messagesOf, peeked } from "./outcome";
import { Inexpressible, isRegex, spelling, withOwnNames, type Variable, type Variables } from "./variables";

/** All that the listener said of one call. */
export interface Heard {
  readonly op: string;
  readonly entries: Entry[];
  readonly place?: Place;
  readonly seconds: number;
  /** The regex variable that it takes or sets. */
  readonly compiled?: Variable;
  /** The other variables. */
  readonly read: Variable[];
}

/** The variable of a search, and where its regex was compiled. */
export interface Compiled {
  readonly name: string;
  readonly place?: Place;
}

export interface Expressed {
  readonly request: Request;
  readonly expect: Response;
  /** What the request cannot say, and which would explain another answer to it. */
  readonly caveat?: string;
  readonly compiled?: Compiled;
}

type Settings = CatcodeFields & { readonly engine: EngineName; readonly release?: string };

/** Where the regex of a search comes from, with what was read and reported on the way. */
interface Source {
  readonly regex: string[];
  readonly variables: readonly Variable[];
  readonly messages: readonly ProtocolMessage[];
  readonly compiled?: Compiled;
}

const WITHOUT_SUBMATCHES = ["match", "count", "peek", "peek_remove_once"];
const SUBMATCH_IN_NAME = /\\[cu]\{.*\\[\dg]/;
const ENDS_GROUP = "it depends on the brace that ends its group, which a subject cannot hold";

function sourceOf({ op, entries, compiled, read }: Heard, known: Variables): Source {
  const [regex] = listsOf(entries, "regex");
  if (regex !== undefined) return { regex, variables: [], messages: [] };
  if (compiled === undefined || !isRegex(compiled))
    throw new Inexpressible("its regex variable holds no compiled regex");
  const { name, meaning, tokens } = compiled;
  const definition = known.definitionOf(compiled);
  if (definition !== undefined) {
    return { ...withOwnNames(definition, read), compiled: { name, place: definition.place } };
  }
  // Its tokens are all that is known. `\ur` takes those, but lets no group capture.
  const captures = !WITHOUT_SUBMATCHES.includes(op) && /\\__regex_group(_resetting)?:/.test(meaning);
  if (captures || tokens.length === 0)
    throw new Inexpressible(`no regex was seen to be compiled into \\${name}`);
  const letters = Array.from(name, (char) => `O:${char}`);
  return { regex: ["C:ur", "B:{", ...letters, "E:}"], variables: [compiled], messages: [] };
}

function noteOn({ name, place }: Compiled): string {
  return `The regex is that of \\${name}${place ? `, compiled at ${place.file}:${place.line}` : ""}.`;
}

/** TeX's first error in the search. One in assigning a count is not the search's. */
function derailment(entries: readonly Entry[]): string | undefined {
  const first = entries.find(({ tag }) => tag === "error" || tag === "count");
  return first?.tag === "error" ? first.value : undefined;
}

function checkExpressible({ op, entries }: Heard, error: string | undefined): void {
  if (op === "private") throw new Inexpressible("it goes past the public functions, to \\__regex_match:n");
  if (entryOf(entries, "odd")) throw new Inexpressible("its list of cases has an odd number of items");
  const isCutOff = !entryOf(entries, "end") && (error === undefined || error.startsWith("Interruption"));
  if (isCutOff || !entryOf(entries, "start")) throw new Inexpressible("LaTeX never came to the end of it");
  if (error?.startsWith("Forbidden control sequence")) throw new Inexpressible("it meets an \\outer macro");
}

function expansionCaveat(replacements: readonly string[][], subject: readonly string[]): string | undefined {
  const expands =
    replacements.some((tokens) => SUBMATCH_IN_NAME.test(spelling(tokens))) &&
    subject.some((token) => /^[CA]/.test(token));
  return expands ? "it makes a name by expanding the document's commands" : undefined;
}

/** @throws Inexpressible */
export function express(heard: Heard, settings: Settings, known: Variables): Expressed {
  const { op, entries, read } = heard;
  const error = derailment(entries);
  checkExpressible(heard, error);
  const fields = fieldsOf(op, entries);
  const peek = op.startsWith("peek") ? peeked(op, entries, fields) : undefined;
  const subject = peek?.subject ?? entryOf(entries, "subject")?.tokens;
  if (subject === undefined) throw new Inexpressible("what it replaces in is not a token list variable");

  const replacements = listsOf(entries, "replacement");
  const source = op.includes("case") ? undefined : sourceOf(heard, known);
  const pairs = (source ? [source.regex] : listsOf(entries, "regex")).map((regex, index) => ({
    regex,
    replacement: replacements[index],
  }));
  const variables = [
    ...(source?.variables ?? []),
    ...read.filter((each) => each.role !== "alone" || isRegex(each)),
  ];
  const texts = source ? pairs[0] : { cases: pairs };
  const compiled = source?.compiled;
  const note = compiled && noteOn(compiled);
  const request = { op, ...texts, subject, ...settings, ...known.fieldsOf(variables), note };

  const messages = [...(source?.messages ?? []), ...messagesOf(entries, ENGINES[settings.engine])];
  const result = { ...fields, ...(peek && { tokens: peek.tokens }), messages };
  return {
    request: request as Request,
    expect: error === undefined ? result : { derailed: error },
    compiled,
    caveat: peek?.endsGroup ? ENDS_GROUP : expansionCaveat(replacements, subject),
  };
}
