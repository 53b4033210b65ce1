// Tokenizes a file without running it, following the changes of catcodes that can be seen from outside.
import { EXPL3_CATCODES, documentCatcode, type Regime } from "../../tex/catcodes";
import { Machine } from "../../tex/machine";
import { Catcode, braceStep, catcodeOf, codeOf, isControlSequence } from "../../tex/token";
import { PlacingTokenizer, type PlacedToken } from "../typed-text";

export interface Syntax {
  readonly regime: Regime;
  /** Changes on top of the regime. */
  readonly catcodes: Readonly<Record<string, number>>;
}

export interface CodeToken extends PlacedToken {
  /** Of a control sequence. */
  readonly name: string | undefined;
  readonly syntax: Syntax;
}

/** The names in `\char_set_catcode_…:N`, by catcode. */
const CATCODE_NAMES =
  "escape group_begin group_end math_toggle alignment end_line parameter math_superscript math_subscript ignore space letter other active comment invalid".split(
    " ",
  );
const CHARACTER = String.raw`\\?(?<char>\^\^.|(?<=\\).|[^ \\])`;
const CODE = String.raw`(?:\x60${CHARACTER}|(?<code>\d+))`;
/** A command that sets a catcode, and what follows it. */
const ASSIGNMENTS: readonly (readonly [name: RegExp, rest: RegExp])[] = [
  [/^catcode$/, new RegExp(String.raw`^ *${CODE} *=? *(?<value>\d+|\\active)`)],
  [/^char_set_catcode:nn$/, new RegExp(String.raw`^ *\{ *${CODE} *\} *\{ *(?<value>\d+) *\}`)],
  [/^char_set_catcode_(\w+):n$/, new RegExp(String.raw`^ *\{ *${CODE} *\}`)],
  [/^(?:char_set_catcode_(\w+):N|@make(other))$/, new RegExp(`^ *(?!\\{)${CHARACTER}`)],
];
const TAKES_TWO_NAMES = /^(let|ifx)$|:NN/;
const TAKES_A_NAME =
  /^([gex]?def|ifdefined|string|noexpand|(re)?newcommand|providecommand)$|^(cs|exp_not|token).*:N/;
const VERBATIM_ENVIRONMENT = /^ *\{([A-Za-z]*(?:verbatim|listing|minted|comment)[A-Za-z]*\*?)\}/i;
const VERBATIM_ARGUMENT = /^\*?(?:\[[^\]]*\])?([^\s\\{}A-Za-z]).*?\1/;

/** Whether the token after these two is only named, as in `\let\off\ExplSyntaxOff`. */
function isOperand(beforeLast: string, last: string): boolean {
  return TAKES_TWO_NAMES.test(beforeLast) || TAKES_TWO_NAMES.test(last) || TAKES_A_NAME.test(last);
}

class LenientMachine extends Machine {
  override error(): void {}
}

class CodeReader {
  private readonly tex = new LenientMachine({ engine: "xetex" });
  private readonly tokenizer: PlacingTokenizer;
  /** What holds again after each open brace, and after each `\begingroup` outside braces. */
  private readonly braces: Syntax[] = [];
  private readonly groups: Syntax[] = [];
  /** How many more groups the text in the open braces ends than it begins. */
  private endedInBraces = 0;

  constructor(
    private readonly text: string,
    private syntax: Syntax,
  ) {
    this.tokenizer = new PlacingTokenizer(this.tex, text, "file");
    this.use(syntax);
  }

  *tokens(): Generator<CodeToken> {
    let [beforeLast, last] = ["", ""];
    for (const { token, start, end } of this.tokenizer.tokens()) {
      const { syntax } = this;
      const name = isControlSequence(token) ? this.tex.names.name(token) : undefined;
      if (name !== undefined && !isOperand(beforeLast, last)) {
        // It goes with its operands, or it would seem to take what follows.
        if (this.braces.length === 0 && this.assignsCatcode(name)) continue;
        this.obey(name, end);
      } else if (braceStep(token) > 0) this.braces.push(syntax);
      else if (braceStep(token) < 0) this.closeBrace();
      else if (name === undefined) this.recover(start);
      beforeLast = last;
      last = name ?? "";
      yield { token, start, end, name, syntax };
    }
  }

  /** If this line is not a command, a change of catcodes was undone where that could not be seen. */
  private recover(start: number): void {
    if (this.tokenizer.tokenStart > 0 || !this.text.startsWith("\\ExplSyntaxOn", start)) return;
    this.braces.length = 0;
    this.use({ regime: "expl3", catcodes: {} });
  }

  private use(syntax: Syntax): void {
    const { catcodes, engine, endLineChar } = this.tex;
    const changed = [
      ...Object.keys(this.syntax.catcodes).map(codeOf),
      ...EXPL3_CATCODES.map(([code]) => code),
    ];
    for (const code of changed) catcodes.set(code, documentCatcode(engine, code));
    endLineChar.set(codeOf("\r"));
    if (syntax.regime === "expl3") this.tex.explSyntaxOn();
    for (const [char, catcode] of Object.entries(syntax.catcodes)) catcodes.set(codeOf(char), catcode);
    this.syntax = syntax;
  }

  private restore(syntax: Syntax | undefined): void {
    if (syntax !== undefined && syntax !== this.syntax) this.use(syntax);
  }

  private closeBrace(): void {
    this.restore(this.braces.pop());
    if (this.braces.length > 0) return;
    // As in `\lowercase{\endgroup …}`.
    if (this.endedInBraces > 0 && this.groups.at(-1)?.regime === this.syntax.regime)
      this.restore(this.groups.pop());
    this.endedInBraces = 0;
  }

  private setCatcode(char: string, catcode: number): void {
    this.use({ ...this.syntax, catcodes: { ...this.syntax.catcodes, [char]: catcode } });
  }

  private setRegime(regime: Regime): void {
    const kept = Object.entries(this.syntax.catcodes).filter(
      ([char]) => !EXPL3_CATCODES.some(([code]) => code === codeOf(char)),
    );
    this.use({ regime, catcodes: Object.fromEntries(kept) });
  }

  /** Braces mostly hold a definition, whose commands do not act while it is read. */
  private obey(name: string, end: number): void {
    const { tokenizer, braces } = this;
    const isOutside = braces.length === 0;
    const rest = (): string => tokenizer.line.slice(tokenizer.position);
    if (name === "ExplSyntaxOn") this.setRegime("expl3");
    else if (/^ProvidesExpl(Package|Class|File)$/.test(name)) {
      this.setRegime("expl3");
      braces.fill(this.syntax);
    } else if (name === "ExplSyntaxOff" && braces.at(-1)?.regime !== "expl3") this.setRegime("document");
    else if (/^(begingroup|bgroup|group_begin:)$/.test(name)) {
      if (isOutside) this.groups.push(this.syntax);
      else this.endedInBraces--;
    } else if (/^(endgroup|egroup|group_end:)$/.test(name)) {
      if (isOutside) this.restore(this.groups.pop());
      else this.endedInBraces++;
    } else if (name === "verb" || name === "lstinline")
      tokenizer.position += VERBATIM_ARGUMENT.exec(rest())?.[0].length ?? 0;
    else if (!isOutside) return;
    else if (name === "makeatletter") this.setCatcode("@", Catcode.letter);
    else if (name === "makeatother") this.setCatcode("@", Catcode.other);
    else if (name === "begin") {
      const [, environment] = VERBATIM_ENVIRONMENT.exec(rest()) ?? [];
      if (environment !== undefined) tokenizer.readVerbatimUntil(`\\end{${environment}}`);
    } else if (name === "endinput" || name === "file_input_stop:") {
      const isConditional = /^(\s|%.*\n)*\\(fi|else)/.test(this.text.slice(end, end + 200));
      if (tokenizer.tokenStart === 0 && !isConditional) tokenizer.endAfterLine();
    }
  }

  private assignsCatcode(name: string): boolean {
    if (!/catcode|^@makeother$/.test(name)) return false;
    const rest = this.tokenizer.line.slice(this.tokenizer.position);
    for (const [command, operands] of ASSIGNMENTS) {
      const [named, found] = [command.exec(name), operands.exec(rest)];
      if (named === null || found === null) continue;
      const { char, code, value } = found.groups as Partial<Record<string, string>>;
      const catcode =
        value === undefined
          ? CATCODE_NAMES.indexOf(named[1] ?? named[2])
          : value[0] === "\\"
            ? Catcode.active
            : Number(value);
      const target =
        char === undefined ? Number(code) : char.length === 3 ? codeOf(char[2]) ^ 64 : codeOf(char);
      this.tokenizer.position += found[0].length;
      if (target < 128 && catcode in CATCODE_NAMES) this.setCatcode(String.fromCharCode(target), catcode);
      return true;
    }
    return false;
  }
}

export function codeTokens(text: string, syntax: Syntax): Generator<CodeToken> {
  return new CodeReader(text, syntax).tokens();
}

export function readCode(text: string, syntax: Syntax): CodeToken[] {
  return [...codeTokens(text, syntax)];
}

export function isParameterSign(token: CodeToken | undefined): boolean {
  return token !== undefined && catcodeOf(token.token) === Catcode.parameter;
}
