// Describes a compiled regex in words, one item a line.
import { divideRounded } from "../tex/numexpr";
import type { RegexMachine } from "./machine";
import { PROPERTIES } from "./properties";
import { CATEGORY_LETTERS, UNBOUNDED, categoryBit, strayBranchDerailment } from "./regex";
import type { AssertionTest, Branch, Class, Element, Group, Item, Quantifier, Regex } from "./regex";

const GROUP_NOTES = { capturing: "", noCapture: " (no capture)", resetting: " (resetting)" };

const ASSERTIONS: Readonly<Record<AssertionTest, string>> = {
  b: "word boundary",
  Z: "anchor at end (\\Z)",
  A: "anchor at start (\\A)",
  G: "anchor at start of match (\\G)",
};

class Description {
  readonly lines: string[] = [];
  private readonly prefixes = ["  "];

  constructor(readonly tex: RegexMachine) {}

  /** @macro \__regex_show_one:n */
  one(text: string): void {
    this.lines.push(this.prefixes.join("") + text);
  }

  /** A branch's heading takes the place of the innermost prefix. */
  branchHeading(): void {
    this.lines.push(`${this.prefixes.slice(0, -1).join("")}+-branch`);
  }

  /** @macro \__regex_show_push:n \__regex_show_pop: */
  prefixed(prefix: string, body: () => void): void {
    this.prefixes.push(prefix);
    body();
    this.prefixes.pop();
  }

  /** @macro \__regex_show_scope:nn */
  scope(heading: string, body: () => void): void {
    this.one(heading);
    this.prefixed("  ", body);
  }
}

/**
 * The lines that follow the heading of `\regex_show:n`, each after a line break.
 * @macro \__regex_show:N
 */
export function show(tex: RegexMachine, regex: Regex): string {
  const out = new Description(tex);
  showBranches(out, regex);
  return out.lines.map((line) => `\n${line}`).join("");
}

function showBranches(out: Description, branches: Regex): void {
  for (const branch of branches) {
    out.branchHeading();
    showElements(out, branch);
  }
}

function showElements(out: Description, branch: Branch): void {
  for (const element of branch) showElement(out, element);
}

function showElement(out: Description, element: Element): void {
  switch (element.kind) {
    case "class":
      return showClass(out, element);
    case "group":
      return showGroup(out, element);
    case "assertion":
      return out.one(`${element.positive ? "" : "negative "}assertion: ${ASSERTIONS[element.test]}`);
    case "resetStart":
      return out.one("reset match start (\\K)");
  }
}

function showItems(out: Description, items: readonly Item[]): void {
  for (const item of items) showItem(out, item);
}

function showItem(out: Description, item: Item): void {
  switch (item.kind) {
    case "equal":
      return out.one(`char code ${showChar(out, item.code)}${item.caseless ? " (caseless)" : ""}`);
    case "range": {
      const ends = `[${showChar(out, item.min)},${showChar(out, item.max)}]`;
      return out.one(item.caseless ? `Range ${ends} (caseless)` : `range ${ends}`);
    }
    case "catcode":
      return out.scope(showItemCatcode(item.mask, item.reverse), () => showItems(out, item.items));
    case "reverse":
      return out.scope("Reversed match", () => showItems(out, item.items));
    case "exact":
      return out.one(`char ${showChar(out, item.code)}, catcode ${item.catcode}`);
    case "exactCs":
      return out.one(showItemExactCs(item.names, item.otherSpaces));
    case "cs":
      return out.scope("control sequence", () => showBranches(out, item.regex));
    case "any":
      return out.one("any token");
    case "property":
      return showItems(out, PROPERTIES[item.name]);
    case "strayBranch":
      throw strayBranchDerailment();
  }
}

/** @macro \__regex_show_char:n */
function showChar({ tex }: Description, code: number): string {
  const isPrintable = tex.behaviours.showPrintsCharacters && code >= 32 && code <= 126;
  return isPrintable ? `${code} (${String.fromCharCode(code)})` : String(code);
}

/** @macro \__regex_show_group_aux:nnnnN */
function showGroup(out: Description, { type, regex, quantifier }: Group): void {
  out.one(`,-group begin${GROUP_NOTES[type]}`);
  out.prefixed("| ", () => {
    showElements(out, regex[0]);
    showBranches(out, regex.slice(1));
  });
  out.one(`\`-group end${repeated(quantifier)}`);
}

/**
 * A class takes a heading unless it is empty, or positive and of one line.
 * @macro \__regex_show_class:NnnnN
 */
function showClass(out: Description, { positive, items, quantifier }: Class): void {
  const { lines } = out;
  const start = lines.length;
  out.scope(`${positive ? "Match" : "Don't match"}${repeated(quantifier)}`, () => showItems(out, items));
  const itemLines = lines.length - start - 1;
  if (itemLines > (positive ? 1 : 0)) return;
  lines.length = start;
  if (itemLines === 0) return out.one(positive ? "Fail" : "Pass");
  showItems(out, items);
  lines[start] += repeated(quantifier);
}

/** @macro \__regex_show_item_catcode:NnT */
function showItemCatcode(mask: number, reverse: boolean): string {
  const letters = [...CATEGORY_LETTERS].filter(
    (letter, catcode) => letter !== "-" && divideRounded(mask, categoryBit(catcode)) % 2 === 1,
  );
  return `categories ${letters.join("")}, ${reverse ? "negative " : ""}class`;
}

/**
 * Splitting the list of names trims their real spaces.
 * @macro \__regex_show_item_exact_cs:n
 */
function showItemExactCs(names: readonly string[], otherSpaces: boolean): string {
  const shown = names.map((name) => `\\${otherSpaces ? name : name.replace(/^ +| +$/g, "")}`);
  return `control sequence ${shown.join(" or ")}`;
}

/** @macro \__regex_msg_repeated:nnN */
function repeated({ min, more, lazy }: Quantifier): string {
  if (more === 0) return min === 1 ? "" : `, repeated ${min} times`;
  const count = more === UNBOUNDED ? `${min} or more` : `between ${min} and ${min + more}`;
  return `, repeated ${count} times, ${lazy ? "lazy" : "greedy"}`;
}
