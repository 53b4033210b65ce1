// Writes compiled tests back in the syntax of regexes, since what came from a variable has no text.
import { CATEGORY_LETTERS, UNBOUNDED, categoryBit } from "../../l3regex/regex";
import type { Assertion, Class, Element, Item, Quantifier, Regex } from "../../l3regex/regex";
import type { Engine } from "../../tex/engine";
import { counted, quote, readable, shorten } from "../../advice/words";

const LONGEST_LABEL = 32;
const GROUP_OPENERS = { capturing: "(", noCapture: "(?:", resetting: "(?|" };
export const GROUP_NAMES = {
  capturing: "a capturing group",
  noCapture: "a non-capturing group",
  resetting: "a branch-reset group",
};
const ANCHOR_NAMES = {
  A: "the start of the subject",
  G: "the start of the attempt",
  Z: "the end of the subject",
  b: "a word boundary",
};

function charLabel(engine: Engine, code: number): string {
  const char = String.fromCodePoint(code);
  if (char === " ") return "␣";
  if (/\p{C}/u.test(char) || (code > 127 && !engine.unicode))
    return `\\x{${code.toString(16).toUpperCase()}}`;
  return "\\.[]()|^$?*+{}".includes(char) ? `\\${char}` : char;
}

export function categoryLetters(mask: number): string[] {
  return [...CATEGORY_LETTERS].filter(
    (letter, catcode) => letter !== "-" && (mask & categoryBit(catcode)) !== 0,
  );
}

function propertyLabel(name: string, positive: boolean): string {
  const [family, member] = name.split("_");
  if (family === "posix") return `[:${positive ? "" : "^"}${member}:]`;
  return `\\${positive ? member : member.toUpperCase()}`;
}

function itemLabel(engine: Engine, item: Item): string {
  switch (item.kind) {
    case "equal":
      return charLabel(engine, item.code);
    case "range":
      return `${charLabel(engine, item.min)}-${charLabel(engine, item.max)}`;
    case "exact":
      return `\\c${CATEGORY_LETTERS[item.catcode]}${charLabel(engine, item.code)}`;
    case "catcode": {
      const [letters, others] = [item.mask, ~item.mask].map((mask) => categoryLetters(mask).join(""));
      const list = others.length < letters.length ? `[^${others}]` : `[${letters}]`;
      return `\\c${letters.length === 1 ? letters : list}${itemsLabel(engine, item.items, !item.reverse)}`;
    }
    case "reverse":
      return item.items[0]?.kind === "property"
        ? propertyLabel(item.items[0].name, false)
        : itemsLabel(engine, item.items, false);
    case "any":
      return ".";
    case "property":
      return propertyLabel(item.name, true);
    case "exactCs":
      return `\\c{${readable(engine, item.names.join("|"))}}`;
    case "cs":
      return `\\c{${regexLabel(engine, item.regex)}}`;
    case "strayBranch":
      return "|";
  }
}

/** More items than a label has characters would be cut off anyway. */
function itemsLabel(engine: Engine, items: readonly Item[], positive: boolean): string {
  const labels = items.slice(0, LONGEST_LABEL).map((item) => itemLabel(engine, item));
  const standsAlone = positive && items.length === 1 && items[0].kind !== "range" && labels[0][0] !== "[";
  return standsAlone ? labels[0] : `[${positive ? "" : "^"}${labels.join("")}]`;
}

function isCaseless(item: Item): boolean {
  return "items" in item ? item.items.some(isCaseless) : "caseless" in item && item.caseless;
}

function quantifierLabel({ min, more, lazy }: Quantifier): string {
  if (more === 0) return min === 1 ? "" : `{${min}}`;
  const braced = `{${min},${more === UNBOUNDED ? "" : min + more}}`;
  return ({ "{0,1}": "?", "{0,}": "*", "{1,}": "+" }[braced] ?? braced) + (lazy ? "?" : "");
}

function elementLabel(engine: Engine, element: Element): string {
  if (element.kind === "resetStart") return "\\K";
  if (element.kind === "assertion") return assertionLabel(element);
  const body =
    element.kind === "class"
      ? testLabel(engine, element)
      : `${GROUP_OPENERS[element.type]}${regexLabel(engine, element.regex)})`;
  return body + quantifierLabel(element.quantifier);
}

function regexLabel(engine: Engine, regex: Regex): string {
  const branches = regex.slice(0, LONGEST_LABEL).map((branch) => branch.slice(0, LONGEST_LABEL));
  return branches.map((branch) => branch.map((element) => elementLabel(engine, element)).join("")).join("|");
}

export function testLabel(engine: Engine, { items, positive }: Pick<Class, "items" | "positive">): string {
  return shorten((items.some(isCaseless) ? "(?i)" : "") + itemsLabel(engine, items, positive), LONGEST_LABEL);
}

export function assertionLabel({ test, positive }: Assertion): string {
  return `\\${positive ? test : "B"}`;
}

export function assertionWords({ test, positive }: Assertion): string {
  return positive ? ANCHOR_NAMES[test] : "a place without a word boundary";
}

function quantifierWords({ min, more, lazy }: Quantifier): string {
  if (more === 0) return min === 1 ? "" : `, ${counted(min, "time")}`;
  return `, ${min} ${more === UNBOUNDED ? "or more" : `to ${min + more}`} times, ${lazy ? "lazily" : "greedily"}`;
}

/** As in "the test ‘\d’, 1 or more times, greedily". */
export function elementWords(engine: Engine, element: Element): string {
  switch (element.kind) {
    case "class":
      return `the test ${quote(testLabel(engine, element))}${quantifierWords(element.quantifier)}`;
    case "group": {
      const alternatives = element.regex.length > 1 ? ` with ${element.regex.length} alternatives` : "";
      return GROUP_NAMES[element.type] + alternatives + quantifierWords(element.quantifier);
    }
    case "assertion":
      return `a test for ${assertionWords(element)}`;
    case "resetStart":
      return "a new start for the match";
  }
}
