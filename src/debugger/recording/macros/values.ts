// Prints the port's typed data as the tokens that it stands for.
import { writeAction } from "../../../l3regex/build/state-tokens";
import type { Action } from "../../../l3regex/build/nfa";
import type { Fragment, Placed } from "../../../l3regex/compile/fragments";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Element, Item, Quantifier, Regex } from "../../../l3regex/regex";
import { GROUP_MACROS, regexTokens, writeItems } from "../../../l3regex/regex-tokens";
import type { Fragment as ReplacementFragment } from "../../../l3regex/replace/fragments";
import type { BalanceTerm, NameResult, Piece } from "../../../l3regex/replace/replacement";
import { TokenWriter } from "../../../l3regex/token-writer";
import { Derailment } from "../../../tex/errors";
import { detokenize } from "../../../tex/print";
import { END_OF_INPUT, type Tokens } from "../../../tex/token";
import { readable } from "../../../advice/words";

/** Of a longer list, so many items are printed. */
export const MOST_ITEMS = 10_000;
/** Stands for TeX code that is a function in the port. */
export const CODE = "…";

/** Tokens that have been printed already. */
export class Printed {
  constructor(readonly text: string) {}
}

export const LEFT_OUT = new Printed(CODE);

/** Writing out a compiled regex has limits, which a run that never writes it need not meet. */
export function withinLimits<Value>(print: () => Value): Value | undefined {
  try {
    return print();
  } catch (error) {
    if (error instanceof Derailment) return undefined;
    throw error;
  }
}

export function tokensValue(r: RegexMachine, tokens: Tokens): string {
  const shown = tokens.slice(0, MOST_ITEMS).filter((token) => token !== END_OF_INPUT);
  return readable(r.engine, detokenize(r, shown)) + (tokens.length > MOST_ITEMS ? "…" : "");
}

function written(r: RegexMachine, write: (out: TokenWriter) => void): string {
  const out = new TokenWriter(r);
  write(out);
  return tokensValue(r, out.tokens);
}

export function boolValue(value: boolean): string {
  return `\\c_${value}_bool `;
}

export function positionsValue(positions: readonly number[]): string {
  return positions.map((position) => `${position},`).join("");
}

function quantifierValue({ min, more, lazy }: Quantifier): string {
  return `{${min}}{${more}}${boolValue(lazy)}`;
}

export function regexValue(r: RegexMachine, regex: Regex): string {
  return tokensValue(r, regexTokens(r, regex));
}

export function elementsValue(r: RegexMachine, elements: readonly Element[]): string {
  return tokensValue(r, regexTokens(r, [elements]).slice(2, -1));
}

export function itemsValue(r: RegexMachine, items: readonly Item[]): string {
  return written(r, (out) => writeItems(out, items));
}

export function actionsValue(r: RegexMachine, actions: readonly Action[]): string {
  return written(r, (out) => actions.forEach((action) => writeAction(r, out, action)));
}

const NAME_OPENERS: Readonly<Record<NameResult, string>> = { cs: "\\c{", value: "\\u{", expansion: "\\u{" };

/** In the syntax of replacements. */
export function piecesValue(r: RegexMachine, pieces: readonly (Piece | ReplacementFragment)[]): string {
  const text = (piece: Piece | ReplacementFragment): string => {
    if (piece.kind === "token") return tokensValue(r, [piece.token]);
    if (piece.kind === "submatch") return `\\g{${piece.group}}`;
    if (piece.kind === "closeName") return "}";
    return NAME_OPENERS[piece.gives] + (piece.kind === "name" ? `${piecesValue(r, piece.pieces)}}` : "");
  };
  return pieces.map(text).join("");
}

export function balanceValue(terms: readonly BalanceTerm[]): string {
  const text = (term: BalanceTerm): string => {
    if (typeof term === "number") return String(term);
    if ("submatch" in term) return `\\__regex_submatch_balance:n {${term.submatch}+#1}`;
    return term.cases.map((each) => `{${balanceValue(each)}}`).join("");
  };
  return terms.map((term) => `+${text(term)}`).join("");
}

function fragmentValue(r: RegexMachine, fragment: Fragment, before: Fragment | undefined): string {
  switch (fragment.kind) {
    case "openClass":
      return `\\__regex_class:NnnnN ${boolValue(fragment.positive)}{`;
    case "openCatcode":
      return `\\__regex_item_catcode${fragment.reverse ? "_reverse" : ""}:nT {${fragment.mask}}{`;
    case "openGroup":
      return `\\__regex_${GROUP_MACROS[fragment.type]} {`;
    case "openBranch":
      return `${before === undefined || before.kind === "openGroup" ? "" : "}"}\\__regex_branch:n {`;
    case "close":
      return `}${fragment.quantifier ? quantifierValue(fragment.quantifier) : ""}`;
    case "items":
      return itemsValue(r, fragment.items);
    case "elements":
      return elementsValue(r, fragment.elements);
    case "branches":
      return regexValue(r, fragment.branches);
  }
}

/** `\l__regex_build_tl`, which holds part of a regex, of a replacement, or of the text of `show`. */
export function buildValue(
  r: RegexMachine,
  list: readonly (Placed | ReplacementFragment | string)[],
): string {
  const open: Fragment["kind"][] = [];
  let before: Fragment | undefined;
  const text = (item: (typeof list)[number]): string => {
    if (typeof item === "string") return readable(r.engine, item);
    if (!("fragment" in item)) return piecesValue(r, [item]);
    const { fragment } = item;
    if (["openClass", "openCatcode", "openGroup"].includes(fragment.kind)) open.push(fragment.kind);
    const endsBranch = fragment.kind === "close" && open.pop() === "openGroup" && before?.kind !== "branches";
    const printed = (endsBranch ? "}" : "") + fragmentValue(r, fragment, before);
    before = fragment;
    return printed;
  };
  return list.map(text).join("");
}
