import { the } from "../../tex/expand";
import { readArgument } from "../../tex/macro-call";
import { isExpandable, meaningOf } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { meaningText } from "../../tex/run/meaning-text";
import { Catcode, LEFT_BRACE, RIGHT_BRACE, braceStep, braced, catcodeOf } from "../../tex/token";
import { isControlSequence, isDefinable, stringTokens, type Token, type Tokens } from "../../tex/token";
import { checkDefined } from "../../expl3/checks";
import { contents } from "../../expl3/tl";
import { builtIn, command, unexpanded, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { digits } from "./int";
import { applyToRows, breakFunctions, breakPoint, inlineFunction, mapInline, type Row } from "./mapping";
import { lineCount, messageShowers } from "./show";
import * as analysis from "../../expl3/tl-analysis";

/** Before this release only `\show` added the final period, so the log had none. */
const PERIOD_SINCE = "2025-01-18";
const ETC = "\\ETC.)";

/** Balanced tokens that `o` and `x` expansion both turn into this one. */
function expandingTo(tex: Expl3Interpreter, token: Token): Tokens {
  if (braceStep(token) === 0) return unexpanded(tex, [token]);
  const [skip, end] = [tex.cs("if_false:"), tex.cs("fi:")];
  return braceStep(token) > 0
    ? [tex.cs("exp_after:wN"), token, skip, RIGHT_BRACE, end]
    : [skip, LEFT_BRACE, end, token];
}

/** The same when LaTeX peeks, where a plain character needs no guard. */
function peekedAs(tex: Expl3Interpreter, token: Token): Tokens {
  if (isDefinable(token))
    return [tex.cs("__kernel_exp_not:w"), tex.cs("exp_after:wN"), ...braced([tex.cs("exp_not:N"), token])];
  return braceStep(token) !== 0 || catcodeOf(token) === Catcode.parameter ? expandingTo(tex, token) : [token];
}

/** Code for src/expl3 that adds each token's three arguments to `rows`. With `once` it breaks after the first. */
function collector(
  tex: Expl3Interpreter,
  rows: Row[],
  guarded: typeof expandingTo,
  once = false,
): analysis.Analyzed {
  return (token, char, catcode) => {
    rows.push([guarded(tex, token), digits(char), stringTokens(catcode.toString(16).toUpperCase())]);
    return !once;
  };
}

function valueText(tex: Expl3Interpreter, token: Token): string {
  const meaning = meaningOf(tex, token);
  if (meaning === undefined || isExpandable(meaning)) return "";
  if (meaning.kind !== "primitive")
    return meaning.kind === "character" || meaning.kind === "length" ? "" : `=${the(tex, meaning)}`;
  return /^(toks|dimen|skip)\d/.test(meaning.name)
    ? `=${detokenize(tex, meaning.tokens?.(tex).get() ?? [])}`
    : "";
}

function describeToken(tex: Expl3Interpreter, token: Token): string {
  const [name, meaning] = [tokenToString(tex, token), meaningText(tex, meaningOf(tex, token))];
  if (!isDefinable(token)) return `${name} (${meaning})`;
  const chars = [
    ...`${name} (${isControlSequence(token) ? "control sequence" : "active character"}=${meaning}${valueText(tex, token)})`,
  ];
  const room = lineCount(tex) - 3;
  return chars.length > room ? chars.slice(0, room - ETC.length).join("") + ETC : chars.join("");
}

function describeList(tex: Expl3Interpreter, tokens: Tokens, name = ""): string {
  const lines = tokens.map((token) => `\n>  ${describeToken(tex, token)}`);
  return `The token list ${name}${tokens.length === 0 ? "is empty" : `contains the tokens:${lines.join("")}${tex.release < PERIOD_SINCE ? "" : "."}`}`;
}

function mapAnalysis(tex: Expl3Interpreter, tokens: Tokens, code: Tokens): Tokens {
  const rows: Row[] = [];
  analysis.mapInline(tex, tokens, collector(tex, rows, expandingTo));
  return mapInline(tex, "tl", rows, code, 3);
}

/** Runs the function on the next token of the input. The break point after that is dropped by the next round. */
function peekRound(tex: Expl3Interpreter, name: Token, cleanUp: Tokens): Tokens {
  const rows: Row[] = [];
  if (analysis.peekMapInline(tex, collector(tex, rows, peekedAs, true))) return cleanUp;
  const again = [tex.cs("__peek_analysis_loop:w"), name];
  return [...applyToRows([name], rows), ...again, ...breakPoint(tex, "peek_analysis", cleanUp)];
}

export function tlAnalysisBindings(): readonly Expl3Binding[] {
  return [
    ...messageShowers("tl_analysis", "n", (tex, tokens) => describeList(tex, tokens)),
    ...messageShowers("tl_analysis", "N", (tex, variable) =>
      checkDefined(tex, variable)
        ? describeList(tex, contents(tex, variable), `${tokenToString(tex, variable)} `)
        : undefined,
    ),
    command("tl_analysis_map_inline:nn", mapAnalysis),
    command("tl_analysis_map_inline:Nn", (tex, variable, code) =>
      mapAnalysis(tex, contents(tex, variable), code),
    ),
    command("peek_analysis_map_inline:n", (tex, code) => {
      const { name, cleanUp } = inlineFunction(tex, code, 3);
      return peekRound(tex, name, cleanUp);
    }),
    builtIn("__peek_analysis_loop:w", {
      execute(tex, caller) {
        const [[name], , , cleanUp] = Array.from({ length: 4 }, () => readArgument(tex, caller));
        tex.input.push(peekRound(tex, name ?? caller, cleanUp));
      },
    }),
    ...breakFunctions("peek_analysis"),
  ];
}
