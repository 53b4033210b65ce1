// What must be known of pasted code before it runs, since it is a piece of something larger.
import { splitName } from "../../script/expl3/binding";
import { takesSubject } from "../../script/searches";
import { braceStep } from "../../tex/token";
import { locator, type Edit, type PartialRequest } from "../request";
import { findCalls, isParameterSign, type Call } from "../source/calls";
import { docstrip } from "../source/docstrip";
import { knownFunction } from "../source/functions";
import { readCode, type CodeToken, type Syntax } from "../source/read-code";
import { family, findDefinitions, holds, type Definition } from "./definitions";
import { inside, itemsAfter, spelling } from "./items";

/** A run of parameter signs, with the digit after it. */
interface Signs {
  readonly index: number;
  readonly count: number;
  readonly digit: string | undefined;
}

const TYPES = "tl|str|clist|seq|prop|int|bool|dim|skip|regex";
const VARIABLE = new RegExp(`^[lgc]_.*_(${TYPES})$`);
const MODULE = new RegExp(`^(${TYPES})_`);
const DECLARES = /_(new|const\w*|if_exist\w*|if_free\w*):/;
/** `\w@` is a piece of a regex. */
const NAME_WITH_AT = /\\(?![dhsvwDHSVWNbBAGK]@)[A-Za-z_:]*@[A-Za-z_@]|_@@_/;

export function isSearch(name: string): boolean {
  const { op } = knownFunction(splitName(name)[0]) ?? {};
  return op !== undefined && takesSubject(op) && name.includes(":");
}

/** Code is expl3 from its start, unless it says where that begins. */
function syntaxOf(code: string, given: PartialRequest["catcodes"]): Syntax {
  const [switchesOn, firstName] = [/\\ExplSyntaxOn/, /^[^%\n]*\\[a-z_@]+_[\w@]*:/m].map((sign) => {
    const found = sign.exec(code);
    return found === null ? Infinity : found.index + found[0].length;
  });
  const isPackage = NAME_WITH_AT.test(code) && !code.includes("\\makeatletter");
  return {
    regime: switchesOn < firstName ? "document" : "expl3",
    catcodes: { ...(isPackage && { "@": 11 }), ...given },
  };
}

/** The type of variable that a function takes as this argument, if it takes one. */
function typeOfArgument(name: string, letter: string, position: number): string | undefined {
  if (!/[NV]/.test(letter)) return undefined;
  const { op = "", roles = [] } = knownFunction(splitName(name)[0]) ?? {};
  if (letter === "V" || roles[position] === "subject") return "tl";
  if (roles[position] === "regex") return "regex";
  if (op !== "") return op === "count" ? "int" : "seq";
  const module = MODULE.exec(name)?.[1];
  if (position === 0 || /_eq:|concat:/.test(name)) return module;
  return /_(pop|get)/.test(name) ? "tl" : undefined;
}

export class Outline {
  readonly code: string;
  readonly syntax: Syntax;
  readonly calls: readonly Call[];
  /** Each parameter outside a definition, as its piece; and the signs that such a definition has doubled. */
  readonly edits: Edit[] = [];
  /** The types of the variables that the code uses and does not declare, among them parameters such as `#2`. */
  readonly variables = new Map<string, string>();
  /** How many braces it leaves open. */
  readonly openBraces: number;
  /** The definitions that lead to a search and that nothing names. */
  readonly uncalled: readonly Definition[];
  readonly lineAt: (offset: number) => number;
  private readonly tokens: readonly CodeToken[];
  private readonly definitions: readonly Definition[];
  /** The families of the functions that lead to a search. */
  private readonly searching = new Set<string>();

  constructor(text: string, catcodes: PartialRequest["catcodes"]) {
    this.code = /^%<@@=/m.test(text) ? docstrip(text.replace(/\r\n?/g, "\n")).text : text;
    this.syntax = syntaxOf(this.code, catcodes);
    this.tokens = readCode(this.code, this.syntax);
    this.calls = findCalls(this.code, this.syntax);
    this.definitions = findDefinitions(this.tokens);
    const locate = locator(this.code);
    this.lineAt = (offset) => locate(offset).line;
    this.openBraces = this.tokens.reduce((depth, { token }) => Math.max(depth + braceStep(token), 0), 0);
    this.findParameters();
    this.findVariables();
    this.uncalled = this.findUncalled();
  }

  leadsToSearch(name: string): boolean {
    return isSearch(name) || this.searching.has(family(name));
  }

  isInNamedDefinition({ start }: Call): boolean {
    const index = this.tokens.findIndex((token) => token.start === start);
    return this.definitions.some((each) => each.name !== undefined && holds(each, index));
  }

  /** The parameters that stand where a variable does: those of a definition, or else those outside any. */
  variableParameters(within?: Definition): Map<string, string> {
    const { tokens } = this;
    const outer = new Set(this.edits.flatMap(({ start, piece }) => (/\d/.test(piece) ? start : [])));
    const types = new Map<string, string>();
    tokens.forEach(({ name = "" }, index) => {
      itemsAfter(tokens, index, splitName(name)[1] ?? "").forEach((item, position) => {
        const given = inside(tokens, item);
        const [text, type] = [given.map(spelling).join(""), typeOfArgument(name, item.letter, position)];
        if (type === undefined || !/^#+\d$/.test(text) || types.has(text)) return;
        if (within ? holds(within, index) : outer.has(given[0].start)) types.set(text, type);
      });
    });
    return types;
  }

  /**
   * The body of a function has doubled the signs of the definitions in it, and a `#1` in those is the function's.
   * Each outermost definition shows by its own signs whether it comes from such a body.
   */
  private findParameters(): void {
    const { tokens, definitions } = this;
    const scopes = new Map<Definition | undefined, (Signs & { depth: number })[]>();
    tokens.forEach((token, index) => {
      if (!isParameterSign(token) || isParameterSign(tokens[index - 1])) return;
      let count = 1;
      while (isParameterSign(tokens[index + count])) count++;
      const digit = /^[1-9]$/.exec(tokens[index + count] ? spelling(tokens[index + count]) : "")?.[0];
      const around = definitions.filter((each) => holds(each, index));
      if (!scopes.has(around[0])) scopes.set(around[0], []);
      scopes.get(around[0])?.push({ index, count, digit, depth: around.length });
    });
    for (const [scope, runs] of scopes) {
      const numbered = runs.filter(({ digit }) => digit !== undefined);
      const least =
        scope?.takesNothing && numbered.some(({ depth, count }) => depth === count && depth === 1) ? 2 : 1;
      const factor = Math.max(least, ...numbered.map(({ count, depth }) => count / 2 ** (depth - 1)));
      for (const run of runs) this.undouble(run, factor);
    }
  }

  private undouble({ index, count, digit }: Signs, factor: number): void {
    const isParameter = digit !== undefined && count < factor;
    if (!isParameter && (factor === 1 || count % factor !== 0)) return;
    const piece = isParameter ? "#".repeat(count) + digit : "#".repeat(count / factor);
    const { end } = this.tokens[index + count - Number(!isParameter)];
    this.edits.push({ start: this.tokens[index].start, end, piece });
  }

  private findVariables(): void {
    const { tokens, variables } = this;
    for (const { name = "" } of tokens) {
      const type = VARIABLE.exec(name)?.[1];
      if (type !== undefined) variables.set(name, type);
    }
    for (const { arguments: given } of this.calls) {
      const name = given.subject?.isLiteral === false ? given.subject.variable : undefined;
      if (name !== undefined && !variables.has(name) && !name.includes(":")) variables.set(name, "tl");
    }
    tokens.forEach(({ name = "" }, index) => {
      if (DECLARES.test(name) || /^new[a-z]+$/.test(name)) variables.delete(tokens[index + 1]?.name ?? "");
    });
    for (const { name = "" } of this.definitions) variables.delete(name);
  }

  private findUncalled(): Definition[] {
    const { tokens, definitions, searching } = this;
    const named = definitions.filter(({ name }) => name !== undefined);
    const familyOf = ({ name = "" }: Definition): string => family(name);
    for (let before = -1; before < searching.size;) {
      before = searching.size;
      for (const each of named)
        if (tokens.slice(each.first, each.end).some(({ name }) => name && this.leadsToSearch(name)))
          searching.add(familyOf(each));
    }
    const isCall = (index: number, own: readonly Definition[]): boolean =>
      !own.some((each) => holds(each, index) || (index < each.first && index >= each.first - 2)) &&
      !/generate_\w*variant:/.test(tokens[index - 1]?.name ?? "");
    return named.filter((definition) => {
      const own = named.filter((each) => familyOf(each) === familyOf(definition));
      return (
        searching.has(familyOf(definition)) &&
        !definitions.some((each) => each !== definition && holds(each, definition.first)) &&
        !tokens.some(({ name }, index) => name && family(name) === familyOf(definition) && isCall(index, own))
      );
    });
  }
}
