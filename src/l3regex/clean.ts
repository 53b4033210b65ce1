// Reads a token list as a compiled regex, keeping what is valid. A variable is valid if nothing was lost.
import { tlItems } from "../expl3/tl";
import { checkHardLimit } from "../tex/limits";
import type { Machine } from "../tex/machine";
import { detokenize } from "../tex/print";
import { SPACE, isControlSequence, sameTokens, type Tokens } from "../tex/token";
import { PROPERTIES } from "./properties";
import { UNBOUNDED, type AssertionTest, type Element, type GroupType, type Item } from "./regex";
import type { Quantifier, Regex } from "./regex";
import { GROUP_MACROS, regexTokens } from "./regex-tokens";

const PREFIX = "__regex_";
const GROUP_TYPES = new Map(Object.entries(GROUP_MACROS).map(([type, name]) => [name, type as GroupType]));
const ASSERTION_TESTS: readonly AssertionTest[] = ["A", "G", "Z", "b"];

/** Hands out the arguments in a token list, and empty ones once they run out. */
class Arguments {
  private readonly items: Tokens[];
  private position = 0;

  constructor(
    readonly tex: Machine,
    tokens: Tokens,
    private readonly depth: number,
  ) {
    checkHardLimit("nested groups", depth / 2 - 2);
    this.items = tlItems(tokens);
  }

  get done(): boolean {
    return this.position >= this.items.length;
  }

  next(): Tokens {
    return this.items[this.position++] ?? [];
  }

  nested(): Arguments {
    return new Arguments(this.tex, this.next(), this.depth + 1);
  }

  /** The name of the next argument, if it is one control sequence. */
  name(): string {
    const item = this.next();
    return item.length === 1 && isControlSequence(item[0]) ? this.tex.names.name(item[0]) : "";
  }

  /** The same for one of the module's macros, less their prefix. */
  macro(): string {
    const name = this.name();
    return name.startsWith(PREFIX) ? name.slice(PREFIX.length) : "";
  }
}

/** @macro \__regex_clean_bool:n */
function cleanBool(args: Arguments): boolean {
  return args.name() !== "c_false_bool";
}

/** @macro \__regex_clean_int:n \__regex_clean_int_aux:N */
function cleanInt(args: Arguments): number {
  const [, signs, digits] = /^(-*)(\d*)/.exec(detokenize(args.tex, args.next())) ?? ["", "", ""];
  return signs.length % 2 === 0 ? Number(digits) : 0 - Number(digits);
}

function cleanQuantifier(args: Arguments): Quantifier {
  return {
    min: Math.max(0, cleanInt(args)),
    more: Math.max(UNBOUNDED, cleanInt(args)),
    lazy: cleanBool(args),
  };
}

/** @macro \__regex_clean_regex:n \__regex_clean_regex_loop:w */
function cleanBranches(args: Arguments): Regex {
  const branches: Element[][] = [];
  while (!args.done) if (args.macro() === "branch:n") branches.push(cleanList(args.nested(), cleanElement));
  return branches;
}

/**
 * Reads up to the first thing that is not valid.
 * @macro \__regex_clean_branch:n \__regex_clean_class:n
 */
function cleanList<T>(args: Arguments, cleanOne: (args: Arguments) => T | undefined): T[] {
  const list: T[] = [];
  for (let one = cleanOne(args); one !== undefined; one = cleanOne(args)) list.push(one);
  return list;
}

/** @macro \__regex_clean_branch_loop:n \__regex_clean_assertion:Nn \__regex_clean_class:NnnnN \__regex_clean_group:nnnN */
function cleanElement(args: Arguments): Element | undefined {
  const macro = args.macro();
  if (macro === "command_K:") return { kind: "resetStart" };
  if (macro === "assertion:Nn") {
    const positive = cleanBool(args);
    const name = args.macro();
    return {
      kind: "assertion",
      positive,
      test: ASSERTION_TESTS.find((test) => name === `${test}_test:`) ?? "A",
    };
  }
  if (macro === "class:NnnnN") {
    const positive = cleanBool(args);
    return { kind: "class", positive, items: cleanItems(args), quantifier: cleanQuantifier(args) };
  }
  const type = GROUP_TYPES.get(macro);
  return (
    type && { kind: "group", type, regex: cleanBranches(args.nested()), quantifier: cleanQuantifier(args) }
  );
}

function cleanItems(args: Arguments): Item[] {
  return cleanList(args.nested(), cleanItem);
}

/** @macro \__regex_clean_class_loop:nnn */
function cleanItem(args: Arguments): Item | undefined {
  const macro = args.macro();
  const caseless = macro.includes("caseless");
  switch (macro) {
    case "item_cs:n":
      return { kind: "cs", regex: cleanBranches(args.nested()) };
    case "item_exact_cs:n":
      return cleanExactCs(args.tex, args.next());
    case "item_caseful_equal:n":
    case "item_caseless_equal:n":
      return { kind: "equal", caseless, code: cleanInt(args) };
    case "item_reverse:n":
      return { kind: "reverse", items: cleanItems(args) };
    case "item_caseful_range:nn":
    case "item_caseless_range:nn":
      return { kind: "range", caseless, min: cleanInt(args), max: cleanInt(args) };
    case "item_exact:nn":
      return { kind: "exact", catcode: cleanInt(args), code: cleanInt(args) };
    case "item_catcode:nT":
    case "item_catcode_reverse:nT":
      return {
        kind: "catcode",
        reverse: macro.includes("reverse"),
        mask: cleanInt(args),
        items: cleanItems(args),
      };
    case "prop_.:":
      return { kind: "any" };
  }
  const name = macro.slice(0, -1);
  return Object.hasOwn(PROPERTIES, name) ? { kind: "property", name } : undefined;
}

/** @macro \__regex_clean_exact_cs:n \__regex_clean_exact_cs:w */
function cleanExactCs(tex: Machine, tokens: Tokens): Item {
  const names = [""];
  const separator = tex.cs("scan_stop:");
  for (const token of tokens) {
    if (token === separator) names.push("");
    else names[names.length - 1] += detokenize(tex, [token]);
  }
  return { kind: "exactCs", names, otherSpaces: !tokens.includes(SPACE) };
}

/** The valid part of a token list. */
export function cleanRegex(tex: Machine, tokens: Tokens): Regex {
  return cleanBranches(new Arguments(tex, tokens, 0));
}

/** The regex that these tokens are exactly the compiled form of, if there is one. */
export function readRegex(tex: Machine, tokens: Tokens): Regex | undefined {
  const regex = cleanRegex(tex, tokens);
  return regex.length > 0 && sameTokens(regexTokens(tex, regex), tokens) ? regex : undefined;
}
