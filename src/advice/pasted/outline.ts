// What must be known of pasted code before it runs, since it is a piece of something larger.
import { splitName } from "../../script/expl3/binding";
import { braceStep } from "../../tex/token";
import { locator, type Edit, type PartialRequest } from "../request";
import { findCalls, isParameterSign, type Call } from "../source/calls";
import { docstrip, withLineFeeds } from "../source/docstrip";
import { knownFunction } from "../source/functions";
import { readCode, type CodeToken, type Syntax } from "../source/read-code";
import { Callers } from "./callers";
import { findDefinitions, holds, type Definition } from "./definitions";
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
const DEFINES = /^(cs_(new|g?set)\w*:N|([gex]?def|protected@[ex]def|let)$)/;
const DECLARES = /_(new|const\w*|if_exist\w*|if_free\w*):/;
const DECLARES_BY_NAME = new RegExp(`${DECLARES.source}c|^(ifcsname|if_cs_exist:w|@ifundefined|exp_args:Nc)`);
/** `\w@` is a piece of a regex. */
const NAME_WITH_AT = /\\(?![dhsvwDHSVWNbBAGK]@)[A-Za-z_:]*@[A-Za-z_@]|_@@_/;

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
  if (position === 0 && DEFINES.test(name)) return "tl";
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
  /** The lists that it declares, and that the rest of the package may fill. */
  readonly declared = new Set<string>();
  /** How many braces it leaves open. */
  readonly openBraces: number;
  readonly callers: Callers;
  /** The places of the loops whose `#1` is taken for their item, although the code has a `#1` of its own. */
  readonly doubtfulLoops: number[] = [];
  readonly lineAt: (offset: number) => number;
  private readonly tokens: readonly CodeToken[];
  private readonly definitions: readonly Definition[];

  constructor(text: string, catcodes: PartialRequest["catcodes"]) {
    this.code = /^%<@@=/m.test(text) ? docstrip(withLineFeeds(text)).text : text;
    this.syntax = syntaxOf(this.code, catcodes);
    this.tokens = readCode(this.code, this.syntax);
    this.calls = findCalls(this.code, this.syntax);
    this.definitions = findDefinitions(this.tokens);
    const locate = locator(this.code);
    this.lineAt = (offset) => locate(offset).line;
    this.openBraces = this.tokens.reduce((depth, { token }) => Math.max(depth + braceStep(token), 0), 0);
    this.findParameters();
    this.findVariables();
    this.callers = new Callers(this.tokens, this.definitions);
  }

  /** For a variable that the code has only by way of `\csname`, if it declares none in that way. */
  typeOfBuiltName(name: string): string | undefined {
    const type = VARIABLE.exec(name)?.[1];
    const isSettled = ({ name: own = "" }: CodeToken): boolean => own === name || DECLARES_BY_NAME.test(own);
    return type === undefined || type === "regex" || this.tokens.some(isSettled) ? undefined : type;
  }

  /** The parameters that stand where a variable does: those of a definition, or else those outside any. */
  variableParameters(within?: Definition): Map<string, string> {
    const { tokens } = this;
    const outer = new Set(this.edits.flatMap(({ start, piece }) => (/\d/.test(piece) ? start : [])));
    const types = new Map<string, string>();
    tokens.forEach(({ name = "" }, index) => {
      itemsAfter(tokens, index, splitName(name)[1] ?? (DEFINES.test(name) ? "N" : "")).forEach(
        (item, position) => {
          const given = inside(tokens, item);
          const [text, type] = [given.map(spelling).join(""), typeOfArgument(name, item.letter, position)];
          if (type === undefined || !/^#+\d$/.test(text) || types.has(text)) return;
          if (within ? holds(within, index) : outer.has(given[0].start)) types.set(text, type);
        },
      );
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
      const isLoop = /_inline:/.test(scope?.definer ?? "");
      if (isLoop && factor === 1 && numbered.length > 0)
        this.doubtfulLoops.push(tokens[numbered[0].index].start);
    }
    if (!this.edits.some(({ piece }) => piece === "#1")) this.doubtfulLoops.length = 0;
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
    for (const { name: called, op, roles, arguments: given } of this.calls) {
      const takesVariable = splitName(called)[1]?.[roles.indexOf("regex")] === "N";
      const types = [
        [given.subject, "tl"],
        [given.result, op === "count" ? "int" : "seq"],
        [given.regex, takesVariable ? "regex" : "tl"],
      ] as const;
      for (const [{ variable: name = "", isLiteral = true } = {}, type] of types)
        if (!isLiteral && /^[^:]{2,}$/.test(name) && !variables.has(name)) variables.set(name, type);
    }
    tokens.forEach(({ name = "" }, index) => {
      if (/^(tl|str|clist)_new:N$/.test(name)) this.declared.add(tokens[index + 1]?.name ?? "");
      if (DECLARES.test(name) || /^new[a-z]+$/.test(name)) variables.delete(tokens[index + 1]?.name ?? "");
    });
    for (const { name = "" } of this.definitions) variables.delete(name);
  }
}
