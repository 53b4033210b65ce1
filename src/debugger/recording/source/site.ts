// The place in a macro from which a call was made: what a run knows of it, and how it is found in a text.

export interface Passage {
  readonly file: string;
  /** The number of its first line, from 1. */
  readonly line: number;
  readonly lines: readonly string[];
}

/** A stretch of one line. `index` is into the lines of its passage. */
export interface Mark {
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

export interface MarkedPassage extends Passage {
  readonly marks: readonly Mark[];
  /** The marks are candidates, one of which is the place. */
  readonly isUncertain: boolean;
}

/** Code that the original keeps in a register, a token list or an argument, cut at the part that is running. */
export interface HeldCode {
  /** As in `\toks6` or `#1`. */
  readonly holder: string;
  readonly before: string;
  readonly running: string;
  readonly after: string;
}

/** How to find the place in one of the two sources. */
export interface Directions {
  /** What stands there, if not the name of the inner macro. */
  readonly anchor?: string;
  /** Which of the places it is, provided that the text has just so many, if a number is given. */
  readonly choice?: readonly [index: number, of?: number];
}

/** All names are full ones. */
export interface Site {
  readonly macro: string;
  /** The macro whose declaration is running: another, if it was set equal to that. */
  readonly meaning: string;
  /** The macro that gave it a new definition, or else the release that did. */
  readonly definer?: string;
  readonly release?: string;
  /** The macro that it calls. The innermost frame calls none, but may be at its `start` or its `end`. */
  readonly inner?: string;
  readonly edge?: "start" | "end";
  /** At an event, that call or that end is what comes next. */
  readonly isAhead?: boolean;
  /** How often it calls that macro before this call, and after it. */
  readonly siblings?: readonly [before: number, after: number];
  readonly port?: Directions;
  readonly original?: Directions;
  /** The macro that has stored the code which makes the call, and where that is in it. */
  readonly through?: Site;
  /** The kind of the action that a state is running. */
  readonly action?: string;
  readonly code?: HeldCode;
}

/** For a macro that is looked up, and not running. */
export function siteOfName(macro: string): Site {
  return { macro, meaning: macro };
}

/** Sentences on what the frame is doing, and on why its code is not that of its declaration. */
export function siteText({ macro, meaning, definer, release, inner, edge, isAhead }: Site): string[] {
  return [
    inner && (isAhead ? `Next it calls ${inner}.` : `It is calling ${inner}.`),
    edge &&
      (edge === "start" ? "It has just been entered." : isAhead ? "Next it returns." : "It is returning."),
    meaning !== macro && `It has been set equal to ${meaning}.`,
    definer && `${definer} has redefined it.`,
    release && `Release ${release} has other code for it, which is in src/l3regex/releases.`,
  ].flatMap((sentence) => sentence || []);
}

/** A place that may call a macro. */
export interface Mention extends Mark {
  /** Whether it calls the inner macro itself. */
  readonly isDirect: boolean;
  /** What it calls instead, if that has no frame of its own. */
  readonly helper?: Passage;
}

export interface Language {
  mentionsIn(passage: Passage): readonly Mention[];
  /** A text without any runs each of its places at most once, from top to bottom. */
  readonly loop: RegExp;
}

export function unmarked(passage: Passage): MarkedPassage {
  return { ...passage, marks: [], isUncertain: false };
}

export function withWholeLine(passage: Passage, index: number): MarkedPassage {
  const text = passage.lines[index];
  return {
    ...unmarked(passage),
    marks: [{ index, start: Math.max(text.search(/\S/), 0), end: text.length }],
  };
}

/** `lines` are those of a passage, with blanks in place of all that is no code. */
export function matchesIn(lines: readonly string[], pattern: RegExp): (Mark & { match: RegExpExecArray })[] {
  const text = lines.join("\n");
  return Array.from(text.matchAll(pattern), (match) => {
    const before = text.slice(0, match.index).split("\n");
    const [index, start] = [before.length - 1, before[before.length - 1].length];
    return { match, index, start, end: Math.min(start + match[0].length, lines[index].length) };
  });
}

const keyOf = ({ file, line }: Passage): string => `${file}:${line}`;

/** The mentions in a passage that lead to the inner macro. */
function leading(language: Language, passage: Passage, visited: readonly string[]): Mention[] {
  const path = [...visited, keyOf(passage)];
  const leads = (helper: Passage): boolean =>
    !path.includes(keyOf(helper)) && leading(language, helper, path).length > 0;
  return language.mentionsIn(passage).filter(({ isDirect, helper }) => isDirect || (helper && leads(helper)));
}

type Found = Mention & { readonly passage: Passage };

function narrowed(
  found: readonly Found[],
  language: Language,
  { siblings }: Site,
  { choice }: Directions,
): readonly Found[] {
  const [index = Infinity, of = found.length] = choice ?? [];
  if (of === found.length && index < of) return [found[index]];
  const isStraight = found.every(
    ({ isDirect, passage }) =>
      isDirect && passage === found[0].passage && !language.loop.test(passage.lines.join("\n")),
  );
  if (siblings === undefined || !isStraight || siblings[0] + siblings[1] >= found.length) return found;
  return found.slice(siblings[0], found.length - siblings[1]);
}

function placesIn(found: readonly Found[]): number {
  return new Set(found.map(({ passage, index }) => passage.file + (passage.line + index))).size;
}

/** Marks the place in the macro's own passages. If a helper makes the call for it, that passage follows. */
export function marked(
  passages: readonly Passage[],
  language: Language,
  site: Site,
  directions: Directions = {},
): MarkedPassage[] {
  const within = (passage: Passage, visited: readonly string[]): Found[] =>
    leading(language, passage, visited).map((mention) => ({ ...mention, passage }));
  const visited = passages.map(keyOf);
  const own = narrowed(
    passages.flatMap((passage) => within(passage, visited)),
    language,
    site,
    directions,
  );
  const deeper: Found[] = [];
  const descend = ({ isDirect, helper }: Mention): void => {
    if (isDirect || helper === undefined || visited.includes(keyOf(helper))) return;
    const found = within(helper, visited);
    visited.push(keyOf(helper));
    deeper.push(...found.filter((each) => each.isDirect));
    found.forEach(descend);
  };
  own.forEach(descend);
  const mark =
    (found: readonly Found[], isUncertain: boolean) =>
    (passage: Passage): MarkedPassage => ({
      ...passage,
      marks: found
        .filter((each) => each.passage === passage)
        .map(({ index, start, end }) => ({ index, start, end })),
      isUncertain,
    });
  const helpers = [...new Set(deeper.map(({ passage }) => passage))];
  return [
    ...passages.map(mark(own, placesIn(own) > 1)),
    ...helpers.map(mark(deeper, placesIn(deeper) > 1 || own.some(({ isDirect }) => isDirect))),
  ];
}
