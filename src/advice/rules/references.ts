// What a text relies on and is not there: a group, a variable, a backslash before an operator.
import type { Piece } from "../../l3regex/replace/replacement";
import { isVariable, type Part } from "../parts";
import type { Compiled, CompiledRegexText, CompiledReplacement, Reading } from "../reading";
import { counted, harmless, quote } from "../words";
import { suspect, type Rule, type Suspicion } from "./rule";

export function allPieces(pieces: readonly Piece[]): Piece[] {
  return pieces.flatMap((piece) => [piece, ...(piece.kind === "name" ? allPieces(piece.pieces) : [])]);
}

function submatches({ text, pieces, regex }: CompiledReplacement): Suspicion[] {
  if (regex === undefined || regex.breakdown !== undefined || regex.text.parameters.length > 0) return [];
  return allPieces(pieces).flatMap((piece) => {
    if (piece.kind !== "submatch") return [];
    const range = text.rangeOf(piece.span);
    if (piece.group > regex.groups) {
      const has = regex.groups === 0 ? "no group that captures" : `only ${counted(regex.groups, "group")}`;
      const remedy = regex.groups === 0 && piece.group === 1 ? { piece: "\\0" } : {};
      return suspect(
        "missing-submatch",
        text,
        range,
        `there is no submatch ${piece.group}: its regex has ${has}`,
        remedy,
      );
    }
    const [written, number] = /^\\([1-9]\d)/.exec(text.plain.slice(range.start)) ?? [];
    if (written === undefined || Number(number) > regex.groups) return [];
    const cause = `${quote(written)} is submatch ${number[0]} and the digit ${number[1]}`;
    return suspect("missing-submatch", text, { ...range, end: range.end + 1 }, cause, {
      piece: `\\g{${number}}`,
    });
  });
}

function variables({ circumstances }: Reading, { role, text, variables }: Compiled): Suspicion[] {
  return variables.flatMap((variable) => {
    const { name, isRegex, isDefined } = variable;
    const shown = quote(harmless(`\\${name}`));
    const [, type] = /_(regex|tl|str)$/.exec(name) ?? [];
    const holdsRegex = isDefined ? variable.holdsRegex : type === undefined ? isRegex : type === "regex";
    if (role === "regex" && holdsRegex !== isRegex) {
      const cause = holdsRegex
        ? `${shown} holds a regex, but ${quote("\\u")} matches the very tokens of a variable: ${quote("\\ur")} uses its regex`
        : `${shown} holds no compiled regex, which ${quote("\\ur")} needs: ${quote("\\u")} matches its tokens`;
      const piece = text.at(variable).replace(/^\\u\s*r?/, holdsRegex ? "\\ur" : "\\u");
      return suspect("wrong-variable", text, variable, cause, {
        piece,
        certainty: holdsRegex ? "certain" : undefined,
      });
    }
    if (isDefined || circumstances.isExcerpt) return [];
    const effect = isRegex ? "LaTeX breaks down" : "LaTeX reports an error and takes it as empty";
    return suspect("undefined-variable", text, variable, `${shown} is not defined, so ${effect}`);
  });
}

function needsToken(part: Part): boolean {
  const { element, branches } = part;
  if (!("quantifier" in element) || element.quantifier.min === 0 || isVariable(part)) return false;
  return element.kind === "class" || branches.every((branch) => branch.some(needsToken));
}

function anchors({ characters }: Reading, { text, allBranches }: CompiledRegexText): Suspicion[] {
  if (text.parameters.length > 0) return [];
  return allBranches.flatMap((parts) => {
    const [first, last] = [parts.findIndex(needsToken), parts.findLastIndex(needsToken)];
    const lastToken = parts.findLastIndex(({ element }) => "quantifier" in element);
    return parts.flatMap((part, index) => {
      const { element, source } = part;
      if (element.kind !== "assertion" || isVariable(part)) return [];
      // In `$.*$` nothing must come after the first sign, but nothing can.
      const isImpossible =
        element.test === "A" ? first >= 0 && first < index : element.test === "Z" && index < last;
      if (!isImpossible && !(source === "$" && index < lastToken && parts.at(-1)?.source === "$")) return [];
      const [where, side] = element.test === "A" ? ["start", "before"] : ["end", "after"];
      const cause = `${quote(source)} tests for the ${where} of the subject, but a token ${isImpossible ? "must" : "is to"} come ${side} it`;
      // As in `$x$`, a sign at the end may close a formula, if the subject has that many.
      const closers = source !== "$" ? [] : parts.slice(lastToken).filter((each) => each.source === "$");
      const signs = parts.filter((each) => each.source === "$").length;
      const isFormula =
        (characters === undefined || characters.split("$").length > signs) &&
        !/^(\^|\\A)$/.test(parts[0].source);
      // After `.*` or a line end, it is a habit from regexes that know lines.
      const isCertain =
        characters === undefined && closers.length === 0 && !/\.[*+]|\\[nrsv]/.test(text.plain);
      return suspect("impossible-anchor", text, part, cause, {
        piece: source.length === 1 ? `\\${source}` : undefined,
        edits: isFormula ? closers.map(({ start, end }) => ({ start, end, piece: "\\$" })) : [],
        certainty: isCertain ? "certain" : undefined,
      });
    });
  });
}

/** As in `name.pdf` and `\d+.\d+`. */
function dots({ text, allBranches }: CompiledRegexText): Suspicion[] {
  const cause = `${quote(".")} matches any token, and not only a full stop`;
  const sources = (parts: readonly Part[]): string => parts.map(({ source }) => source).join(" ");
  return allBranches.flatMap((parts) =>
    parts.flatMap((part, index) => {
      if (part.source !== ".") return [];
      const around = `${sources(parts.slice(Math.max(index - 2, 0), index))} . ${sources(parts.slice(index + 1, index + 6))}`;
      const isFullStop = /^\w \w \.( [a-z]){3,4}( \\[Zz]| \$)?$|\\d\S* \. \\d|^w w \. \w/.test(around);
      return isFullStop
        ? suspect("unescaped-dot", text, part, cause, { piece: "\\.", certainty: "doubt" })
        : [];
    }),
  );
}

export const referenceRule: Rule = (reading) => [
  ...reading.replacements.flatMap(submatches),
  ...reading.texts.flatMap((compiled) => variables(reading, compiled)),
  ...reading.regexes.flatMap((regex) => [...anchors(reading, regex), ...dots(regex)]),
];
