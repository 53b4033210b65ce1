// Turns the entries of the log into calls: each a request with LaTeX's answer, or the reason why there is none.
import { fromEngineText, type Engine } from "../../tex/engine";
import { catcodeFields, type CatcodeFields } from "../../protocol/catcodes";
import { numbersOf, type Entry, type Place } from "./log";
import { entryOf, listsOf, messagesOf } from "./outcome";
import { express, type Expressed, type Heard } from "./request";
import { Inexpressible, Variables } from "./variables";

export type Call = { readonly place?: Place; readonly seconds: number } & (
  Expressed | { readonly reason: string }
);

const TICKS_PER_SECOND = 65536;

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
    const settings = { engine: this.engine.name, release: this.release, ...this.catcodesOf(entries) };
    const seconds = call.seconds + (op === "compile" ? 0 : this.compilingTime(call));
    try {
      if (op === "compile") this.define(call);
      else this.onCall({ place: call.place, seconds, ...express(call, settings, this.variables) });
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      if (op !== "compile") this.onCall({ place: call.place, seconds, reason: error.message });
    }
  }

  private catcodesOf(entries: readonly Entry[]): CatcodeFields {
    const beyond = entries.filter(({ tag }) => tag === "catcode").map(({ value }) => numbersOf(value));
    return beyond.length > 0 ? catcodeFields(this.engine, [...this.catcodes, ...beyond]) : this.usualFields;
  }

  private define({ entries, place, seconds, compiled, read }: Heard): void {
    const messages = messagesOf(entries, this.engine);
    // No search may ever use this regex, so its errors are told as the document's.
    for (const { text } of messages.filter(({ kind }) => kind === "error"))
      this.errors.push({ tag: "error", value: fromEngineText(this.engine, text), tokens: [], place });
    if (compiled === undefined || entryOf(entries, "error")) return;
    const [regex] = listsOf(entries, "regex");
    this.variables.define(compiled, { regex, variables: read, messages, place, seconds });
  }

  private compilingTime({ compiled }: Heard): number {
    const definition = compiled && this.variables.definitionOf(compiled);
    const seconds = definition?.seconds ?? 0;
    if (definition) definition.seconds = 0;
    return seconds;
  }
}
