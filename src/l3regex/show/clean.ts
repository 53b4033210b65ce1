// Reads a token list as a compiled regex, keeping what is valid. A variable is valid if nothing was lost.
import * as int from "../../expl3/int";
import { tlItems } from "../../expl3/tl";
import { Derailment } from "../../tex/errors";
import { appendDigit } from "../../tex/numexpr";
import { detokenize } from "../../tex/print";
import { LEFT_BRACE, type Token, type Tokens } from "../../tex/token";
import { PROPERTIES } from "../helpers/properties";
import type { RegexMachine } from "../machine";
import { macro } from "../macro";
import { UNBOUNDED, type AssertionTest, type Element, type GroupType, type Item } from "../regex";
import type { ExactCsItem, Quantifier, Regex } from "../regex";
import { GROUP_MACROS } from "../regex-tokens";
import type { Arguments } from "./arguments";

const GROUP_TYPES = new Map(Object.entries(GROUP_MACROS).map(([type, name]) => [name, type as GroupType]));
const ASSERTION_TESTS: readonly AssertionTest[] = ["A", "G", "Z", "b"];

/** TeX reads a single item as a number, and tests whether that is odd. */
export const cleanBool = macro("__regex_clean_bool:n", (r, args: Arguments): boolean => {
  const items = tlItems(args.next());
  if (items.length !== 1) return true;
  const meaning = r.meanings.get(items[0][0]);
  const value = meaning?.kind === "chardef" ? meaning.value : parseInt(detokenize(r, items[0]));
  if (!Number.isNaN(value)) return int.ifOdd(value);
  throw new Derailment("Missing number, treated as zero.", "A compiled regex lacks a boolean.");
});

export const cleanInt = macro("__regex_clean_int:n", (r, args: Arguments): number => {
  const [, signs, digits] = /^(-*)(\d*)/.exec(detokenize(r, args.next())) as string[];
  const value = [...digits].reduce((before, digit) => appendDigit(before, Number(digit), 10), 0);
  return int.ifOdd(signs.length) ? -value : value;
});

/** A group's branches are read once those around it are done, so that deep nesting needs no deep stack. */
export const cleanRegex = macro("__regex_clean_regex:n", (r, args: Arguments): Regex => {
  const branches: Element[][] = [];
  r.pending.run(() => cleanBranches(r, args, branches));
  return branches;
});

function cleanBranches(r: RegexMachine, args: Arguments, branches: Element[][]): void {
  while (!args.done) {
    if (args.macro() !== "branch:n") continue;
    if (args.done)
      throw new Derailment(
        "Argument of \\__regex_clean_regex_loop:w has an extra }.",
        "A compiled regex ends too early.",
      );
    branches.push(cleanBranch(r, args.nested()));
  }
}

function cleanNested(r: RegexMachine, args: Arguments): Regex {
  const branches: Element[][] = [];
  r.pending.insert(() => cleanBranches(r, args, branches));
  return branches;
}

/** Reads up to the first thing that is not valid. */
export const cleanBranch = macro("__regex_clean_branch:n", (r, args: Arguments): Element[] => {
  const elements: Element[] = [];
  for (;;) {
    const name = args.macro();
    const type = GROUP_TYPES.get(name);
    if (name === "command_K:") elements.push({ kind: "resetStart" });
    else if (name === "assertion:Nn") elements.push(cleanAssertion(r, args));
    else if (name === "class:NnnnN") elements.push(cleanClass(r, args));
    else if (type !== undefined) elements.push(cleanGroup(r, args, type));
    else return elements;
  }
});

/** A test that is not valid gives way to that of `\A`, and ends the branch. */
export const cleanAssertion = macro("__regex_clean_assertion:Nn", (r, args: Arguments): Element => {
  const positive = cleanBool(r, args);
  const name = args.macro();
  const test = ASSERTION_TESTS.find((test) => name === `${test}_test:`);
  if (test === undefined) args.dropRest();
  return { kind: "assertion", positive, test: test ?? "A" };
});

function cleanQuantifier(r: RegexMachine, args: Arguments): Quantifier {
  return {
    min: Math.max(0, cleanInt(r, args)),
    more: Math.max(UNBOUNDED, cleanInt(r, args)),
    lazy: cleanBool(r, args),
  };
}

export const cleanClass = macro("__regex_clean_class:NnnnN", (r, args: Arguments): Element => ({
  kind: "class",
  positive: cleanBool(r, args),
  items: cleanItems(r, args.nested()),
  quantifier: cleanQuantifier(r, args),
}));

export const cleanGroup = macro(
  "__regex_clean_group:nnnN",
  (r, args: Arguments, type: GroupType): Element => ({
    kind: "group",
    type,
    regex: cleanNested(r, args.nested()),
    quantifier: cleanQuantifier(r, args),
  }),
);

export const cleanItems = macro("__regex_clean_class:n", (r, args: Arguments): Item[] => {
  const items: Item[] = [];
  for (let item = cleanItem(r, args); item !== undefined; item = cleanItem(r, args)) items.push(item);
  return items;
});

export const cleanItem = macro("__regex_clean_class_loop:nnn", (r, args: Arguments): Item | undefined => {
  const name = args.macro();
  const caseless = name.includes("caseless");
  switch (name) {
    case "item_cs:n":
      return { kind: "cs", regex: cleanNested(r, args.nested()) };
    case "item_exact_cs:n":
      return cleanExactCs(r, args.next());
    case "item_caseful_equal:n":
    case "item_caseless_equal:n":
      return { kind: "equal", caseless, code: cleanInt(r, args) };
    case "item_reverse:n":
      return { kind: "reverse", items: cleanItems(r, args.nested()) };
    case "item_caseful_range:nn":
    case "item_caseless_range:nn":
      return { kind: "range", caseless, min: cleanInt(r, args), max: cleanInt(r, args) };
    case "item_exact:nn":
      return { kind: "exact", catcode: cleanInt(r, args), code: cleanInt(r, args) };
    case "item_catcode:nT":
    case "item_catcode_reverse:nT": {
      const reverse = name.includes("reverse");
      return { kind: "catcode", reverse, mask: cleanInt(r, args), items: cleanItems(r, args.nested()) };
    }
    case "prop_.:":
      return { kind: "any" };
  }
  const property = name.slice(0, -1);
  if (Object.hasOwn(PROPERTIES, property)) return { kind: "property", name: property };
  if (!/^(prop_|posix)/.test(name)) return undefined;
  throw new Derailment("Undefined control sequence.", "A compiled regex names a set that does not exist.");
});

/** Each name is an argument, which loses a pair of braces around it, and becomes a string with real spaces. */
export const cleanExactCs = macro("__regex_clean_exact_cs:n", (r, tokens: Tokens): ExactCsItem => {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token === r.cs("scan_stop:")) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  const names = parts.map((part) => {
    const [first] = tlItems(part);
    return detokenize(r, part[0] === LEFT_BRACE && first.length === part.length - 2 ? first : part);
  });
  return { kind: "exactCs", names, otherSpaces: false };
});
