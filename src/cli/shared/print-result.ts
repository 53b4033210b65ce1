import type { L3Regex } from "../../api/l3regex";
import type { ExtractResult, MatchCaseResult, Result, TokensResult } from "../../api/results";
import type { TokenList } from "../../api/token-list";
import type { Request } from "../../protocol/schema";
import { fromEngineText } from "../../tex/engine";
import { detokenize, printable } from "../../tex/print";
import { Catcode, catcodeOf, charCodeOf, charToken, type Token } from "../../tex/token";
import { tokenTable } from "./token-table";

/** How tokens are printed: as TeX source, as their bare characters, or one a line with their catcodes. */
export type Style = "source" | "string" | "table";

/** As `\detokenize`, but that a parameter character is not doubled. */
function asString({ machine, packed }: TokenList): string {
  const undoubled = (token: Token): Token =>
    catcodeOf(token) === Catcode.parameter ? charToken(charCodeOf(token), Catcode.other) : token;
  return fromEngineText(machine.engine, detokenize(machine, packed.map(undoubled)));
}

/** Source has line ends only for a space and the `\par`s after it, which this spells out. */
function asSourceLine(list: TokenList): string {
  return list.toString().replace(/\n(\n+)/g, (_, pars: string) => ` ${"\\par ".repeat(pars.length)}`);
}

function tokenLines(list: TokenList, style: Style): string[] {
  if (style === "table") return tokenTable(list);
  return [style === "string" ? asString(list) : list.toString()];
}

function itemLines(items: readonly TokenList[], style: Style): string[] {
  if (style !== "table") return items.map(style === "string" ? asString : asSourceLine);
  return items.flatMap((item, index) => [
    ...(index > 0 ? [""] : []),
    `item ${index + 1}`,
    ...tokenTable(item),
  ]);
}

export function resultLines(tex: L3Regex, request: Request, result: Result, style: Style): string[] {
  const {
    tokens,
    items,
    case: caseNumber,
  } = result as Partial<TokensResult & ExtractResult & MatchCaseResult>;
  if (tokens !== undefined) return tokenLines(tokens, style);
  if (items !== undefined) return itemLines(items, style);
  const { engine } = tex.machine;
  const value = fromEngineText(engine, printable(String(caseNumber ?? result), engine.name));
  // The result has no tokens, but those of the subject may explain it.
  if (style !== "table" || request.subject === undefined) return [value];
  return [...tokenTable(tex.tokenize(request.subject)), "", value];
}
