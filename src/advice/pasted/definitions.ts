// The definitions in pasted code: where a `#1` is their own, and how one that nothing calls would be called.
import { splitName } from "../../script/expl3/binding";
import type { CodeToken } from "../source/read-code";
import { inside, itemsAfter, spelling, type Item } from "./items";

export interface Definition {
  readonly definer: string;
  /** The indices of the tokens in which it has parameters of its own. */
  readonly first: number;
  readonly end: number;
  /** The code of a loop or a message has none. */
  readonly name?: string;
  /** A call of it in expl3 code, with `#1` and so on for the arguments that must be given, and `#1v` for verbatim. */
  readonly call?: string;
  /** Whether it is seen to have no parameters. */
  readonly takesNothing?: boolean;
}

const FUNCTION =
  /^(cs_(new|g?set)(_protected)?(_nopar)?|prg_(new|g?set)(_protected)?_conditional):[Nc]p?[nxeo]+$/;
const INLINE =
  /_inline:|_g?sort:[Nc]n$|^seq_g?set_(map\w*|filter):|^keys_define:|^cs_generate_from_arg_count:/;
const DEFINERS: readonly (readonly [names: RegExp, signature: string])[] = [
  [/^([gex]?def|protected@[ex]def)$/, "Npn"],
  [/^((re)?new|provide)command$|^DeclareRobustCommand$/, "sNOOn"],
  [/^(re)?newenvironment$/, "snOOnn"],
  [/^(New|Renew|Provide|Declare)(Expandable)?DocumentCommand$/, "Nnn"],
  [/^(New|Renew|Provide|Declare)DocumentEnvironment$/, "nnnn"],
];
/** How many items of a specification follow each letter. */
const OPERANDS: Partial<Record<string, number>> = {
  O: 1,
  t: 1,
  e: 1,
  u: 1,
  G: 1,
  ">": 1,
  "=": 1,
  d: 2,
  r: 2,
  E: 2,
  D: 3,
  R: 3,
};

function numbered(from: number, to: number): string {
  return Array.from({ length: Math.min(to, 9) - from + 1 }, (_, index) => `{#${from + index}}`).join("");
}

function textOf(tokens: readonly CodeToken[]): string {
  return tokens.map((each) => (spelling(each) === " " ? "~" : `${spelling(each)} `)).join("");
}

/** The mandatory arguments of a document command, or else its first optional one. */
function specifiedArguments(spec: readonly CodeToken[]): string {
  const [mandatory, optional]: string[][] = [[], []];
  for (let [index, number] = [0, 0]; index < spec.length; index++) {
    const letter = spelling(spec[index]);
    const items = itemsAfter(spec, index, "n".repeat(OPERANDS[letter] ?? 0));
    const [open, close] = items.map((item) => textOf(inside(spec, item)));
    index = (items.at(-1)?.end ?? index + 1) - 1;
    if (!/^[a-z]$/i.test(letter)) continue;
    const own = `#${(number += /^e$/i.test(letter) ? inside(spec, items[0]).length : 1)}`;
    if (letter === "m") mandatory.push(`{${own}}`);
    else if (letter === "v") mandatory.push(`${own}v`);
    else if (/[bu]/.test(letter)) mandatory.push(own + (open ?? ""));
    else if (/r/i.test(letter)) mandatory.push(open + own + close);
    else if (/[od]/i.test(letter)) optional.push(/o/i.test(letter) ? `[${own}]` : open + own + close);
  }
  return mandatory.join("") || (optional[0] ?? "");
}

function argumentsOf(tokens: readonly CodeToken[], definer: string, name: string, items: Item[]): string {
  const [second, third] = items.slice(1).map((item) => inside(tokens, item));
  if (definer.includes("Document")) return specifiedArguments(second);
  if (items[0].letter === "s") {
    const count = Number(third.map(spelling).join(""));
    return items[3].end === items[3].first ? numbered(1, count) : numbered(2, count) || "[#1]";
  }
  const branches = definer.startsWith("prg_") ? "{}".repeat(formOf(tokens, items).length) : "";
  if (items[1].letter !== "p") return numbered(1, splitName(name)[1]?.length ?? 0) + branches;
  return textOf(second).replace(/(?:# )+(\d) /g, "{#$1}") + branches;
}

/** One of the forms that a conditional is given. */
function formOf(tokens: readonly CodeToken[], items: Item[]): string {
  return (
    /TF|T|F/.exec(
      inside(tokens, items[items.length - 2])
        .map(spelling)
        .join(""),
    )?.[0] ?? ""
  );
}

function definitionAt(tokens: readonly CodeToken[], index: number): Definition | undefined {
  const definer = tokens[index].name ?? "";
  const own = splitName(definer)[1] ?? "";
  if (INLINE.test(definer) || /^msg_(new|g?set):/.test(definer)) {
    const items = itemsAfter(tokens, index, own).slice(definer.startsWith("msg") ? 2 : -1);
    return items.length === 0
      ? undefined
      : { definer, first: items[0].first, end: items[items.length - 1].end };
  }
  const signature = FUNCTION.test(definer) ? own : DEFINERS.find(([names]) => names.test(definer))?.[1];
  if (signature === undefined) return undefined;
  const items = itemsAfter(tokens, index, signature);
  const named = items[signature[0] === "s" ? 1 : 0];
  const name = inside(tokens, named).map(spelling).join("").trim().replace(/^\\/, "");
  const isBranch = (number: number): boolean => /[TF]/.test(splitName(name)[1]?.[number - 1] ?? "");
  const all = argumentsOf(tokens, definer, name, items);
  const given = all.replace(/#(\d)/g, (parameter, number) => (isBranch(number) ? "" : parameter));
  const form = definer.startsWith("prg_") ? formOf(tokens, items) : "";
  const call = /environment/i.test(definer)
    ? `\\begin{${name}}${given}\\end{${name}}`
    : `\\${name}${form} ${given}`;
  const takesNothing = items[1].letter === "p" && !all.includes("#");
  return { definer, first: named.end, end: items[items.length - 1].end, name, call, takesNothing };
}

/** Each before those inside it. */
export function findDefinitions(tokens: readonly CodeToken[]): Definition[] {
  return tokens.flatMap(({ name }, index) => (name && definitionAt(tokens, index)) || []);
}

export function holds({ first, end }: Definition, index: number): boolean {
  return first <= index && index < end;
}
