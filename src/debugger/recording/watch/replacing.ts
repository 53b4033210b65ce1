import { tokenNotation } from "../../../api/token-list";
import type { Query } from "../../../l3regex/functions/query";
import type { Observer, ReplacementProgress } from "../../../l3regex/observer";
import type { Span } from "../../../l3regex/regex";
import type { Piece } from "../../../l3regex/replace/replacement";
import type { Tokens } from "../../../tex/token";
import type { Place, Range } from "../format";
import type { EventFields } from "../tape";
import { categoryText, counted, quote, tokenText, tokensText } from "../words";
import type { Context } from "./context";

function readingMacro(tag: string, char: string): string {
  if (tag === "lbrace" || tag === "rbrace") return `\\__regex_replacement_${tag}:N`;
  if (tag === "normal") return "\\__regex_replacement_normal:n";
  if ("cgu".includes(char)) return `\\__regex_replacement_${char}:w`;
  return /\d/.test(char) ? "\\__regex_replacement_put_submatch:n" : "\\__regex_replacement_escaped:N";
}

function groupWords(group: number): string {
  return group === 0 ? "the whole match" : `group ${group}`;
}

/** Records the compiling of a replacement, and its use at each match. */
export class ReplaceWatcher implements Observer {
  private open = { names: 0, categories: 0 };
  private match!: { query: Query; zeroth: number };
  private matchesReached = 0;

  constructor(private readonly context: Context) {}

  begin(place: Place): void {
    this.open = { names: 0, categories: 0 };
    const text = "Compiles the replacement, only now that matching is over; unescaped spaces are dropped.";
    this.context.tape.add({
      phase: "replace",
      kind: "source",
      macro: "\\__regex_replacement:n",
      text,
      place,
    });
  }

  replacementRead(
    { pieces, names, categories }: ReplacementProgress,
    span: Span,
    tag: string,
    char: string,
  ): void {
    const { sources, tape } = this.context;
    const place = sources.place(span);
    const last = pieces.at(-1);
    const piece = last !== undefined && sources.placeOf(last) === undefined ? last : undefined;
    const effect = piece
      ? this.pieceEffect(piece, names.length > 0)
      : this.effect(names.length, categories.length);
    const element = piece && { place: sources.place(piece.span), text: this.pieceWords(piece) };
    if (piece && element) sources.remember(piece, element.place);
    const text = `${quote(sources.textAt(element?.place ?? place))} ${effect}.`;
    tape.registers.set("l__regex_replacement_csnames_int", names.length);
    if (element) tape.edit.at("elements").push(element);
    tape.add({ phase: "replace", kind: "character", macro: readingMacro(tag, char), text, place });
    this.open = { names: names.length, categories: categories.length };
  }

  matchReached(query: Query, zeroth: number, output: Tokens): void {
    this.match = { query, zeroth };
    const range = { start: query.submatches.prev.get(zeroth), end: query.submatches.begin.get(zeroth) };
    const match = `match ${++this.matchesReached}`;
    this.copy(output, { macro: "\\__regex_replacement_do_one_match:n", range }, (added) =>
      added.length === 0
        ? `Goes on to ${match}, with no token to keep before it.`
        : `Keeps the ${counted(added.length, "token")} before ${match}.`,
    );
  }

  pieceExpanded(piece: Piece, output: Tokens): void {
    const { sources, tex } = this.context;
    const place = sources.placeOf(piece);
    const quoted = (added: string[]): string =>
      added.length > 0 ? quote(tokensText(tex.engine, added)) : "empty";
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
    const { query, zeroth } = this.match;
    return {
      start: query.submatches.begin.get(zeroth + group),
      end: query.submatches.end.get(zeroth + group),
    };
  }

  private pieceWords(piece: Piece): string {
    const { tex } = this.context;
    if (piece.kind === "submatch") return groupWords(piece.group);
    if (piece.kind === "name")
      return `the ${piece.gives === "cs" ? "control sequence" : "value"} of that name`;
    const token = tokenNotation(tex, piece.token);
    return `${quote(tokenText(tex.engine, token))}, ${categoryText(token[0])}`;
  }

  private pieceEffect(piece: Piece, inName: boolean): string {
    if (!inName) return `stands for ${this.pieceWords(piece)}`;
    return piece.kind === "token" ? "goes into the name" : `puts ${this.pieceWords(piece)} into the name`;
  }

  private effect(names: number, categories: number): string {
    if (names > this.open.names) return "opens the name of a control sequence or a variable";
    if (categories > this.open.categories) return "sets the catcode of the characters up to the parenthesis";
    return categories < this.open.categories ? "ends the characters whose catcode is set" : "adds nothing";
  }

  /** An event for what the output has gained. */
  private copy(
    output: Tokens,
    fields: Pick<EventFields, "macro" | "place" | "range">,
    describe: (added: string[]) => string,
  ): void {
    const { tape, tex } = this.context;
    const added = output.slice(tape.snapshot.output.length).map((token) => tokenNotation(tex, token));
    const written = tape.edit.at("output");
    for (const token of added) written.push(token);
    tape.add({ phase: "replace", kind: "copy", ...fields, text: describe(added) });
  }
}
