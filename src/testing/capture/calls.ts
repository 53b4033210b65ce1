// Turns the entries of the log into calls: each a request with LaTeX's answer, or the reason why there is none.
import type { ProtocolMessage, Request, Response } from "../../protocol/schema";
import { fromEngineText, type Engine } from "../../tex/engine";
import { catcodeFields, type CatcodeFields } from "./catcodes";
import { numbersOf, type Entry, type Place } from "./log";
import { entryOf, fieldsOf, listsOf, messagesOf, peeked } from "./outcome";
import { Inexpressible, Variables, isRegex, spelling, withOwnNames, type Variable } from "./variables";

export interface Expressed {
  readonly request: Request;
  readonly expect: Response;
  /** What the request cannot say, and which would explain another answer to it. */
  readonly caveat?: string;
}

export type Call = { readonly place?: Place; readonly seconds: number } & (
  Expressed | { readonly reason: string }
);

const TICKS_PER_SECOND = 65536;
const WITHOUT_SUBMATCHES = ["match", "count", "peek", "peek_remove_once"];
const SUBMATCH_IN_NAME = /\\[cu]\{.*\\[\dg]/;

/** Where the regex of a search comes from, with what was read and reported on the way. */
interface Source {
  readonly regex: string[];
  readonly variables: readonly Variable[];
  readonly messages: readonly ProtocolMessage[];
  readonly note?: string;
}

/** All that the listener said of one call. */
interface Heard {
  readonly op: string;
  readonly entries: Entry[];
  readonly place?: Place;
  readonly seconds: number;
  /** The regex variable that it takes or sets. */
  readonly compiled?: Variable;
  /** The other variables. */
  readonly read: Variable[];
}

export class CallReader {
  release: string | undefined;
  /** TeX's errors, without the messages of calls. */
  readonly errors: Entry[] = [];
  private readonly variables = new Variables();
  private catcodes: number[][] = [];
  private usualFields: CatcodeFields = {};
  /** Of the call that has begun. */
  private entries: Entry[] | undefined;
  private isInMessage = false;

  constructor(
    private readonly engine: Engine,
    private readonly onCall: (call: Call) => void,
  ) {}

  add(entry: Entry): void {
    const { tag, value } = entry;
    if (tag === "release") this.release = value;
    if (tag === "message" || tag === "issued") this.isInMessage = tag === "message";
    if (tag === "error" && this.isInMessage) return;
    if (tag === "error") this.errors.push(entry);
    if (tag === "begin") {
      this.finish();
      this.entries = [];
    }
    if (tag === "catcodes") {
      this.catcodes = numbersOf(value).map((catcode, code) => [code, catcode]);
      this.usualFields = catcodeFields(this.engine, this.catcodes);
    }
    this.entries?.push(entry);
    if (tag === "end") this.finish();
  }

  /** Hands on the call that has begun, whether or not LaTeX came to its end. */
  finish(): void {
    const { entries } = this;
    if (entries === undefined) return;
    [this.entries, this.isInMessage] = [undefined, false];
    const op = entries[0].value;
    const [start, stop] = ["start", "stop"].map((tag) => Number(entryOf(entries, tag)?.value));
    const variables = this.variables.read(entries);
    const call = {
      ...{ op, entries, place: entryOf(entries, "place")?.place },
      seconds: Math.max(0, (stop - start) / TICKS_PER_SECOND || 0),
      compiled: variables.find(({ role }) => role === "compiled"),
      read: variables.filter(({ role }) => role !== "compiled"),
    };
    try {
      if (op === "compile") this.define(call);
      else
        this.onCall({
          place: call.place,
          seconds: call.seconds + this.compilingTime(call),
          ...this.express(call),
        });
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      if (op !== "compile") this.onCall({ place: call.place, seconds: call.seconds, reason: error.message });
    }
  }

  private define({ entries, place, seconds, compiled, read }: Heard): void {
    const messages = messagesOf(entries, this.engine);
    // No search may ever use this regex, so its errors are told as the document's.
    for (const { text } of messages.filter(({ kind }) => kind === "error"))
      this.errors.push({ tag: "error", value: fromEngineText(this.engine, text), tokens: [], place });
    if (compiled === undefined || entryOf(entries, "error")) return;
    const [regex] = listsOf(entries, "regex");
    this.variables.definitions.set(compiled.meaning, { regex, variables: read, messages, place, seconds });
  }

  private compilingTime({ compiled }: Heard): number {
    const definition = compiled && this.variables.definitions.get(compiled.meaning);
    const seconds = definition?.seconds ?? 0;
    if (definition) definition.seconds = 0;
    return seconds;
  }

  private express({ op, entries, read, compiled }: Heard): Expressed {
    const error = entryOf(entries, "error")?.value;
    if (op === "private") throw new Inexpressible("it goes past the public functions, to \\__regex_match:n");
    if (entryOf(entries, "odd")) throw new Inexpressible("its list of cases has an odd number of items");
    if (
      !entryOf(entries, "start") ||
      (!entryOf(entries, "end") && (error ?? "Interruption.") === "Interruption.")
    )
      throw new Inexpressible("LaTeX never came to the end of it");
    if (error?.startsWith("Forbidden control sequence")) throw new Inexpressible("it meets an \\outer macro");
    const fields = fieldsOf(op, entries);
    const peek = op.startsWith("peek") ? peeked(op, entries, fields) : undefined;
    const subject = peek?.subject ?? entryOf(entries, "subject")?.tokens;
    if (subject === undefined) throw new Inexpressible("what it replaces in is not a token list variable");
    const replacements = listsOf(entries, "replacement");
    const variables = read.filter((variable) => variable.role !== "alone" || isRegex(variable));
    const source = op.includes("case") ? undefined : this.sourceOf(op, entries, variables, compiled);
    const texts = source
      ? { regex: source.regex, replacement: replacements[0] }
      : {
          cases: listsOf(entries, "regex").map((regex, index) => ({
            regex,
            replacement: replacements[index],
          })),
        };
    const beyond = entries.filter(({ tag }) => tag === "catcode").map(({ value }) => numbersOf(value));
    const request = {
      ...{ op, ...texts, subject, engine: this.engine.name, release: this.release },
      ...(beyond.length > 0 ? catcodeFields(this.engine, [...this.catcodes, ...beyond]) : this.usualFields),
      ...this.variables.fieldsOf([...(source?.variables ?? []), ...variables]),
      note: source?.note,
    } as Request;
    const messages = [...(source?.messages ?? []), ...messagesOf(entries, this.engine)];
    const expect =
      error === undefined
        ? { ...fields, ...(peek && { tokens: peek.tokens }), messages }
        : { derailed: error };
    if (peek?.endsGroup)
      return {
        request,
        expect,
        caveat: "it depends on the brace that ends its group, which a subject cannot hold",
      };
    const expandsCommands =
      replacements.some((tokens) => SUBMATCH_IN_NAME.test(spelling(tokens))) &&
      subject.some((token) => /^[CA]/.test(token));
    return {
      request,
      expect,
      caveat: expandsCommands ? "it makes a name by expanding the document's commands" : undefined,
    };
  }

  private sourceOf(op: string, entries: Entry[], later: Variable[], compiled?: Variable): Source {
    const [regex] = listsOf(entries, "regex");
    if (regex !== undefined) return { regex, variables: [], messages: [] };
    if (compiled === undefined || !isRegex(compiled))
      throw new Inexpressible("what it takes for a regex variable is none");
    const { name, meaning, tokens } = compiled;
    const definition = this.variables.definitions.get(meaning);
    if (definition !== undefined) {
      const at = definition.place ? `, compiled at ${definition.place.file}:${definition.place.line}` : "";
      return { ...withOwnNames(definition, later), note: `The regex is that of \\${name}${at}.` };
    }
    // Its tokens are all that is known. `\ur` takes those, but lets no group capture.
    const captures = !WITHOUT_SUBMATCHES.includes(op) && /\\__regex_group(_resetting)?:/.test(meaning);
    if (captures || tokens.length === 0)
      throw new Inexpressible(`no regex was seen to be compiled into \\${name}`);
    return {
      regex: ["C:ur", "B:{", ...Array.from(name, (char) => `O:${char}`), "E:}"],
      variables: [compiled],
      messages: [],
    };
  }
}
