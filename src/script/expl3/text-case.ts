// Changing case one character at a time, with Unicode's mappings and no rules of any one language.
import { fromEngineText, toEngineText } from "../../tex/engine";
import { withInput } from "../../tex/expand";
import { Unsupported } from "../../tex/run/job";
import {
  Catcode,
  END_OF_INPUT,
  SPACE,
  braceStep,
  catcodeOf,
  charCodeOf,
  charOf,
  charToken,
  codeOf,
  isControlSequence,
  type Token,
  type Tokens,
} from "../../tex/token";
import { call, expandable, unexpanded, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { withLetters } from "./int-conversion";
import { expandText, nameIfCommand, readKept } from "./text";

/** From this release on, title case goes by words and by Unicode's letters, and lowers nothing. */
export const WORDS_SINCE = "2023-10-23";
/** From this release on, pdfTeX gets an accent command for the capital of U+01F0. */
const CARON_J_SINCE = "2023-04-19";

type Case = "upper" | "lower" | "title";
/** `word` leaves the rest of a word as it is, and `text` all the rest. */
type Mode = Case | "word" | "text";

/** The letters that have a title case of their own. */
const TITLE_LETTERS = [..."ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ"];

/** LaTeX misses a title case of several characters that equals the upper case. Georgian has none. */
function titleCase(char: string): string {
  const own = TITLE_LETTERS.find((letter) => letter.toLowerCase() === char.toLowerCase());
  const upper = char.toUpperCase();
  if (own || [...upper].length === 1) return own ?? (/[ა-ჿ]/.test(char) ? char : upper);
  const title = upper.replace(/(?<=\p{Lu}.*)\p{Lu}/gu, (later) =>
    later === "Ι" ? "\u0345" : later.toLowerCase(),
  );
  return title === upper ? char : title;
}

export const MAPPINGS: Readonly<Record<Case | "fold", (char: string) => string>> = {
  upper: (char) => char.toUpperCase(),
  lower: (char) => char.toLowerCase(),
  // Lower-case Cherokee folds to its capital, and the dotless i stays.
  fold: (char) =>
    /[ᏸ-ᏽꭰ-ꮿ]/.test(char)
      ? char.toUpperCase()
      : char === "ı"
        ? char
        : [...char.toLowerCase().toUpperCase()].map(MAPPINGS.lower).join(""),
  title: titleCase,
};

/** Applies a mapping to the characters of a string. Under pdfTeX, bytes that are not UTF-8 stay as they are. */
export function changeString(
  { engine }: Expl3Interpreter,
  text: string,
  change: (char: string) => string,
): string {
  return text.replace(engine.unicode ? /./gsu : /[\xc2-\xf4][\x80-\xbf]+|[a-z]/gi, (unit) => {
    const chars = [...fromEngineText(engine, unit)];
    return chars.length === 1 ? toEngineText(engine, change(chars[0])) : unit;
  });
}

/** The commands for letters that have a capital under the same name in capitals. */
const LETTER_COMMAND = /^(aa|ae|dh|dj|ij|l|ng|o|oe|ss|th|AA|AE|DH|DJ|IJ|L|NG|O|OE|SS|TH)$/;

class CaseChanger {
  private readonly pieces: Tokens[] = [];

  /** `afterCapital` is the mode once title case has met its letter, and `afterSpace` the one after a space. */
  constructor(
    private readonly tex: Expl3Interpreter,
    private readonly afterCapital: Mode,
    private readonly afterSpace?: Mode,
  ) {}

  change(text: Tokens, mode: Mode): Tokens {
    withInput(this.tex, text, () => this.changeGroup(mode));
    return this.pieces.flat();
  }

  private changeGroup(mode: Mode): void {
    const { tex, pieces } = this;
    for (let token = tex.input.next(); token !== END_OF_INPUT; token = tex.input.next()) {
      if (braceStep(token) !== 0 || token === SPACE) {
        pieces.push([token]);
        if (braceStep(token) < 0) return;
        if (token !== SPACE) this.changeGroup(mode === "word" ? "text" : mode);
        if (token === SPACE && mode !== "text") mode = this.afterSpace ?? mode;
        else if (mode === "title") mode = this.afterCapital;
      } else if (mode === "word" || mode === "text") pieces.push([token]);
      else if (this.changeToken(token, mode) && mode === "title") mode = this.afterCapital;
    }
  }

  /** Says whether the token began a letter. */
  private changeToken(token: Token, to: Case): boolean {
    const { tex, pieces } = this;
    const kept = readKept(tex, token);
    const name = nameIfCommand(tex, token);
    if (kept === undefined && !isControlSequence(token)) return this.changeCharacter(token, to);
    const isDotless = /^[ij]$/.test(name);
    if (isDotless && to !== "lower") pieces.push(withLetters(name.toUpperCase()));
    else if (!LETTER_COMMAND.test(name)) pieces.push(kept ?? [token]);
    else pieces.push([tex.cs(to === "lower" ? name.toLowerCase() : name.toUpperCase())]);
    return isDotless || LETTER_COMMAND.test(name);
  }

  /** The token, or under pdfTeX all the bytes of the character that it begins. */
  private readCharacter(first: Token): Tokens {
    const code = charCodeOf(first);
    const length = this.tex.engine.unicode || code < 0xc2 ? 1 : code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
    const tokens = [first];
    while (tokens.length < length) {
      const token = this.tex.input.next();
      if (isControlSequence(token) || charCodeOf(token) >> 6 !== 2)
        throw new Unsupported("changing the case of a torn character");
      tokens.push(token);
    }
    return tokens;
  }

  private isLetterToken(token: Token): boolean {
    return (
      token !== END_OF_INPUT &&
      (catcodeOf(token) === Catcode.letter ||
        (catcodeOf(token) === Catcode.active && charCodeOf(token) > 0x80))
    );
  }

  private isLetterNext(): boolean {
    const token = this.tex.input.next();
    this.tex.input.back(token);
    return this.isLetterToken(token);
  }

  private changeCharacter(first: Token, to: Case): boolean {
    const { tex, pieces } = this;
    const tokens = this.readCharacter(first);
    const char = fromEngineText(tex.engine, tokens.map(charOf).join(""));
    const changed = char === "Σ" && to === "lower" && !this.isLetterNext() ? "ς" : MAPPINGS[to](char);
    if (char === "ǰ" && to !== "lower" && !tex.engine.unicode && tex.release >= CARON_J_SINCE)
      pieces.push(call(tex, "v", withLetters("J")));
    else if (
      changed === char ||
      (tokens.length === 1 && (catcodeOf(first) === Catcode.active || char.startsWith("^^")))
    )
      pieces.push(tokens);
    else {
      // Only the first character of the result takes over the category, and a byte of UTF-8 does not.
      const keepsCategory = tokens.length === 1;
      const codes = [...toEngineText(tex.engine, changed)].map(codeOf);
      const catcodeFor = (code: number, index: number): number =>
        index === 0 && keepsCategory ? catcodeOf(first) : tex.catcodes.get(code);
      pieces.push(codes.map((code, index) => charToken(code, catcodeFor(code, index))));
    }
    return tex.release < WORDS_SINCE ? tokens.length > 1 || this.isLetterToken(first) : /^\p{L}$/u.test(char);
  }
}

function changeText(tex: Expl3Interpreter, text: Tokens, name: string): Tokens {
  if (name === "upper" || name === "lower") return new CaseChanger(tex, name).change(text, name);
  if (name === "all") return new CaseChanger(tex, "word", "title").change(text, "title");
  if (tex.release < WORDS_SINCE)
    return new CaseChanger(tex, name === "first" ? "text" : "lower").change(text, "title");
  return new CaseChanger(tex, "text", "text").change(
    name === "first" ? text : changeText(tex, text, "lower"),
    "title",
  );
}

export function textBindings(): readonly Expl3Binding[] {
  const changes = {
    uppercase: "upper",
    lowercase: "lower",
    titlecase: "title",
    titlecase_first: "first",
    titlecase_all: "all",
  };
  return [
    expandable("text_expand:n", (tex, tokens) => unexpanded(tex, expandText(tex, tokens))),
    ...Object.entries(changes).map(([name, change]) =>
      expandable(`text_${name}:n`, (tex, tokens) =>
        unexpanded(tex, changeText(tex, expandText(tex, tokens), change)),
      ),
    ),
  ];
}
