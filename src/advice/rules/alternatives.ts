// Alternatives that are empty, that repeat, or that an anchor does not reach.
import { escaped, opensGroup } from "../lexemes";
import { isVariable, itemsOf, type Part } from "../parts";
import type { CompiledRegexText, Reading } from "../reading";
import type { Range } from "../request";
import { quote } from "../words";
import { narrowing, suspect, type Rule, type Suspicion } from "./rule";

/** `(|s)` and `(s|)` make a part optional, unless they are all that the regex asks for. */
function isOptionalPart(part: Part, { branches }: CompiledRegexText): boolean {
  const isAll = branches.flat().every((each) => each === part || each.element.kind === "assertion");
  return !isAll && part.branches.length === 2 && part.branches.some(({ length }) => length > 0);
}

function emptyAlternatives(reading: Reading, regex: CompiledRegexText): Suspicion[] {
  const { text, lexemes, allBranches, parts } = regex;
  if (allBranches.every(({ length }) => length > 0)) return [];
  const isMeant = ({ start }: Range): boolean => {
    const group = parts.find((part) => part.start < start && start < part.end);
    return group !== undefined && isOptionalPart(group, regex);
  };
  const outside = lexemes.filter(({ inClass }) => inClass === undefined);
  const bars = outside.flatMap((bar, index) => {
    const [before, after] = [outside[index - 1], outside[index + 1]];
    const isFirst = before === undefined || opensGroup(before);
    const isLast = after === undefined || after.source === ")";
    const isDouble = [before, after].some((each) => each?.source === "|");
    const isSecond = before?.source === "|";
    return bar.source === "|" && (isFirst || isLast || isDouble) && !isMeant(bar)
      ? { ...bar, isFirst, isLast, isSecond }
      : [];
  });
  // As in `|` and `|(.*)|`.
  const enclose = bars.some(({ isFirst }) => isFirst) && bars.some(({ isLast }) => isLast);
  const areText = enclose || reading.characters?.includes("|");
  const cause = `${quote("|")} has an empty alternative beside it, which matches anywhere`;
  return bars
    .filter(({ isFirst, isLast, isSecond }) => areText || isFirst || isLast || isSecond)
    .map((bar) => suspect("empty-alternative", text, bar, cause, { piece: areText ? escaped("|") : "" }));
}

/** If the two are all there is, as in `\s*|\s*`, the bar between them is meant as a character. */
function repeatedAlternatives({ text, branches, parts }: CompiledRegexText): Suspicion[] {
  return [branches, ...parts.map((part) => part.branches)].flatMap((choices) => {
    const spelled = choices.map((each) => each.map(({ source }) => source).join(" "));
    // An option sets apart what is spelled alike.
    const index = /\(\?-?i/.test(text.plain)
      ? -1
      : spelled.findIndex((each, at) => each && spelled.indexOf(each) < at);
    if (index < 0 || text.parameters.length > 0) return [];
    const [{ start }, { end }] = [choices[index][0], choices[index][choices[index].length - 1]];
    const bar = text.plain.lastIndexOf("|", start);
    const cause = `the alternative ${quote(text.at({ start, end }))} is there already`;
    return choices.length === 2
      ? suspect("repeated-member", text, { start: bar, end: bar + 1 }, cause, { piece: escaped("|") })
      : suspect("repeated-member", text, { start: bar, end }, cause, { piece: "" });
  });
}

function isAnchor(part: Part | undefined, test: "A" | "Z"): boolean {
  if (part?.element.kind === "group")
    return part.branches.some((parts) => isAnchor(parts.at(test === "A" ? 0 : -1), test));
  return part?.element.kind === "assertion" && part.element.test === test;
}

/** Whether a branch asks for more than blanks and punctuation, which are what is trimmed from the ends. */
function hasSubstance(parts: readonly Part[]): boolean {
  return parts.some(
    (part) =>
      isVariable(part) ||
      part.branches.some(hasSubstance) ||
      itemsOf(part.element).some((item) =>
        item.kind === "equal"
          ? /[\p{L}\d]/u.test(String.fromCodePoint(item.code))
          : item.kind === "range" ||
            (item.kind === "property" && !/_[hsv]$|space|blank|punct/.test(item.name)),
      ),
  );
}

function looseAnchors(reading: Reading, regex: CompiledRegexText): Suspicion[] {
  const { text } = regex;
  const [only] = regex.branches;
  const branches = regex.branches.length === 1 && only.length === 1 ? only[0].branches : regex.branches;
  if (branches.length < 2 || branches.some(({ length }) => length === 0)) return [];
  const [first, last] = [branches[0], branches[branches.length - 1]];
  const [starting, ending] = (["A", "Z"] as const).map((test) =>
    branches.filter((parts) => isAnchor(parts.at(test === "A" ? 0 : -1), test)),
  );
  const [opening, closing] = [first[0], last[last.length - 1]];
  if (starting.some((parts) => parts !== first) || ending.some((parts) => parts !== last)) return [];
  const anchors = [...starting.map(() => opening), ...ending.map(() => closing)];
  if (anchors.some(({ element }) => element.kind !== "assertion")) return [];
  const bodies = [...starting.map(() => first.slice(1)), ...ending.map(() => last.slice(0, -1))];
  if (bodies.some(({ length }) => length === 0) || !bodies.some(hasSubstance)) return [];
  const spelled = new Set(bodies.map((parts) => parts.map(({ source }) => source).join("")));
  const deletes = reading.replacements.some((each) => each.regex === regex && each.pieces.length === 0);
  if (branches.length === 2 && anchors.length === 2 && (spelled.size === 1 || deletes)) return [];
  const start = (starting.length > 0 ? first[1] : opening).start;
  const { end } = ending.length > 0 ? last[last.length - 2] : closing;
  const held = anchors.map(
    (anchor) => `${quote(anchor.source)} holds only for the ${anchor === opening ? "first" : "last"}`,
  );
  const inner = text.typed.slice(start, end);
  const range = { start: opening.start, end: closing.end };
  const piece = `${text.typed.slice(range.start, start)}(?:${inner})${text.typed.slice(end, range.end)}`;
  return [suspect("loose-anchor", text, range, `of these alternatives, ${held.join(", and ")}`, { piece })];
}

export const alternativeRule: Rule = (reading) =>
  reading.regexes
    .flatMap((regex) => [
      ...emptyAlternatives(reading, regex),
      ...repeatedAlternatives(regex),
      ...looseAnchors(reading, regex),
    ])
    .map(narrowing);
