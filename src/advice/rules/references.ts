// What a text relies on and is not there: a group, a variable, a backslash before an operator.
import type { Piece } from "../../l3regex/replace/replacement";
import { isVariable, type Part } from "../parts";
import type { Compiled, CompiledRegexText, CompiledReplacement } from "../reading";
import { counted, harmless, quote } from "../words";
import { suspect, type Rule, type Suspicion } from "./rule";

export function allPieces(pieces: readonly Piece[]): Piece[] {
  return pieces.flatMap((piece) => [piece, ...(piece.kind === "name" ? allPieces(piece.pieces) : [])]);
}

function submatches({ text, pieces, regex }: CompiledReplacement): Suspicion[] {
  if (regex === undefined || regex.breakdown !== undefined) return [];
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

function undefinedVariables({ text, variables }: Compiled): Suspicion[] {
  return variables
    .filter(({ isDefined }) => !isDefined)
    .map((variable) => {
      const effect = variable.isRegex ? "LaTeX breaks down" : "LaTeX reports an error and takes it as empty";
      const cause = `${quote(harmless(`\\${variable.name}`))} is not defined, so ${effect}`;
      return suspect("undefined-variable", text, variable, cause);
    });
}

function needsToken(part: Part): boolean {
  const { element, branches } = part;
  if (!("quantifier" in element) || element.quantifier.min === 0 || isVariable(part)) return false;
  return element.kind === "class" || branches.every((branch) => branch.some(needsToken));
}

function anchors({ text, allBranches }: CompiledRegexText): Suspicion[] {
  return allBranches.flatMap((parts) => {
    const [first, last] = [parts.findIndex(needsToken), parts.findLastIndex(needsToken)];
    return parts.flatMap((part, index) => {
      const { element, source } = part;
      if (element.kind !== "assertion" || isVariable(part) || first < 0) return [];
      if (!(element.test === "A" ? first < index : element.test === "Z" && index < last)) return [];
      const [where, side] = element.test === "A" ? ["start", "before"] : ["end", "after"];
      const cause = `${quote(source)} tests for the ${where} of the subject, but a token must come ${side} it`;
      return suspect("impossible-anchor", text, part, cause, {
        piece: source.length === 1 ? `\\${source}` : undefined,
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
      const isFullStop = /^\w \w \.( [a-z]){3,4}( \\[Zz]| \$)?$|\\d\S* \. \\d/.test(around);
      return isFullStop
        ? suspect("unescaped-dot", text, part, cause, { piece: "\\.", certainty: "doubt" })
        : [];
    }),
  );
}

export const referenceRule: Rule = ({ regexes, replacements, texts }) => [
  ...replacements.flatMap(submatches),
  ...texts.flatMap(undefinedVariables),
  ...regexes.flatMap(anchors),
  ...regexes.flatMap(dots),
];
