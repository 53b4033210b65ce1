// `\u{…}`, which matches the tokens of a variable, and `\ur{…}`, which inserts a compiled regex.
import { msgError, msgExpandableError } from "../../expl3/msg";
import { csToStr, strCodes } from "../../expl3/str";
import { valueOf } from "../../expl3/tl";
import { Derailment } from "../../tex/errors";
import { checkHardLimit } from "../../tex/limits";
import { detokenize, tokenToString } from "../../tex/print";
import { catcodeOf, charCodeOf, isControlSequence, type Token, type Tokens } from "../../tex/token";
import { readRegex } from "../clean";
import { messages } from "../messages";
import { ONCE, type Element, type Item, type Regex } from "../regex";
import { Mode, type Compiler } from "./compiler";
import { compileRawError } from "./item";
import { checkRoomForGroup } from "./level";
import { compileQuantifier, isQuantifierNext } from "./quantifier";

/** @macro \__regex_compile_/u: \__regex_compile_u_brace:NNN */
export function compileU(c: Compiler): void {
  if (c.inClassOrCatcode) return compileRawError(c, "u");
  const isRegex = c.tex.behaviours.composedRegexes && c.stream.accept("raw", "r");
  if (!c.stream.accept("special", "{")) {
    msgError(c.tex, messages.uMissingLbrace());
    return c.putBackRaw(isRegex ? "ur" : "u");
  }
  const variable = c.tex.cs(uLoop(c));
  checkRoomForGroup(c);
  if (isRegex) urEnd(c, variable);
  else uEnd(c, variable);
}

/**
 * Reads the variable's name. An escaped letter or digit ends it too early.
 * @macro \__regex_compile_u_loop:NN
 */
function uLoop({ stream, tex }: Compiler): string {
  let name = "";
  while (!stream.accept("special", "}")) {
    const { tag, char } = stream.peek();
    if (tag === "escaped" || tag === "end") {
      msgError(tex, messages.uMissingRbrace());
      break;
    }
    const isForbidden = stream.isNext("special", "{") && tex.behaviours.leftBraceInNameIsError;
    stream.next();
    if (isForbidden) msgExpandableError(tex, messages.cuLbrace("u"));
    else name += char;
  }
  return name;
}

/** @macro \__regex_compile_ur_end: */
function urEnd(c: Compiler, variable: Token): void {
  const meaning = c.tex.meanings.get(variable);
  const tokens = meaning?.kind === "macro" ? meaning.body : [];
  checkHardLimit("tokens", (c.addedSize += tokens.length));
  const regex = readRegex(c.tex, tokens);
  if (regex === undefined) {
    throw new Derailment(
      "Use of \\__regex_compile_ur_aux:w doesn't match its definition.",
      `\\ur needs a regex variable, and ${tokenToString(c.tex, variable)} is not one.`,
    );
  }
  compileUr(c, withoutCaptures(regex));
}

function withoutCaptures(regex: Regex): Regex {
  return regex.map((branch) =>
    branch.map((element): Element => {
      if (element.kind === "group")
        return { ...element, type: "noCapture", regex: withoutCaptures(element.regex) };
      return element.kind === "class"
        ? { ...element, items: element.items.map(itemWithoutCaptures) }
        : element;
    }),
  );
}

function itemWithoutCaptures(item: Item): Item {
  if (item.kind === "cs") return { ...item, regex: withoutCaptures(item.regex) };
  return "items" in item ? { ...item, items: item.items.map(itemWithoutCaptures) } : item;
}

/**
 * Alternatives or a quantifier need a group. Anything else is spliced in.
 * @macro \__regex_compile_ur:n \__regex_compile_ur_aux:w
 */
function compileUr(c: Compiler, regex: Regex): void {
  putVariable(c, regex, regex.length > 1 || isQuantifierNext(c));
}

function putVariable(c: Compiler, regex: Regex, grouped: boolean): void {
  if (grouped) {
    const quantifier = compileQuantifier(c);
    return c.putElement({ kind: "group", type: "noCapture", regex, quantifier, span: c.spanFrom(c.start) });
  }
  const span = c.spanFrom(c.start);
  for (const element of regex[0]) c.putElement({ ...element, span });
}

/** @macro \__regex_compile_u_end: \__regex_compile_u_payload: */
function uEnd(c: Compiler, variable: Token): void {
  const value = valueOf(c.tex, variable);
  checkHardLimit("regex characters", (c.addedSize += value.length));
  const items = c.mode.value === Mode.outer ? uNotCs(c, value) : uInCs(c, value);
  const branch = items.map((item): Element => ({
    kind: "class",
    positive: true,
    items: [item],
    quantifier: ONCE,
  }));
  putVariable(c, [branch], c.tex.behaviours.composedRegexes && isQuantifierNext(c));
}

/**
 * In a name, the value counts as a string.
 * @macro \__regex_compile_u_in_cs: \__regex_compile_u_in_cs_aux:n
 */
function uInCs({ tex }: Compiler, value: Tokens): Item[] {
  return strCodes(detokenize(tex, value)).map((code) => ({ kind: "equal", caseless: false, code }));
}

/**
 * Elsewhere each token must match exactly, catcode included.
 * @macro \__regex_compile_u_not_cs:
 */
function uNotCs({ tex }: Compiler, value: Tokens): Item[] {
  return value.map((token) =>
    isControlSequence(token)
      ? { kind: "exactCs", names: [csToStr(tex, token)], otherSpaces: false }
      : { kind: "exact", catcode: catcodeOf(token), code: charCodeOf(token) },
  );
}
