// The elements of a compiled regex, each with its place in the typed text.
import type { Element, Item, Regex } from "../l3regex/regex";
import type { Range } from "./request";
import type { TypedText } from "./typed-text";

/** An element of a compiled regex. What a variable brings in is one part, with nothing inside. */
export interface Part extends Range {
  readonly element: Element;
  /** Its plain text. */
  readonly source: string;
  readonly parent: Part | undefined;
  /** The alternatives of a group, or of the regex in `\c{…}`. */
  readonly branches: Part[][];
  /** The number of a group that captures. */
  readonly group?: number;
}

export interface Parts {
  readonly branches: Part[][];
  /** The branches at every depth, and all their parts. */
  readonly allBranches: readonly Part[][];
  readonly parts: readonly Part[];
  readonly groups: number;
}

export function isVariable({ source }: Part): boolean {
  return /^\\u\s*r?\s*\{/.test(source);
}

/** The items of a class at every depth. */
export function itemsOf(element: Element): Item[] {
  const flat = (item: Item): Item[] => [item, ...("items" in item ? item.items.flatMap(flat) : [])];
  return element.kind === "class" ? element.items.flatMap(flat) : [];
}

/** Whether a class has `\w`, or a POSIX class of letters. */
export function hasLetterSet(element: Element): boolean {
  const letterSets = /^(prop_w|posix_(alpha|alnum|word|lower|upper))$/;
  return itemsOf(element).some((item) => item.kind === "property" && letterSets.test(item.name));
}

/** The character that the part stands for, if it is a plain one. */
export function literalOf(part: Part | undefined): string | undefined {
  const element = part?.element;
  if (element?.kind !== "class" || element.items.length !== 1 || part?.source[0] === "[") return undefined;
  const [item] = element.items;
  return element.positive && item.kind === "equal" ? String.fromCodePoint(item.code) : undefined;
}

export function isRepeated({ element }: Part): boolean {
  return "quantifier" in element && (element.quantifier.min !== 1 || element.quantifier.more !== 0);
}

export function partsOf(text: TypedText, regex: Regex): Parts {
  const allBranches: Part[][] = [];
  let groups = 0;
  const partOf = (element: Element, parent: Part | undefined, inName: boolean): Part => {
    const range = text.rangeOf(element.span);
    const captures = element.kind === "group" && element.type === "capturing" && !inName;
    const group = captures ? ++groups : undefined;
    const part: Part = { ...range, element, source: text.at(range), parent, branches: [], group };
    if (isVariable(part)) return part;
    if (element.kind === "group") part.branches.push(...branchesOf(element.regex, part, inName));
    for (const item of itemsOf(element))
      if (item.kind === "cs") part.branches.push(...branchesOf(item.regex, part, true));
    return part;
  };
  const branchesOf = (regex: Regex, parent: Part | undefined, inName: boolean): Part[][] => {
    const resets = parent?.element.kind === "group" && parent.element.type === "resetting";
    const first = groups;
    let highest = groups;
    const branches = regex.map((branch) => {
      if (resets) groups = first;
      const parts = branch.map((element) => partOf(element, parent, inName));
      highest = Math.max(highest, groups);
      allBranches.push(parts);
      return parts.filter((part, index) => !isVariable(part) || part.start !== parts[index - 1]?.start);
    });
    groups = highest;
    return branches;
  };
  const branches = branchesOf(regex, undefined, false);
  return { branches, allBranches, parts: allBranches.flat(), groups };
}
