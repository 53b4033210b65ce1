// Finds where the regex of a search is written, by comparing its tokens with those of the regexes in the sources.
import { unlessRefused } from "../../advice/reading";
import { writtenRegexes, type WrittenRegex } from "../../advice/source/file";
import { L3Regex } from "../../api/l3regex";
import type { EngineName } from "../../tex/engine";
import type { Place } from "./log";
import type { Case, Replayed } from "./replay";
import type { Source } from "./sources";
import { spelling } from "./variables";

export interface Written extends WrittenRegex {
  readonly in: Source;
  /** The spellings of the stretches between its parameters. */
  readonly pieces: readonly string[];
  readonly replacementPieces?: readonly string[];
}

interface Pair {
  readonly regex?: unknown;
  readonly replacement?: unknown;
}

/** Each definition around a text halves its `#`. */
function spelt(tokens: unknown): string {
  return Array.isArray(tokens) ? spelling(tokens).replace(/#+/g, "#") : "";
}

/** A parameter may stand for anything. */
function fits(pieces: readonly string[], text: string): boolean {
  if (pieces.length === 1) return pieces[0] === text;
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  let end = first.length;
  for (const piece of pieces.slice(1, -1)) {
    const start = text.indexOf(piece, end);
    if (start < 0) return false;
    end = start + piece.length;
  }
  return text.startsWith(first) && text.slice(end).endsWith(last);
}

function isAround({ in: { file }, firstLine, lastLine }: Written, place: Place | undefined): boolean {
  return place?.file === file && firstLine <= place.line && place.line <= lastLine;
}

class WrittenRegexes {
  private readonly all: Written[];
  /** Documents repeat their calls a lot. */
  private readonly fitting = new Map<string, Written[]>();

  constructor(sources: readonly Source[], engine: EngineName) {
    this.all = sources.flatMap((source) =>
      writtenRegexes(source.text, { fileName: source.file }).flatMap((written) => {
        const piecesOf = (text: string | undefined): string[] | undefined =>
          text === undefined
            ? undefined
            : unlessRefused(() =>
                spelt(new L3Regex({ engine, ...written.syntax }).tokenize(text).toArray()).split(
                  /(?<!\\)#[1-9]/,
                ),
              );
        const pieces = piecesOf(written.source);
        // A regex that is all parameter is written by whoever calls the macro.
        if (pieces === undefined || (pieces.length > 1 && pieces.join("") === "")) return [];
        return { ...written, in: source, pieces, replacementPieces: piecesOf(written.replacement) };
      }),
    );
  }

  /** For each of its regexes, all places that nothing tells apart. */
  of({ testCase, compiled }: Replayed): Written[] {
    const pairs: readonly Pair[] = "cases" in testCase ? testCase.cases : [testCase];
    const place = compiled ? compiled.place : testCase.where;
    const found = pairs.flatMap(({ regex, replacement }) => {
      const preferences: ((written: Written) => boolean)[] = [
        (written) => isAround(written, place),
        ({ variable }) => variable === compiled?.name,
        ({ replacementPieces }) =>
          replacementPieces === undefined || fits(replacementPieces, spelt(replacement)),
        ({ pieces }) => pieces.length === 1,
        (written) => !written.in.isGenerated,
      ];
      return preferences.reduce(
        (left, test) => (left.length > 1 && left.some(test) ? left.filter(test) : left),
        this.candidates(compiled ? undefined : testCase.op, spelt(regex)),
      );
    });
    return [...new Set(found)];
  }

  private candidates(op: string | undefined, text: string): Written[] {
    const key = `${op} ${text}`;
    const known = this.fitting.get(key);
    if (known !== undefined) return known;
    const found = this.all.filter(
      (each) =>
        (each.op === op && fits(each.pieces, text)) ||
        (each.op === undefined && `\\${each.variable}` === text),
    );
    this.fitting.set(key, found);
    return found;
  }
}

/** Gives each call its `written`. The result has the calls of each regex. */
export function placeRegexes(
  calls: readonly Replayed[],
  sources: readonly Source[],
  engine: EngineName,
): Map<Written, Case[]> {
  const regexes = new WrittenRegexes(calls.length > 0 ? sources : [], engine);
  const uses = new Map<Written, Case[]>();
  for (const call of calls) {
    const found = regexes.of(call);
    for (const written of found)
      if (!uses.get(written)?.push(call.testCase)) uses.set(written, [call.testCase]);
    const places = new Map(found.map(({ in: { file }, line }) => [`${file}:${line}`, { file, line }]));
    if (places.size > 0) call.testCase.written = [...places.values()];
  }
  return uses;
}
