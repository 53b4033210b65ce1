// A request's regexes and replacements as the port compiles them, each piece with its place in the typed text.
import type { L3Regex } from "../api/l3regex";
import type { Message } from "../expl3/msg";
import type { Replacement } from "../l3regex/replace/replacement";
import { takesVariable } from "../protocol/latex-functions";
import { prepare } from "../protocol/machines";
import { respond } from "../protocol/respond";
import type { ProtocolText, Request, Response } from "../protocol/schema";
import { toEngineText } from "../tex/engine";
import { Derailment, UsageError } from "../tex/errors";
import { lexemesOf, type Lexeme } from "./lexemes";
import { partsOf, type Parts } from "./parts";
import { edited, retyped, type PartialRequest, type Range } from "./request";
import { TypedText } from "./typed-text";

export interface Variable extends Range {
  readonly name: string;
  readonly isRegex: boolean;
  readonly isDefined: boolean;
  /** What it holds, if it is defined. */
  readonly holdsRegex: boolean;
}

export interface Compiled {
  readonly role: "regex" | "replacement";
  readonly text: TypedText;
  readonly messages: readonly (Range & { readonly message: Message })[];
  readonly variables: readonly Variable[];
  readonly breakdown?: Derailment;
}

export interface CompiledRegexText extends Compiled, Parts {
  readonly lexemes: readonly Lexeme[];
}

export interface CompiledReplacement extends Compiled {
  /** With every submatch that is written, whether or not the regex has it. */
  readonly pieces: Replacement;
  readonly regex: CompiledRegexText | undefined;
}

/** What is known beyond the request. */
export interface Circumstances {
  /** The texts are from a definition, or from code that is not all there: `#1` and an undefined variable are unknown. */
  readonly isExcerpt?: boolean;
  /** Whether the code works on strings, where a backslash is a character. */
  readonly holdsStrings?: boolean;
}

const VARIABLE = /\\u\s*(r?)\s*\{((?:[^\\{}]|\\[^A-Za-z0-9])*)\}/g;
/** More groups than any replacement refers to. */
const PLENTY_OF_GROUPS = 99;

export class Reading {
  readonly tex: L3Regex;
  readonly regexes: readonly CompiledRegexText[];
  readonly replacements: readonly CompiledReplacement[];
  /** The variables that are not defined, and have been given a value so that the rest can be read. */
  private readonly standIns = new Set<string>();
  private known: {
    response?: Response;
    search?: Response;
    subject?: readonly string[];
    characters?: string;
  } = {};

  constructor(
    readonly request: PartialRequest,
    readonly circumstances: Circumstances = {},
  ) {
    const { regex, replacement, cases, regexes = {} } = request;
    this.tex = prepare({ ...request, regexes: undefined } as Request).tex;
    const variables = new Map<string, CompiledRegexText>();
    for (const [name, text] of Object.entries(regexes)) {
      const compiled = this.readRegex(`regexes.${name}`, text);
      if (compiled.breakdown === undefined) this.tex.setRegex(name, compiled.text.given);
      variables.set(`C:${name}`, compiled);
    }
    const isNamed = takesVariable({ ...request, op: request.op ?? "match" } as Request);
    const pairs = (cases ?? [{ regex, replacement }]).map((each, index) => {
      const path = cases === undefined ? "" : `cases.${index}.`;
      if (each.regex === undefined) return { ...each, path, compiled: undefined };
      const variable =
        cases || isNamed ? variables.get(this.tex.tokenize(each.regex).toArray().join()) : undefined;
      if (isNamed) return { ...each, path, compiled: variable };
      return { ...each, path, compiled: variable ?? this.readRegex(`${path}regex`, each.regex) };
    });
    this.regexes = [...new Set([...variables.values(), ...pairs.flatMap(({ compiled }) => compiled ?? [])])];
    // LaTeX lets each case refer to as many groups as any of them has.
    const groups = pairs.reduce((most, { compiled }) => Math.max(most, groupsOf(compiled)), 0);
    this.replacements = pairs.flatMap(({ path, replacement, compiled }) =>
      replacement === undefined || request.op?.includes("replace") === false
        ? []
        : this.readReplacement(`${path}replacement`, replacement, compiled, groups),
    );
  }

  get texts(): readonly (CompiledRegexText | CompiledReplacement)[] {
    return [...this.regexes, ...this.replacements];
  }

  /** The subject's tokens, in the protocol's notation. */
  get subject(): readonly string[] | undefined {
    const { subject } = this.request;
    return subject === undefined ? undefined : (this.known.subject ??= this.tex.tokenize(subject).toArray());
  }

  /** The subject's characters, with a null in place of each command. */
  get characters(): string | undefined {
    return (this.known.characters ??= this.subject
      ?.map((token) => (token[0] === "C" ? "\0" : token.slice(2)))
      .join(""));
  }

  /** `undefined` if nothing tells. */
  get holdsStrings(): boolean | undefined {
    const { subject } = this.request;
    const isString = typeof subject === "object" && "str" in subject;
    return isString || (this.circumstances.holdsStrings ?? this.characters?.includes("\\"));
  }

  /** The port's answer, if the request is whole. */
  get response(): Response | undefined {
    return (this.known.response ??= this.responseWith({}));
  }

  responseWith(changes: PartialRequest): Response | undefined {
    const request = { ...this.request, calls: undefined, variables: undefined, debug: undefined, ...changes };
    const { op, regex, cases, replacement, subject } = request;
    const lacksReplacement = op?.includes("replace") && (replacement ?? cases) === undefined;
    if (op === undefined || subject === undefined || (regex ?? cases) === undefined || lacksReplacement)
      return undefined;
    const hasUnknowns = this.standIns.size > 0 || this.texts.some(({ text }) => text.parameters.length > 0);
    return this.circumstances.isExcerpt && hasUnknowns ? undefined : respond(request as Request);
  }

  /** The answer of the cheapest function that finds what the request's finds. */
  searchWith(changes: PartialRequest): Response | undefined {
    const { op = "match", cases } = this.request;
    if (["show", "compile", "nfa"].includes(op)) return undefined;
    const search = (): Response | undefined =>
      this.responseWith({ ...changes, op: cases ? "match_case" : op.startsWith("peek") ? "peek" : "match" });
    return Object.keys(changes).length > 0 ? search() : (this.known.search ??= search());
  }

  private typedText(path: string, given: ProtocolText): TypedText {
    const text = new TypedText(this.tex, path, given);
    const isSource = typeof given === "string" || "source" in given;
    const parameters = this.circumstances.isExcerpt && isSource ? text.find(/#+[1-9]/g) : [];
    if (parameters.length === 0) return text;
    const standIns = parameters.map(({ start, end }) => ({ start, end, piece: "1".padStart(end - start) }));
    return new TypedText(this.tex, path, retyped(given, edited(text.typed, standIns)), {
      ...text,
      parameters,
    });
  }

  private variablesIn(text: TypedText): Variable[] {
    const { tex, standIns } = this;
    return text.find(VARIABLE).map(({ start, end, groups: [, r, spelling] }) => {
      const name = spelling.replace(/\\([^])|\s/g, "$1");
      const token = tex.machine.cs(toEngineText(tex.machine.engine, name));
      const meaning = tex.machine.meanings.get(token);
      const holdsRegex =
        meaning?.kind === "macro" && meaning.body.includes(tex.machine.cs("__regex_branch:n"));
      if (meaning === undefined) standIns.add(name);
      if (standIns.has(name) && r) tex.setRegex(name, "x");
      else if (standIns.has(name)) tex.setTl(name, "x");
      return { start, end, name, isRegex: r === "r", isDefined: !standIns.has(name), holdsRegex };
    });
  }

  private read<Form extends object>(
    role: Compiled["role"],
    text: TypedText,
    empty: Form,
    compile: () => Form & { messages: readonly Message[] },
  ): Compiled & Form {
    const common = { role, text, variables: this.variablesIn(text) };
    try {
      const form = compile();
      const messages = form.messages
        .map((message) => ({ message, ...rangeOfMessage(text, message) }))
        .filter(
          (each) => /missing-r(paren|brack)$/.test(each.message.name) || !text.dependsOnParameter(each),
        );
      return { ...form, ...common, messages };
    } catch (error) {
      if (!(error instanceof Derailment)) throw error;
      return { ...empty, ...common, messages: [], breakdown: error };
    }
  }

  private readRegex(path: string, given: ProtocolText): CompiledRegexText {
    const text = this.typedText(path, given);
    const compiled = this.read("regex", text, partsOf(text, []), () => {
      const { regex, messages } = this.tex.compile(text.given);
      return { ...partsOf(text, regex), messages };
    });
    return { ...compiled, lexemes: lexemesOf(text, compiled.parts) };
  }

  private readReplacement(
    path: string,
    given: ProtocolText,
    regex: CompiledRegexText | undefined,
    groups: number,
  ): CompiledReplacement {
    const text = this.typedText(path, given);
    const compile = (count: number): ReturnType<L3Regex["compileReplacement"]> =>
      this.tex.compileReplacement("()".repeat(count), text.given);
    return this.read("replacement", text, { regex, pieces: [] as Replacement }, () => {
      const { pieces, messages } = compile(groups);
      const mayLackPieces = messages.length > 0 || this.request.release !== undefined;
      const complete = mayLackPieces ? unlessRefused(() => compile(groups + PLENTY_OF_GROUPS)) : undefined;
      return { regex, messages, pieces: complete?.pieces ?? pieces };
    });
  }
}

function rangeOfMessage(text: TypedText, { name, span }: Message): Range {
  const { start, end } = text.rangeOf(span);
  // The span of a faulty quantifier starts with what it would repeat.
  const brace = name.endsWith("-quantifier") ? text.plain.lastIndexOf("{", end - 1) : -1;
  return { start: Math.max(start, brace), end };
}

/** Input that stands for nothing, or on which LaTeX breaks down, has its own error. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UsageError || error instanceof Derailment) return undefined;
    throw error;
  }
}

function groupsOf(regex: CompiledRegexText | undefined): number {
  const isUnknown = regex === undefined || regex.breakdown !== undefined || regex.text.parameters.length > 0;
  return isUnknown ? PLENTY_OF_GROUPS : regex.groups;
}

export function hasMatched(response: Response | undefined): boolean {
  return response !== undefined && "messages" in response && (response.matched ?? Boolean(response.count));
}
