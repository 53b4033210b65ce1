import type { Machine } from "../tex/machine";
import type { Tokens } from "../tex/token";
import type { Element, GroupType, Item, Quantifier, Regex } from "./regex";
import { TokenWriter } from "./token-writer";

export const GROUP_MACROS: Readonly<Record<GroupType, string>> = {
  capturing: "group:nnnN",
  noCapture: "group_no_capture:nnnN",
  resetting: "group_resetting:nnnN",
};

/** The token list that a regex variable holds in LaTeX. */
export function regexTokens(tex: Machine, regex: Regex): Tokens {
  const out = new TokenWriter(tex);
  writeRegex(out, regex);
  return out.tokens;
}

function writeRegex(out: TokenWriter, regex: Regex): void {
  for (const branch of regex) {
    out.internal("branch:n").open();
    for (const element of branch) writeElement(out, element);
    out.close();
  }
}

function writeElement(out: TokenWriter, element: Element): TokenWriter {
  switch (element.kind) {
    case "class":
      out.internal("class:NnnnN").bool(element.positive);
      return writeQuantifier(writeBracedItems(out, element.items), element.quantifier);
    case "group":
      writeRegex(out.internal(GROUP_MACROS[element.type]).open(), element.regex);
      return writeQuantifier(out.close(), element.quantifier);
    case "assertion":
      return out
        .internal("assertion:Nn")
        .bool(element.positive)
        .open()
        .internal(`${element.test}_test:`)
        .close();
    case "resetStart":
      return out.internal("command_K:");
  }
}

function writeQuantifier(out: TokenWriter, { min, more, lazy }: Quantifier): TokenWriter {
  return out.number(min).number(more).bool(lazy);
}

function writeBracedItems(out: TokenWriter, items: readonly Item[]): TokenWriter {
  return out.braced(() => writeItems(out, items));
}

export function writeItems(out: TokenWriter, items: readonly Item[]): void {
  for (const item of items) writeItem(out, item);
}

function writeItem(out: TokenWriter, item: Item): TokenWriter {
  switch (item.kind) {
    case "equal":
      return out.internal(`item_${item.caseless ? "caseless" : "caseful"}_equal:n`).number(item.code);
    case "range":
      out.internal(`item_${item.caseless ? "caseless" : "caseful"}_range:nn`);
      return out.number(item.min).number(item.max);
    case "exact":
      return out.internal("item_exact:nn").number(item.catcode).number(item.code);
    case "catcode":
      out.internal(item.reverse ? "item_catcode_reverse:nT" : "item_catcode:nT").number(item.mask);
      return writeBracedItems(out, item.items);
    case "reverse":
      return writeBracedItems(out.internal("item_reverse:n"), item.items);
    case "any":
      return out.internal("prop_.:");
    case "property":
      return out.internal(`${item.name}:`);
    case "exactCs":
      out.internal("item_exact_cs:n").open();
      item.names.forEach((name, index) =>
        (index > 0 ? out.cs("scan_stop:") : out).text(name, item.otherSpaces),
      );
      return out.close();
    case "cs":
      return out.internal("item_cs:n").braced(() => writeRegex(out, item.regex));
    case "strayBranch":
      return out.close().internal("branch:n").open();
  }
}
