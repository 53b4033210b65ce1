// Compiles the replacement text.
import { msgError, msgExpandableError, type MessageText } from "../../expl3/msg";
import { Derailment } from "../../tex/errors";
import { checkHardLimit } from "../../tex/limits";
import { appendDigit } from "../../tex/numexpr";
import { CONTROL_SEQUENCE, Catcode, SPACE, charOf, charToken, codeOf, isDefinable } from "../../tex/token";
import type { Token, Tokens } from "../../tex/token";
import {
  charIfAlphanumeric,
  escapeUse,
  isDigit,
  type Tagged,
  type TaggedStream,
  type Tagger,
} from "../escape";
import type { RegexMachine } from "../machine";
import { messages } from "../messages";
import { CATEGORY_LETTERS, catcodeOfLetter, type Span } from "../regex";
import type { NameResult, Piece, Replacement } from "./replacement";

type Tag = "normal" | "escaped" | "lbrace" | "rbrace";

const TAGGER: Tagger<Tag> = {
  unescaped: (char) => (char === "{" ? "lbrace" : char === "}" ? "rbrace" : "normal"),
  escaped: () => "escaped",
  raw: "normal",
};

interface OpenName {
  readonly gives: NameResult;
  readonly start: number;
  readonly outerPieces: Piece[];
}

class Compiler {
  pieces: Piece[] = [];
  /** The `\c{` and `\u{` that are open, innermost last. */
  readonly names: OpenName[] = [];
  /** The catcodes of the `\cX(` that are open. */
  readonly categories: number[] = [];
  /** Where the piece that is being compiled began. */
  start = 0;

  constructor(
    readonly tex: RegexMachine,
    readonly stream: TaggedStream<Tag>,
    readonly capturingGroup: number,
  ) {}

  spanFrom(start: number): Span {
    return { start, end: this.stream.peek().start };
  }

  /** @macro \__regex_replacement_put:n \__regex_peek_replacement_put:n */
  put(token: Token): void {
    this.pieces.push({ kind: "token", token, span: this.spanFrom(this.start) });
  }

  error(message: MessageText): void {
    msgError(this.tex, message);
  }
}

/**
 * `capturingGroup` is the regex's number of groups, the whole match included.
 * @macro \__regex_replacement:n \__regex_replacement_set:n
 */
export function compileReplacement(tex: RegexMachine, text: Tokens, capturingGroup: number): Replacement {
  tex.observer?.enter?.("\\__regex_replacement:n");
  const replacement = replacementApply(tex, text, capturingGroup);
  tex.observer?.leave?.("\\__regex_replacement:n");
  return replacement;
}

/** @macro \__regex_replacement_apply:Nn */
export function replacementApply(tex: RegexMachine, text: Tokens, capturingGroup: number): Replacement {
  tex.observer?.compiling?.("replacement", text);
  const c = new Compiler(tex, escapeUse(tex, TAGGER, text), capturingGroup);
  tex.piece = () => c.spanFrom(c.start);
  for (let next = c.stream.next(); next.tag !== "end"; next = c.stream.next()) compileCharacter(c, next);
  if (c.names.length > 0) c.error(messages.replacementMissingRbrace(c.names.length));
  while (c.names.length > 0) rightBrace(c);
  if (c.categories.length > 0) c.error(messages.replacementMissingRparen(c.categories.length));
  tex.piece = undefined;
  return c.pieces;
}

function compileCharacter(c: Compiler, { tag, char, start }: Tagged<Tag>): void {
  c.start = start;
  if (tag === "escaped") escaped(c, char);
  else if (tag === "lbrace") leftBrace(c);
  else if (tag === "rbrace") rightBrace(c);
  else normal(c, char);
  c.tex.observer?.replacementRead?.(c, c.spanFrom(start), tag, char);
}

/** @macro \__regex_replacement_normal:n */
function normal(c: Compiler, char: string): void {
  const category = c.categories.at(-1);
  if (c.names.length > 0) putCategory(c, Catcode.other, char);
  else if (category === undefined) putCategory(c, defaultCategory(c.tex, char), char);
  else if (char === ")") c.categories.pop();
  else putCategory(c, category, char);
}

/**
 * The catcode in force, if a token can have it.
 * @macro \__regex_replacement_normal_aux:N
 */
function defaultCategory(tex: RegexMachine, char: string): number {
  if (!tex.behaviours.replacementUsesCatcodes) return Catcode.other;
  if (char === " ") return Catcode.space;
  const catcode = tex.catcodes.get(codeOf(char));
  return catcode !== Catcode.escape && (CATEGORY_LETTERS[catcode] ?? "-") !== "-" ? catcode : Catcode.other;
}

/** @macro \__regex_replacement_escaped:N */
function escaped(c: Compiler, char: string): void {
  if (char === "g") escapeG(c);
  else if (char === "c") escapeC(c);
  else if (char === "u") escapeU(c);
  else if (isDigit(char)) putSubmatch(c, Number(char));
  else if (char === " " && !c.tex.behaviours.replacementUsesCatcodes) c.put(SPACE);
  else normal(c, char);
}

/** @macro \__regex_replacement_put_submatch:n \__regex_replacement_put_submatch_aux:n */
function putSubmatch(c: Compiler, group: number): void {
  if (group < c.capturingGroup) c.pieces.push({ kind: "submatch", group, span: c.spanFrom(c.start) });
  else if (c.tex.behaviours.submatchTooBigIsError) {
    msgExpandableError(c.tex, messages.submatchTooBig(group, c.capturingGroup - 1));
  }
}

/** @macro \__regex_replacement_g:w \__regex_replacement_g_digits:NN \__regex_replacement_error:NNN */
function escapeG(c: Compiler): void {
  const { stream } = c;
  if (!stream.accept("lbrace", "{")) return c.error(messages.replacementG());
  const isDigitNext = (): boolean => stream.peek().tag === "normal" && isDigit(stream.peek().char);
  if (!isDigitNext() && c.tex.behaviours.replacementCategoryGroups) {
    throw new Derailment("Missing number, treated as zero.", "In a replacement, a digit must follow \\g{.");
  }
  let group = 0;
  while (isDigitNext()) group = appendDigit(group, Number(stream.next().char), 10);
  if (stream.accept("rbrace", "}")) putSubmatch(c, group);
  else c.error(messages.replacementG());
}

/** @macro \__regex_replacement_c:w */
function escapeC(c: Compiler): void {
  if (c.stream.accept("lbrace", "{")) {
    const nested = c.tex.behaviours.nestedCsGivesValue ? "value" : "expansion";
    return beginName(c, c.names.length > 0 ? nested : "cs");
  }
  const { tag, char } = c.stream.peek();
  const catcode = tag === "normal" ? catcodeOfLetter(char) : undefined;
  if (catcode === undefined) return c.error(messages.replacementC(char));
  category(c, c.stream.next().char, catcode);
}

/** @macro \__regex_replacement_cu_aux:Nw */
function beginName(c: Compiler, gives: NameResult): void {
  checkHardLimit("nested groups", c.names.push({ gives, start: c.start, outerPieces: c.pieces }));
  c.pieces = [];
}

/** @macro \__regex_replacement_u:w */
function escapeU(c: Compiler): void {
  if (c.stream.accept("lbrace", "{")) beginName(c, "value");
  else c.error(messages.replacementU());
}

/** @macro \__regex_replacement_rbrace:N */
function rightBrace(c: Compiler): void {
  const name = c.names.pop();
  if (name === undefined) return normal(c, "}");
  const { gives, start, outerPieces } = name;
  const { pieces } = c;
  c.pieces = outerPieces;
  c.start = start;
  const characters = pieces.map((piece) =>
    piece.kind === "token" && !isDefinable(piece.token) ? piece.token : -1,
  );
  // A name that is spelled out is the same at every match.
  if (gives === "cs" && !characters.includes(-1)) c.put(c.tex.cs(characters.map(charOf).join("")));
  else c.pieces.push({ kind: "name", gives, pieces, span: c.spanFrom(start) });
}

/** @macro \__regex_replacement_lbrace:N */
function leftBrace(c: Compiler): void {
  if (c.names.length > 0 && c.tex.behaviours.leftBraceInNameIsError) c.error(messages.cuLbrace("u"));
  else normal(c, "{");
}

/**
 * What follows `\cX`: one character, or a group of them in parentheses.
 * @macro \__regex_replacement_cat:NNN
 */
function category(c: Compiler, letter: string, catcode: number): void {
  const { tag, char } = c.stream.peek();
  if (tag === "end") return c.error(messages.replacementCatcodeEnd());
  if (c.tex.behaviours.replacementCategoryGroups) {
    if (c.names.length > 0) return c.error(messages.replacementCatcodeInCs(letter));
    if (c.stream.accept("normal", "(")) return void c.categories.push(catcode);
    if (tag === "escaped" && charIfAlphanumeric(char)) c.error(messages.replacementCatcodeEscaped(char));
  }
  putCategory(c, catcode, c.stream.next().char);
}

/**
 * LaTeX makes the token by `\lowercase`, which cannot turn a space into character 0.
 * @macro \__regex_replacement_char:nNN \__regex_replacement_c_A:w \__regex_replacement_c_B:w
 * @macro \__regex_replacement_c_C:w \__regex_replacement_c_D:w \__regex_replacement_c_E:w
 * @macro \__regex_replacement_c_L:w \__regex_replacement_c_M:w \__regex_replacement_c_O:w
 * @macro \__regex_replacement_c_P:w \__regex_replacement_c_S:w \__regex_replacement_c_T:w
 * @macro \__regex_replacement_c_U:w
 */
function putCategory(c: Compiler, catcode: number, char: string): void {
  if (catcode === CONTROL_SEQUENCE) return c.put(c.tex.cs(char));
  if (catcode !== Catcode.space || char !== "\0") return c.put(charToken(codeOf(char), catcode));
  c.error(messages.replacementNullSpace());
  c.put(SPACE);
}
