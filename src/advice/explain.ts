// Each piece of a regex or a replacement in plain words.
import { CATEGORY_LETTERS, UNBOUNDED, type Element } from "../l3regex/regex";
import type { Piece } from "../l3regex/replace/replacement";
import { catcodeOf, charOf, isControlSequence } from "../tex/token";
import { classWords } from "./class-words";
import { isRepeated, isVariable, literalOf, type Part } from "./parts";
import type { CompiledRegexText, CompiledReplacement, Reading, Variable } from "./reading";
import { contains, overlap, type Place, type Range } from "./request";
import type { TypedText } from "./typed-text";
import { CATEGORY_NAMES, characterWords, counted, harmless, quote, readable } from "./words";

export interface Explanation {
  readonly place: Place;
  /** What stands there. */
  readonly source: string;
  readonly words: string;
  readonly parts: Explanation[];
}

const ASSERTIONS = {
  A: "the start of the subject",
  G: "the place where this search began",
  Z: "the end of the subject",
  b: "a word boundary",
};

function node(text: TypedText, { start, end }: Range, words: string, parts: Explanation[] = []): Explanation {
  const place = { text: text.path, start, end };
  const source = text.typed.slice(start, end);
  // What has been compiled there is a stand-in.
  const own = text.parameters.find(
    (parameter) => overlap(parameter, place) && !parts.some((part) => overlap(parameter, part.place)),
  );
  if (own === undefined) return { place, source, words, parts };
  const parameter = quote(text.typed.slice(own.start, own.end));
  return { place, source, words: `unknown, as it depends on what ${parameter} holds`, parts };
}

function across(first: Range, last: Range): Range {
  return { start: first.start, end: last.end };
}

/** Splits a list into runs of neighbours that belong together. */
function runs<T>(list: readonly T[], together: (previous: T, next: T) => boolean): T[][] {
  const found: T[][] = [];
  list.forEach((each, index) => {
    if (index > 0 && together(list[index - 1], each)) found[found.length - 1].push(each);
    else found.push([each]);
  });
  return found;
}

function timesWords(element: Element): string {
  if (!("quantifier" in element)) return "";
  const { min, more, lazy } = element.quantifier;
  if (more === 0) return min === 1 ? "" : `, exactly ${min} times`;
  if (min === 0 && more === 1) return lazy ? ", if the rest needs it" : ", if it is there";
  const times = more === UNBOUNDED ? `${min} or more` : `${min} to ${min + more}`;
  return `, ${times} times${lazy ? ", as few as possible" : ""}`;
}

function holdsParameter(text: TypedText, range: Range): boolean {
  return text.parameters.some((parameter) => overlap(parameter, range));
}

function isCaseless({ element }: Part): boolean {
  return element.kind === "class" && element.items.some((item) => "caseless" in item && item.caseless);
}

function explainRegex({ tex, circumstances }: Reading, regex: CompiledRegexText): Explanation {
  const { engine } = tex.machine;
  const variableWords = ({ name, isRegex, isDefined }: Variable): string => {
    const words = `${isRegex ? "the regex in" : "exactly the tokens of"} ${quote(harmless(`\\${name}`))}`;
    return isDefined || !circumstances.isExcerpt ? words : `${words} (unknown here)`;
  };
  const { text, variables } = regex;
  const isPlain = (part: Part): boolean =>
    !isRepeated(part) && !isVariable(part) && !holdsParameter(text, part) && (literalOf(part) ?? "") >= " ";
  const wordsOf = (part: Part): string => {
    const { element, group } = part;
    const variable = variables.find(({ start }) => start === part.start);
    if (variable !== undefined) return variableWords(variable);
    if (element.kind === "class") return classWords(engine, element);
    if (element.kind === "resetStart") return "the match is reported as starting here";
    if (element.kind === "assertion") return element.positive ? ASSERTIONS[element.test] : "no word boundary";
    if (element.type === "resetting") return "a group whose alternatives share their group numbers";
    return group === undefined ? "a group that does not capture" : `group ${group}`;
  };
  const sequence = (parts: readonly Part[]): Explanation[] =>
    runs(parts, (a, b) => isPlain(a) && isPlain(b) && isCaseless(a) === isCaseless(b)).map((run) => {
      const [first] = run;
      if (run.length === 1)
        return node(
          text,
          first,
          wordsOf(first) + timesWords(first.element),
          alternatives(first.branches, first),
        );
      const words = characterWords(engine, run.map(literalOf).join(""));
      return node(
        text,
        across(first, run[run.length - 1]),
        words + (isCaseless(first) ? ", in either case" : ""),
      );
    });
  const alternatives = (branches: readonly Part[][], outer: Range): Explanation[] => {
    if (branches.length === 1) return sequence(branches[0]);
    let { start } = outer;
    return branches.map((parts, index) => {
      const words = index === 0 ? "either" : "or";
      if (parts.length === 0) return node(text, { start, end: start }, `${words} nothing`);
      start = parts[parts.length - 1].end;
      return node(text, across(parts[0], parts[parts.length - 1]), words, sequence(parts));
    });
  };
  const whole = text.rangeOf();
  const groups = regex.groups === 0 ? "" : ` with ${counted(regex.groups, "group")}`;
  const root = node(text, whole, `a regex${groups}`, alternatives(regex.branches, whole));
  // These leave no element behind.
  for (const variable of variables) insert(root, node(text, variable, `${variableWords(variable)}: none`));
  for (const option of text.find(/\(\s*\?\s*(-?)\s*i\s*\)/g)) {
    const words = option.groups[1]
      ? "case matters from here"
      : "ASCII letters match in either case from here";
    insert(root, node(text, option, words));
  }
  return root;
}

/** Puts a piece into the tree, unless one that was compiled stands there. */
function insert(outer: Explanation, inner: Explanation): void {
  const { parts } = outer;
  const around = parts.find(({ place }) => contains(place, inner.place));
  if (around === undefined) {
    if (parts.some(({ place }) => contains(inner.place, place) && place.end > place.start)) return;
    parts.splice(parts.findLastIndex(({ place }) => place.start <= inner.place.start) + 1, 0, inner);
  } else if (around.parts.length > 0) insert(around, inner);
}

function explainReplacement({ tex: { machine } }: Reading, replacement: CompiledReplacement): Explanation {
  const { text, regex } = replacement;
  const { engine } = machine;
  /** Letters, others and spaces are all just text, unless `\c` gives them their catcode. */
  const categoryOf = (piece: Piece): string | undefined => {
    if (piece.kind !== "token" || isControlSequence(piece.token)) return undefined;
    const letter = CATEGORY_LETTERS[catcodeOf(piece.token)];
    const { start } = text.rangeOf(piece.span);
    const isForced = /\\c\s*[A-Z]\s*(\([^)]*)?$/.test(text.plain.slice(0, start).slice(-200));
    const isText = "LOS".includes(letter) || (letter === "A" && charOf(piece.token) > "\x7f");
    return isText && !isForced && !text.plain.startsWith("\\c", start) ? "" : letter;
  };
  const isPrintable = (piece: Piece): boolean =>
    piece.kind === "token" && charOf(piece.token) >= " " && !holdsParameter(text, text.rangeOf(piece.span));
  const wordsOf = (run: readonly Piece[]): string => {
    const [piece] = run;
    if (piece.kind === "name")
      return piece.gives === "cs" ? "the command whose name is" : "the value of the variable whose name is";
    if (piece.kind === "submatch") {
      if (piece.group === 0) return "the whole match";
      return regex?.text.parameters.length === 0 && piece.group > regex.groups
        ? `nothing, as there is no group ${piece.group}`
        : `what group ${piece.group} matched`;
    }
    if (isControlSequence(piece.token))
      return `the command ${quote(`\\${readable(engine, machine.names.name(piece.token))}`)}`;
    const chars = run.map((each) => (each.kind === "token" ? charOf(each.token) : "")).join("");
    const letter = categoryOf(piece);
    const category = letter && `, with catcode ${catcodeOf(piece.token)} (${CATEGORY_NAMES[letter]})`;
    return characterWords(engine, chars) + category;
  };
  const together = (a: Piece, b: Piece): boolean =>
    categoryOf(a) !== undefined && categoryOf(a) === categoryOf(b) && isPrintable(a) && isPrintable(b);
  const sequence = (pieces: readonly Piece[]): Explanation[] =>
    runs(pieces, together).map((run) => {
      const range = text.rangeOf(across(run[0].span, run[run.length - 1].span));
      return node(text, range, wordsOf(run), run[0].kind === "name" ? sequence(run[0].pieces) : []);
    });
  const words = replacement.pieces.length === 0 ? "a replacement that deletes the match" : "a replacement";
  return node(text, text.rangeOf(), words, sequence(replacement.pieces));
}

export function explanationsOf(reading: Reading): Explanation[] {
  const breakdown = reading.texts.find((each) => each.breakdown)?.breakdown;
  if (breakdown !== undefined) throw breakdown;
  return [
    ...reading.regexes.map((regex) => explainRegex(reading, regex)),
    ...reading.replacements.map((replacement) => explainReplacement(reading, replacement)),
  ];
}
