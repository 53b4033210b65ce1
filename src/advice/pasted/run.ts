// One run of pasted code.
import { setCatcode } from "../../api/options";
import { readText } from "../../api/texts";
import type { Message } from "../../expl3/msg";
import type { ProtocolText } from "../../protocol/schema";
import { balanced } from "../../protocol/search-request";
import { call as functionCall } from "../../script/expl3/binding";
import { digits } from "../../script/expl3/int";
import { store } from "../../script/expl3/variables";
import { isLacking } from "../../script/lacking";
import { asFatalError } from "../../script/run";
import { subjectIndex, takesSubject, type FunctionCall, type Search } from "../../script/searches";
import { EXPL3_CATCODES, documentCatcode } from "../../tex/catcodes";
import { toEngineText } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { InputStack } from "../../tex/input-stack";
import { meaningOf } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { EndOfJob, Unsupported, lineNumber } from "../../tex/run/job";
import { executeTokens, mainControl } from "../../tex/run/main-control";
import { Catcode, END_OF_INPUT, codeOf, sameTokens, type Token, type Tokens } from "../../tex/token";
import { Tokenizer } from "../../tex/tokenizer";
import type { PartialRequest } from "../request";
import { CodeReader, endMarks, readingView } from "./code-reader";
import type { Definition } from "./definitions";
import { PastedMachine } from "./machine";
import { needsOf, requestOf, type MadeCall } from "./made-call";
import type { Outline } from "./outline";
import { Sites } from "./sites";
import { Unknowns, isParameter } from "./unknowns";

/** The name under which the subject is unknown, until it is given. */
export const SUBJECT = "#0";

export interface Plan {
  /** The parameters and the variables that stand for the subject. */
  readonly holders: readonly string[];
  /** The variables that keep a mark for their value, as all other parameters do. */
  readonly unknown: readonly string[];
  /** Whether the subject takes the place of the first search's. */
  readonly replaces?: boolean;
  /** What to call when the code has ended. */
  readonly trial?: Definition;
  /** Whether the run only shows where the marks go, so that an endless loop is not worth waiting for. */
  readonly isProbe?: boolean;
  /** Ends the run after a call. */
  readonly isEnough?: (made: readonly MadeCall[]) => boolean;
}

export interface Remark {
  readonly text: string;
  readonly line?: number;
  readonly isError: boolean;
  /** How many calls were made before it. */
  readonly after: number;
}

const [SECONDS, PROBE_SECONDS] = [5, 2];
const SUBJECT_TOKENS_PER_SECOND = 10_000;

export class Run extends PastedMachine {
  readonly made: MadeCall[] = [];
  readonly remarks: Remark[] = [];
  /** The parameters that have been read, and how many calls had begun by then. */
  readonly parametersRead = new Map<string, number>();
  /** What ended the run early, and where. */
  stop: { readonly error: Error; readonly line: number } | undefined;
  /** After a run that its plan has ended: whether the code might have gone on to another search. */
  mayGoOn: boolean | undefined;
  private isTrying = false;
  readonly unknowns = new Unknowns();
  private readonly sites = new Sites(this, this.outline);
  private readonly subject: Tokens;
  private readonly reader: CodeReader;
  private parameterTypes: ReadonlyMap<string, string> = new Map();
  /** The call that is under way. */
  private current:
    { messages: Message[]; subject?: Tokens; variable?: string; hasSubject: boolean } | undefined;

  constructor(
    outline: Outline,
    private readonly known: PartialRequest,
    private readonly plan: Plan,
  ) {
    const { engine, regime, release, limits, subject } = known;
    const timeLimit =
      (plan.isProbe ? PROBE_SECONDS : SECONDS) +
      Math.floor(JSON.stringify(subject ?? "").length / SUBJECT_TOKENS_PER_SECOND);
    super(outline, { engine, regime, release, limits, timeLimit });
    this.useCatcodes();
    this.subject =
      subject === undefined ? [this.unknowns.markOf(SUBJECT)] : readText(this, "subject", subject);
    this.reader = new CodeReader(readingView(this, outline.syntax), outline, this.unknowns, (name) =>
      this.argumentFor(name),
    );
    this.setUp();
    this.input.pushFile(this.reader);
    this.runInput();
    if (plan.trial && this.stop === undefined && this.mayGoOn === undefined) this.tryDefinition(plan.trial);
  }

  /** Whether the parameter stands where a variable does. */
  isVariable(parameter: string): boolean {
    return this.parameterTypes.has(parameter);
  }

  override beforeCall(written: FunctionCall): FunctionCall {
    this.requireTexts(written);
    const { op } = written;
    // A call may be pasted without the variable that it ends in.
    const scratch = this.cs(
      op === "count" ? "g_tmpb_int" : op.includes("replace") ? "g_tmpb_tl" : "g_tmpb_seq",
    );
    const args = written.args.map((arg) => (arg === this.endMark ? scratch : arg));
    const call = { ...written, args };
    const isFirst = takesSubject(op) && !this.made.some((each) => takesSubject(each.op));
    const index = subjectIndex(op);
    const given = index === undefined ? undefined : args[index];
    const upcoming = op.startsWith("peek") ? this.upcoming() : undefined;
    const hasSubject = upcoming ? upcoming.length > 0 : !this.isMissing(written.args[index ?? -1]);
    this.current = { messages: [], hasSubject, subject: upcoming, variable: this.unsetVariableIn(given) };
    if (!isFirst || !(this.plan.replaces || !hasSubject)) return call;
    this.current.subject = this.subject;
    if (index === undefined) this.input.push(this.subject);
    else if (typeof given !== "number") return { ...call, args: args.with(index, this.subject) };
    else store(this, given, this.subject);
    return call;
  }

  protected override get isInCode(): boolean {
    return this.job.onError !== undefined && this.current === undefined;
  }

  protected override valueOfDeclared(name: string): Tokens | undefined {
    if (this.plan.holders.includes(name)) return this.subject;
    return this.plan.isProbe && this.outline.declared.has(name) ? [this.unknowns.markOf(name)] : undefined;
  }

  protected override notice(text: string, isLasting = false): void {
    this.remark(text, false, isLasting ? -1 : this.made.length);
  }

  private remark(message: string, isError: boolean, after = this.made.length): void {
    const text = this.unknowns.readable(this, message);
    if (this.remarks.some((each) => each.text === text && each.after <= after)) return;
    this.remarks.push({ text, line: lineNumber(this) || undefined, isError, after });
  }

  private useCatcodes(): void {
    for (const [char, catcode] of Object.entries(this.known.catcodes ?? {})) setCatcode(this, char, catcode);
  }

  private setUp(): void {
    const { tl = {}, int = {}, regexes = {} } = this.known;
    const token = (name: string): Token => this.cs(toEngineText(this.engine, name));
    const read = (role: string, text: ProtocolText): Tokens => readText(this, role, text);
    // The requests repeat what compiling these variables reports.
    this.onSearch = () => undefined;
    for (const [name, text] of Object.entries(tl)) store(this, token(name), read(`tl.${name}`, text));
    for (const [name, value] of Object.entries(int))
      executeTokens(this, [
        ...functionCall(this, "int_zero_new:N", token(name)),
        ...functionCall(this, "int_set:Nn", token(name), digits(value)),
      ]);
    for (const [name, text] of Object.entries(regexes))
      executeTokens(this, functionCall(this, "regex_set:Nn", token(name), read(`regexes.${name}`, text)));
    this.current = undefined;
    for (const [name, type] of this.outline.variables) this.declareVariable(name, type);
    this.declareParameters();
    this.listen();
  }

  private listen(): void {
    const { report } = this;
    this.report = (message) => (this.current ? void this.current.messages.push(message) : report(message));
    this.job.onError = (text) => {
      if (/^LaTeX Error: Unknown message/.test(text))
        this.notice(`${text.split("\n")[0].slice(13, -1)}: it is skipped`);
      else this.remark(text.split("\n\n")[0], true);
    };
    this.onSearch = (_, search) => this.record(search);
    const off = this.cs("ExplSyntaxOff");
    if (this.outline.syntax.regime === "expl3" && !this.outline.code.includes("\\ExplSyntaxOn"))
      this.meanings.set(off, {
        kind: "primitive",
        name: "ExplSyntaxOff",
        execute: () => this.enterDocument(),
      });
  }

  private enterDocument(): void {
    const expl3 = new Map(this.known.regime === "expl3" ? EXPL3_CATCODES : []);
    for (const code of [...EXPL3_CATCODES.map(([code]) => code), codeOf("@")])
      this.catcodes.set(code, expl3.get(code) ?? documentCatcode(this.engine, code));
    this.endLineChar.set(codeOf(expl3.size > 0 ? " " : "\r"));
    this.useCatcodes();
  }

  private declareVariable(name: string, type: string): void {
    const { holders, unknown } = this.plan;
    const isList = /^(tl|str|clist|regex)$/.test(type);
    const isUnknown =
      type === "regex" || isParameter(name) || name.startsWith("c_") || unknown.includes(name);
    const value = holders.includes(name)
      ? this.subject
      : isUnknown
        ? [this.unknowns.markOf(name)]
        : undefined;
    this.declare(name, type, isList ? value : undefined, value !== this.subject);
  }

  private declareParameters(within?: Definition): void {
    this.parameterTypes = this.outline.variableParameters(within);
    for (const [name, type] of this.parameterTypes) this.declareVariable(name, type);
  }

  private argumentFor(name: string): Tokens {
    if (!this.parametersRead.has(name))
      this.parametersRead.set(name, this.made.length + Number(this.current !== undefined));
    if (this.parameterTypes.has(name)) return [this.cs(name)];
    return this.plan.holders.includes(name) ? this.subject : [this.unknowns.markOf(name)];
  }

  private runInput(): void {
    try {
      mainControl(this);
    } catch (error) {
      if (error instanceof EndOfJob) return;
      const isOwn = error instanceof Unsupported || error instanceof UsageError;
      this.stop = { error: isOwn ? error : asFatalError(error), line: lineNumber(this) };
    }
  }

  /** As a document would call it. */
  private tryDefinition(definition: Definition): void {
    this.isTrying = true;
    this.input = new InputStack();
    this.job.page.onParagraphStart = () => undefined;
    this.declareParameters(definition);
    const pieces = this.inRegime("expl3", () => {
      this.catcodes.set(codeOf("@"), Catcode.letter);
      return (definition.call ?? "").split(/(#\dv?)/).map((piece, index) => {
        if (index % 2 === 1)
          return piece.endsWith("v") ? this.verbatim(piece.slice(0, -1)) : this.argumentFor(piece);
        const input = new InputStack();
        input.pushFile(new Tokenizer(this, toEngineText(this.engine, piece), "argument"));
        return input.drain();
      });
    });
    this.enterDocument();
    for (const piece of [...pieces, endMarks(this)].reverse())
      if (piece instanceof Tokenizer) this.input.pushFile(piece);
      else this.input.push(piece);
    this.runInput();
  }

  /** A verbatim argument is read from a file, as it was typed. */
  private verbatim(parameter: string): Tokenizer {
    const { subject } = this.known;
    const tokens = this.argumentFor(parameter);
    const isTyped = tokens === this.subject && typeof subject === "string";
    const text = isTyped ? toEngineText(this.engine, subject) : detokenize(this, tokens);
    const file = new Tokenizer(this, `0{${text}}`, "argument");
    // It stands in mid-line, as after the name of a command.
    file.next();
    return file;
  }

  private isMissing(argument: Token | Tokens | undefined): boolean {
    return argument !== undefined && sameTokens([argument].flat(), [this.endMark]);
  }

  private requireTexts({ name, op, args }: FunctionCall): void {
    const roles = op.includes("case")
      ? ["cases"]
      : op.includes("replace")
        ? ["regex", "replacement"]
        : ["regex"];
    const missing = roles.find((_, index) => this.isMissing(args[op === "compile" ? 1 : index]));
    if (missing) throw new UsageError(`\\${name} lacks its ${missing}`);
  }

  /** What a peek has before it, up to the end of its group. */
  private upcoming(): Tokens {
    const lists: Token[] = [];
    while (this.input.fileAtFront() === undefined && lists.at(-1) !== END_OF_INPUT)
      lists.push(this.input.next());
    const isAtEnd = lists.at(-1) === END_OF_INPUT;
    if (isAtEnd) lists.pop();
    this.input.push(lists);
    const all = isAtEnd ? lists : lists.concat(this.reader.rest());
    return balanced(all.includes(this.endMark) ? all.slice(0, all.indexOf(this.endMark)) : all);
  }

  /** The variable that this subject is, or is the value of, if the code has not set that to begin with. */
  private unsetVariableIn(given: Token | Tokens = []): string | undefined {
    const valueOf = (variable: Token): Tokens => {
      const meaning = meaningOf(this, variable);
      return meaning?.kind === "macro" && !isLacking(meaning) ? meaning.body : [];
    };
    const subject = typeof given === "number" ? valueOf(given) : given;
    const isSource = (name: string): boolean =>
      sameTokens(subject, [this.unknowns.markOf(name)]) ||
      this.cs(name) === given ||
      (typeof given !== "number" &&
        this.job.assigned.has(this.cs(name)) &&
        sameTokens(valueOf(this.cs(name)), given));
    return [...this.readUnset].find((name) => !isParameter(name) && isSource(name));
  }

  private record(heard: Search): void {
    const { current } = this;
    if (current === undefined) return;
    const search = { ...heard, subject: current.subject ?? heard.subject };
    const site = this.sites.find(search);
    this.made.push({
      ...{ name: site?.name ?? search.name, op: search.op, site, isComplete: search.isComplete },
      ...{ messages: current.messages, subjectVariable: current.variable, hasSubject: current.hasSubject },
      line: site ? this.outline.lineAt(site.start) : search.line,
      request: requestOf(this, search),
      needs: needsOf(this, search),
      subjectLength: search.subject.length,
      subjectNeeds: this.unknowns.namesIn(search.subject),
    });
    this.current = undefined;
    if (!search.isComplete || !this.plan.isEnough?.(this.made)) return;
    const rest = this.input.drain();
    const isAll = rest.at(-1) === this.endMark && (this.isTrying || !this.plan.trial);
    this.mayGoOn = !isAll || this.leadToSearch(rest);
    throw new EndOfJob();
  }
}
