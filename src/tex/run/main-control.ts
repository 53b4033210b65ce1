import { meaningAsRead, nextUnexpandable, withInput } from "../expand";
import { AbandonedCall } from "../macro-call";
import { meaningOf, type Meaning, type Prefixes } from "../meaning";
import { detokenize } from "../print";
import { Catcode, END_OF_INPUT, catcodeOf, charOf, type Token, type Tokens } from "../token";
import { MATH_SHIFT, beginGroup, endGroup, insertMissing, isInMath } from "./groups";
import { Unsupported, guess, known, type Interpreter } from "./job";
import { meaningText } from "./meaning-text";
import { integerCell, nextNonBlankNonRelax, scanInt, scanOptionalEquals } from "./scan";
import { scanText } from "./scan-tokens";

const NO_PREFIXES: Prefixes = { global: false, long: false, protected: false };

/** Expands and executes the input to its end. */
export function mainControl(tex: Interpreter): void {
  for (let token = nextUnexpandable(tex); token !== END_OF_INPUT; token = nextUnexpandable(tex)) {
    tex.countStep();
    try {
      execute(tex, token, meaningAsRead(tex, token));
    } catch (error) {
      if (!(error instanceof AbandonedCall)) throw error;
    }
  }
}

/** Executes a user's code for a command that needs its effect at once. */
export function executeTokens(tex: Interpreter, tokens: Tokens): void {
  withInput(tex, tokens, () => mainControl(tex));
}

function execute(tex: Interpreter, token: Token, meaning: Meaning | undefined): void {
  if (meaning?.kind === "character") executeCharacter(tex, token, meaning.token);
  else if (meaning?.kind === "chardef" && meaning.isMath) typesetSymbol(tex, token);
  else if (meaning?.kind === "chardef") typesetCode(tex, meaning.value);
  else if (meaning?.kind === "primitive" && meaning.execute) meaning.execute(tex, token);
  else if (meaning?.kind === "primitive" && meaning.name === "endcsname")
    tex.error({ text: "Extra \\endcsname." });
  else assign(tex, known(tex, token), meaning, NO_PREFIXES);
}

/** Carries out the command if it is an assignment, and says whether it was. */
export function assign(
  tex: Interpreter,
  token: Token,
  meaning: Meaning | undefined,
  prefixes: Prefixes,
): boolean {
  if (meaning?.kind === "length") throw new Unsupported("assignments to math lengths");
  if (meaning?.kind === "primitive" && meaning.assign) meaning.assign(tex, prefixes, token);
  else if (meaning?.kind === "primitive" && meaning.tokens) {
    const cell = meaning.tokens(tex);
    scanOptionalEquals(tex);
    cell.set?.(scanTokensValue(tex, token), prefixes.global);
  } else {
    const cell = integerCell(tex, meaning);
    if (cell?.set === undefined) return false;
    scanOptionalEquals(tex);
    cell.set(scanInt(tex), prefixes.global);
    if (meaning?.kind === "count") checkEndOfNumber(tex);
  }
  tex.input.back(tex.job.afterAssignment ?? END_OF_INPUT);
  tex.job.afterAssignment = undefined;
  return true;
}

/** Of expl3's protected functions, these do nothing that depends on an integer before something unexpandable. */
const END_NUMBERS = /^(regex|tl|str|seq|int|prop|cs|msg|iow)_|^[^:]*$/;

/** In search of more digits TeX expands the function after a number, before it assigns the number. */
function checkEndOfNumber(tex: Interpreter): void {
  const { top } = tex.input;
  const meaning =
    top?.source === "to be read again" && top.position === 0 ? meaningOf(tex, top.tokens[0]) : undefined;
  if (meaning?.kind === "primitive" && meaning.standsForMacro && !END_NUMBERS.test(meaning.name))
    guess(tex, `what \\${meaning.name} does to a number that no space or \\relax ends`);
}

function scanTokensValue(tex: Interpreter, caller: Token): Tokens {
  const token = nextNonBlankNonRelax(tex);
  const meaning = meaningAsRead(tex, token);
  if (meaning?.kind === "primitive" && meaning.tokens) return meaning.tokens(tex).get();
  tex.input.back(token);
  return scanText(tex, caller);
}

export function typesetCode(tex: Interpreter, code: number): void {
  tex.job.page.add(code <= tex.engine.maxCharCode ? String.fromCodePoint(code) : "?");
}

/** A math symbol is typeset as its name. */
function typesetSymbol(tex: Interpreter, token: Token): void {
  if (isInMath(tex)) tex.job.page.add(detokenize(tex, [token]));
  else insertMissing(tex, MATH_SHIFT, "$", token);
}

export function cannotUse(tex: Interpreter, meaning: Meaning): void {
  const mode = isInMath(tex) ? "math" : tex.job.page.inParagraph ? "horizontal" : "vertical";
  tex.error({ text: `You can't use \`${meaningText(tex, meaning)}' in ${mode} mode.` });
}

function executeCharacter(tex: Interpreter, token: Token, character: Token): void {
  const { page } = tex.job;
  switch (catcodeOf(character)) {
    case Catcode.beginGroup:
      return beginGroup(tex, "simple");
    case Catcode.endGroup:
      return endGroup(tex, "simple", token);
    case Catcode.mathShift:
      return shiftMath(tex, token);
    case Catcode.alignment:
      if (tex.job.endCell.value) return tex.job.endCell.value();
      return tex.error({ text: `Misplaced alignment tab character ${charOf(character)}.` });
    case Catcode.parameter:
      return cannotUse(tex, { kind: "character", token: character });
    case Catcode.superscript:
    case Catcode.subscript:
      return isInMath(tex) ? page.add(charOf(character)) : insertMissing(tex, MATH_SHIFT, "$", token);
    case Catcode.space:
      return page.addSpace();
    default:
      return page.add(charOf(character));
  }
}

function takeMathShift(tex: Interpreter): boolean {
  const next = tex.input.next();
  const isShift = catcodeOf(next) === Catcode.mathShift;
  if (!isShift) tex.input.back(next);
  return isShift;
}

function shiftMath(tex: Interpreter, token: Token): void {
  if (isInMath(tex)) {
    if (tex.job.groups.at(-1)?.isDisplay) takeMathShift(tex);
    return endGroup(tex, "math shift", token);
  }
  tex.job.page.add("");
  beginGroup(tex, "math shift", takeMathShift(tex));
}

export function endParagraph(tex: Interpreter, token: Token): void {
  const { job } = tex;
  if (isInMath(tex)) return insertMissing(tex, MATH_SHIFT, "$", token);
  if (job.page.inParagraph) job.errorsInParagraph = 0;
  job.page.endParagraph(job.transcript.terminal.text.length);
}
