// Finds the calls of l3regex's functions in code, and their arguments.
import { Catcode, braceStep, catcodeOf, isDefinable } from "../../tex/token";
import type { Range } from "../request";
import { knownFunction, type KnownFunction, type Role } from "./functions";
import { readCode, type CodeToken, type Syntax } from "./read-code";

/** Its range is inside any braces. */
export interface Argument extends Range {
  readonly tokens: readonly CodeToken[];
  /** Whether the function gets what is written, and not its expansion or a variable's value. */
  readonly isLiteral: boolean;
  readonly isBraced: boolean;
  /** Its brace is never closed. */
  readonly runsAway: boolean;
  /** The name of the one control sequence that it consists of. */
  readonly variable: string | undefined;
}

export interface Call extends Range, KnownFunction {
  readonly name: string;
  readonly syntax: Syntax;
  readonly isInBraces: boolean;
  readonly arguments: Partial<Record<Role, Argument>>;
  /** The items of a list of cases that is written out. */
  readonly cases: readonly Argument[];
}

/** Indices of tokens, braces included. */
interface Item {
  readonly first: number;
  readonly last: number;
}

/** What the commands of TeX and LaTeX2e that matter take, as a signature. */
const SIGNATURES: ReadonlyMap<string, string> = new Map([
  ...["edef", "xdef", "protected@edef", "protected@xdef"].map((name) => [name, "Npx"] as const),
  ...["def", "gdef", "ifdefined", "string", "meaning", "show"].map((name) => [name, "N"] as const),
  ...["let", "ifx", "expandafter", "exp_after:wN"].map((name) => [name, "NN"] as const),
  ["expanded", "x"],
  ["unexpanded", "n"],
  ["noexpand", ""],
  ["exp_not:N", ""],
]);

export function isParameterSign(token: CodeToken | undefined): boolean {
  return token !== undefined && catcodeOf(token.token) === Catcode.parameter;
}

class Finder {
  /** For each left brace, the index of its right brace. */
  private readonly closers = new Map<number, number>();
  /** The letter of the signature for each item that is known to be an argument. */
  private readonly kinds = new Map<number, string>();

  constructor(private readonly tokens: readonly CodeToken[]) {
    const open: number[] = [];
    tokens.forEach(({ token }, index) => {
      if (braceStep(token) > 0) open.push(index);
      else if (braceStep(token) < 0) this.closers.set(open.pop() ?? -1, index);
    });
  }

  *calls(): Generator<Call> {
    const { tokens, kinds } = this;
    /** For each open brace, whether what it holds is expanded before it runs. */
    const expanded: boolean[] = [];
    let outerSignature = { index: -1, letters: "" };
    for (const [index, { token, name }] of tokens.entries()) {
      const isExpanded = expanded.at(-1) === true;
      if (braceStep(token) < 0) expanded.pop();
      else if (braceStep(token) > 0) {
        const isKept = /^(exp_not:n|unexpanded)$/.test(tokens[index - 1]?.name ?? "");
        expanded.push(!isKept && (isExpanded || /[xe]/.test(kinds.get(index) ?? "")));
      }
      if (name === undefined || kinds.get(index) === "N") continue;
      const [base, own = ""] = name.split(":");
      if (base === "exp_args" && own[0] === "N" && !tokens[index + 1]?.name?.startsWith("exp_")) {
        outerSignature = { index: index + 1, letters: own.slice(1) };
        continue;
      }
      const outer = outerSignature.index === index ? outerSignature.letters : "";
      const letters = [...(SIGNATURES.get(name) ?? own)].map((letter, at) =>
        /[^nN]/.test(outer[at] ?? "") ? outer[at] : letter,
      );
      const items = this.argumentsAfter(index, letters);
      items.forEach(({ first }, at) => kinds.set(first, letters[at]));
      const known = own === "" ? undefined : knownFunction(base);
      if (known !== undefined) yield this.call(index, known, items, isExpanded, expanded.length > 0);
    }
  }

  private itemAt(index: number): Item | undefined {
    const { tokens } = this;
    let first = index;
    while (first < tokens.length && catcodeOf(tokens[first].token) === Catcode.space) first++;
    if (first >= tokens.length || braceStep(tokens[first].token) < 0) return undefined;
    if (braceStep(tokens[first].token) > 0) return { first, last: this.closers.get(first) ?? tokens.length };
    let last = first;
    while (
      isParameterSign(tokens[last]) &&
      last + 1 < tokens.length &&
      braceStep(tokens[last + 1].token) === 0
    )
      last++;
    return { first, last };
  }

  private argumentsAfter(index: number, letters: readonly string[]): Item[] {
    const items: Item[] = [];
    let next = index + 1;
    for (const letter of letters) {
      let item = this.itemAt(next);
      if (item === undefined || /[wD]/.test(letter)) break;
      if (letter === "p") {
        while (item !== undefined && braceStep(this.tokens[item.first].token) === 0)
          item = this.itemAt((next = item.last + 1));
        items.push({ first: -1, last: -1 });
      } else {
        items.push(item);
        next = item.last + 1;
      }
    }
    return items;
  }

  private argument({ first, last }: Item, letter: string | undefined, isExpanded: boolean): Argument {
    const all = this.tokens;
    const isBraced = braceStep(all[first].token) > 0;
    const tokens = isBraced ? all.slice(first + 1, last) : all.slice(first, last + 1);
    const expands = (isExpanded || letter !== "n") && tokens.some(({ token }) => isDefinable(token));
    return {
      start: isBraced ? all[first].end : all[first].start,
      end: isBraced ? (all[last]?.start ?? all[last - 1].end) : all[last].end,
      tokens,
      isLiteral: /[nxeof]/.test(letter ?? "") && !expands,
      isBraced,
      runsAway: last === all.length,
      variable: tokens.length === 1 ? tokens[0].name : undefined,
    };
  }

  private call(
    index: number,
    known: KnownFunction,
    items: Item[],
    isExpanded: boolean,
    isInBraces: boolean,
  ): Call {
    const { name = "", start, end, syntax } = this.tokens[index];
    const given: Call["arguments"] = {};
    const cases: Argument[] = [];
    items.slice(0, known.roles.length).forEach((item, at) => {
      if (item.first < 0) return;
      const [role, letter] = [known.roles[at], this.kinds.get(item.first)];
      const argument = (given[role] = this.argument(item, letter, isExpanded));
      if (role !== "cases" || !argument.isBraced || !/[nxe]/.test(letter ?? "")) return;
      for (let each = this.itemAt(item.first + 1); each !== undefined; each = this.itemAt(each.last + 1))
        cases.push(this.argument(each, letter, isExpanded));
    });
    return { ...known, name, start, end, syntax, isInBraces, arguments: given, cases };
  }
}

export function findCalls(text: string, syntax: Syntax): Call[] {
  return [...new Finder(readCode(text, syntax)).calls()];
}

/** Each run of parameter signs, with its digit if it is a parameter such as `#1` or `##1`. */
export function parameterSigns(text: string, { tokens }: Argument): (Range & { isParameter: boolean })[] {
  return tokens.flatMap(({ start }, first) => {
    if (!isParameterSign(tokens[first]) || isParameterSign(tokens[first - 1])) return [];
    let next = first;
    while (isParameterSign(tokens[next])) next++;
    const isParameter = /[1-9]/.test(text[tokens[next]?.start] ?? "");
    return { start, end: tokens[isParameter ? next : next - 1].end, isParameter };
  });
}

/** In a list of cases, one control sequence may be a regex variable. `\d` is not. */
export function namesRegex({ variable }: Argument): boolean {
  return variable !== undefined && /^[lgc]_|regex/i.test(variable);
}
