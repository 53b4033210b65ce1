// Reads pasted code as a package's file is read, while the machine runs it under the catcodes of a document.
import { AFTER_SUBJECT } from "../../api/l3regex";
import { EXPL3_CATCODES } from "../../tex/catcodes";
import { toEngineText } from "../../tex/engine";
import type { Machine } from "../../tex/machine";
import { watch } from "../../tex/run/watch";
import { RegisterTable } from "../../tex/save-stack";
import {
  Catcode,
  END_OF_INPUT,
  RIGHT_BRACE,
  SPACE,
  charOf,
  codeOf,
  type Token,
  type Tokens,
} from "../../tex/token";
import { Tokenizer } from "../../tex/tokenizer";
import type { Edit } from "../request";
import type { Syntax } from "../source/read-code";
import { isMark, type Unknowns } from "./unknowns";

/** As many as a function has arguments, for a call that was pasted without its last ones. */
const END_MARKS = 6;

export function endMarks(tex: Machine): Token[] {
  return Array<Token>(END_MARKS).fill(tex.cs(AFTER_SUBJECT));
}

/** The machine as its tokenizer is to see it. A catcode that the code assigns holds for reading too. */
export function readingView(tex: Machine, { regime, catcodes: changes }: Syntax): Machine {
  const initial = new Map(regime === "expl3" ? EXPL3_CATCODES : []);
  for (const [char, catcode] of Object.entries(changes)) initial.set(codeOf(char), catcode);
  const catcodes = new RegisterTable<number>(tex.saveStack, (code) =>
    isMark(code) ? Catcode.other : (initial.get(code) ?? tex.catcodes.get(code)),
  );
  watch(tex.catcodes, { set: (code, catcode, global) => catcodes.set(code, catcode, global) });
  const endLineChar = {
    get value() {
      const ignoresSpaces = catcodes.get(codeOf(" ")) === Catcode.ignored;
      return ignoresSpaces && tex.endLineChar.value === codeOf("\r") ? codeOf(" ") : tex.endLineChar.value;
    },
  };
  return Object.create(tex, { catcodes: { value: catcodes }, endLineChar: { value: endLineChar } });
}

export interface Source {
  readonly code: string;
  /** A piece with a digit is a parameter. */
  readonly edits: readonly Edit[];
  readonly openBraces: number;
}

function withMarks(tex: Machine, { code, edits }: Source, unknowns: Unknowns): string {
  let [text, done] = ["", 0];
  for (const { start, end, piece } of edits.toSorted((a, b) => a.start - b.start)) {
    text += toEngineText(tex.engine, code.slice(done, start));
    text += /\d/.test(piece) ? charOf(unknowns.markOf(piece)) : piece;
    done = end;
  }
  return text + toEngineText(tex.engine, code.slice(done));
}

export class CodeReader extends Tokenizer {
  /** The last is next. */
  private waiting: Token[] = [];
  private ending: Tokens;

  constructor(
    view: Machine,
    source: Source,
    private readonly unknowns: Unknowns,
    private readonly argumentFor: (parameter: string) => Tokens,
  ) {
    super(view, withMarks(view, source, unknowns), "file");
    this.ending = [...Array<Token>(source.openBraces).fill(RIGHT_BRACE), ...endMarks(view)];
  }

  override next(): Token {
    while (this.waiting.length === 0) {
      const token = super.next();
      const parameter = token === END_OF_INPUT ? undefined : this.unknowns.nameOf(token);
      if (parameter !== undefined) this.waiting = this.argumentFor(parameter).toReversed();
      else if (token !== END_OF_INPUT || this.ending.length === 0) return token;
      else [this.waiting, this.ending] = [this.ending.toReversed(), []];
    }
    return this.waiting.pop() as Token;
  }

  /** What is left, if no catcode changes. The end of the last line is no part of it. */
  rest(): Token[] {
    const copy: CodeReader = Object.assign(Object.create(CodeReader.prototype), this);
    [copy.waiting, copy.ending] = [[...this.waiting], []];
    const tokens: Token[] = [];
    for (let token = copy.next(); token !== END_OF_INPUT; token = copy.next()) tokens.push(token);
    return tokens.at(-1) === SPACE && this.waiting.length < tokens.length ? tokens.slice(0, -1) : tokens;
  }
}
