import { tokenNotation } from "../../../api/notation";
import { item } from "../../../expl3/intarray";
import { escapeUse } from "../../../l3regex/escape/escape";
import type { Pair } from "../../../l3regex/escape/stream";
import { findMacro, withObserver, type Macro } from "../../../l3regex/macro";
import {
  caseReplacementAux,
  replacement,
  replacementApply,
  replacementEscaped,
} from "../../../l3regex/replace/compile";
import { replacementNormal, replacementSet } from "../../../l3regex/replace/compile";
import { replacementLbrace, replacementRbrace } from "../../../l3regex/replace/cs";
import { Expansion } from "../../../l3regex/replace/expansion";
import { assemble, fragmentsOf, type Placed } from "../../../l3regex/replace/fragments";
import { queryBefore, replacementDoOneMatch } from "../../../l3regex/replace/query";
import type { Instance, Piece } from "../../../l3regex/replace/replacement";
import { putSubmatch } from "../../../l3regex/replace/submatch";
import { Derailment } from "../../../tex/errors";
import type { Token, Tokens } from "../../../tex/token";
import type { Place, Range } from "../format";
import type { EventFields } from "../tape";
import { categoryText, counted, quote } from "../../../advice/words";
import { tokenText, tokensText } from "../words";
import type { Context } from "./context";
import { nameOf } from "./hooks";

const READERS = [replacementNormal, replacementEscaped, replacementLbrace, replacementRbrace];

function readingMacro({ reader, char }: Pair): Macro {
  if (reader !== replacementEscaped) return READERS.find((each) => each === reader) ?? replacementNormal;
  return findMacro(`__regex_replacement_${char}:w`) ?? (/\d/.test(char) ? putSubmatch : replacementEscaped);
}

function groupWords(group: number): string {
  return group === 0 ? "the whole match" : `group ${group}`;
}

/** Records the compiling of a replacement, and its use at each match. */
export class ReplaceWatcher {
  private whole!: Place;
  private pair!: Pair;
  private before = { names: 0, categories: 0, fragments: 0 };
  private entry = 0;
  private matchesReached = 0;

  constructor(private readonly context: Context) {
    const { r, on, sources } = context;
    on.before(replacementApply, (_, text) => (this.whole = sources.add("replacement", text)));
    on.after(escapeUse, () => on.caller === replacementApply && this.begin());
    for (const reader of READERS) {
      on.before(reader, () => {
        if (on.caller === replacementApply) [this.pair, this.before] = [r.stream.value.last, this.progress()];
      });
      on.after(reader, () => on.caller === replacementApply && this.characterRead());
    }
    for (const use of [replacementSet, caseReplacementAux] as Macro<[readonly Piece[]]>[]) {
      on.before(use, (pieces) => {
        if (on.caller === replacementApply)
          for (const piece of pieces) sources.remember(piece, sources.place(piece.span));
      });
    }
    on.after(replacementDoOneMatch, ([out]) => this.matchReplaced(out.at(-1) as Instance));
  }

  private progress(): { names: number; categories: number; fragments: number } {
    const { replacementCsnames, replacementCategories, build } = this.context.r;
    return {
      names: replacementCsnames.value,
      categories: replacementCategories.value.length,
      fragments: build.value.length,
    };
  }

  private begin(): void {
    const text = "Compiles the replacement, only now that matching is over; unescaped spaces are dropped.";
    this.context.add({
      phase: "replace",
      kind: "source",
      macro: nameOf(replacement),
      text,
      place: this.whole,
    });
  }

  /** The piece that the last fragment of the list completes. */
  private completedBy(list: readonly Placed[]): Piece | undefined {
    let first = list.length;
    let open = 0;
    do {
      const { kind } = list[--first];
      open += Number(kind === "closeName") - Number(kind === "openName");
    } while (open > 0);
    return assemble(this.context.r, list.slice(first))[0];
  }

  private characterRead(): void {
    const { r, sources, tape, add } = this.context;
    const { names, categories, fragments } = this.progress();
    const place = sources.place({ start: this.pair.start, end: r.stream.value.position });
    const piece = fragments > this.before.fragments ? this.completedBy(fragmentsOf(r).value) : undefined;
    const effect = piece ? this.pieceEffect(piece, names > 0) : this.effect(names, categories);
    const element = piece && { place: sources.place(piece.span), text: this.pieceWords(piece) };
    const text = `${quote(sources.textAt(element?.place ?? place))} ${effect}.`;
    if (element) tape.edit.at("elements").push(element);
    add({ phase: "replace", kind: "character", macro: nameOf(readingMacro(this.pair)), text, place });
  }

  private matchReplaced({ pieces, entry }: Instance): void {
    const { r } = this.context;
    this.entry = entry;
    const range = { start: item(r.submatchPrev, entry), end: item(r.submatchBegin, entry) };
    const match = `match ${++this.matchesReached}`;
    const kept = this.preview((out) => queryBefore(r, out.tokens, entry));
    this.copy(kept, { macro: nameOf(replacementDoOneMatch), range }, (added) =>
      added.length === 0
        ? `Goes on to ${match}, with no token to keep before it.`
        : `Keeps the ${counted(added.length, "token")} before ${match}.`,
    );
    for (const piece of pieces)
      this.pieceExpanded(
        piece,
        this.preview((out) => out.expandPiece(piece, entry)),
      );
  }

  /** LaTeX expands the result once it is complete. This tries a part now, and leaves any error for then. */
  private preview(expand: (out: Expansion) => void): Token[] {
    const { r } = this.context;
    const { report } = r;
    const out = new Expansion(r, []);
    r.report = () => undefined;
    try {
      r.saveStack.inGroup(() => withObserver(r, undefined, () => expand(out)));
    } catch (error) {
      if (!(error instanceof Derailment)) throw error;
    } finally {
      r.report = report;
    }
    return out.tokens;
  }

  private pieceExpanded(piece: Piece, output: Tokens): void {
    const { sources, r } = this.context;
    const place = sources.placeOf(piece);
    const quoted = (added: string[]): string =>
      added.length > 0 ? quote(tokensText(r.engine, added)) : "empty";
    if (piece.kind === "submatch") {
      const fields = { macro: "\\__regex_query_submatch:n", place, range: this.rangeOf(piece.group) };
      return this.copy(
        output,
        fields,
        (added) => `Inserts ${groupWords(piece.group)}, which is ${quoted(added)}.`,
      );
    }
    const isValue = piece.kind === "name" && piece.gives !== "cs";
    const macro = piece.kind === "token" ? "do_one_match:n" : `exp_not:${isValue ? "V" : "N"}`;
    this.copy(output, { macro: `\\__regex_replacement_${macro}`, place, range: this.rangeOf(0) }, (added) =>
      piece.kind === "token"
        ? `Inserts ${this.pieceWords(piece)}.`
        : `Inserts ${this.pieceWords(piece)}, which is ${quoted(added)}.`,
    );
  }

  private rangeOf(group: number): Range {
    const { submatchBegin, submatchEnd } = this.context.r;
    return { start: item(submatchBegin, this.entry + group), end: item(submatchEnd, this.entry + group) };
  }

  private pieceWords(piece: Piece): string {
    const { r } = this.context;
    if (piece.kind === "submatch") return groupWords(piece.group);
    if (piece.kind === "name")
      return `the ${piece.gives === "cs" ? "control sequence" : "value"} of that name`;
    const token = tokenNotation(r, piece.token);
    return `${quote(tokenText(r.engine, token))}, ${categoryText(token[0])}`;
  }

  private pieceEffect(piece: Piece, inName: boolean): string {
    if (!inName) return `stands for ${this.pieceWords(piece)}`;
    return piece.kind === "token" ? "goes into the name" : `puts ${this.pieceWords(piece)} into the name`;
  }

  private effect(names: number, categories: number): string {
    if (names > this.before.names) return "opens the name of a control sequence or a variable";
    if (categories > this.before.categories)
      return "sets the catcode of the characters up to the parenthesis";
    return categories < this.before.categories ? "ends the characters whose catcode is set" : "adds nothing";
  }

  /** An event for tokens that the output gains. */
  private copy(
    output: Tokens,
    fields: Pick<EventFields, "macro" | "place" | "range">,
    describe: (added: string[]) => string,
  ): void {
    const { tape, r } = this.context;
    const added = output.map((token) => tokenNotation(r, token));
    const written = tape.edit.at("output");
    for (const token of added) written.push(token);
    this.context.add({ phase: "replace", kind: "copy", ...fields, text: describe(added) });
  }
}
