// Asks the subject what a regex was meant to be, by trying small edits on it.
import { looseSpaces, operatorSites, sitesOf, type Site } from "./edit-sites";
import { hasMatched, type CompiledRegexText, type Reading } from "./reading";
import { edited, overlap, withText, type Edit, type Range } from "./request";
import { editsOf, type Suspicion } from "./rules/rule";
import { grouped } from "./words";

const MOST_TRIALS = 200;
const LEAST_TRIALS = 3;
/** For all trials together, in tokens of the subject times parts of the regex. */
const MOST_WORK = 3_000_000;
const MOST_SITES = 40;

/** Of a size, in order. */
function* subsets<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  if (size === 0) return yield [];
  for (const [index, item] of items.entries())
    for (const rest of subsets(items.slice(index + 1), size - 1)) yield [item, ...rest];
}

/** None, any one, all of one character, all; and then any few. */
function* choices(sites: readonly Site[]): Generator<readonly Site[]> {
  yield* [[], ...subsets(sites, 1)];
  const kinds = [...grouped(sites, ([{ cause }]) => cause).values()];
  yield* kinds.filter(({ length }) => length > 1 && length < sites.length);
  if (sites.length > 1) yield sites;
  for (let size = 2; size < sites.length; size++) yield* subsets(sites, size);
}

class Search {
  private trialsLeft: number;
  /** How many messages a trial may have that matches. */
  private readonly tolerated: number;

  constructor(
    private readonly reading: Reading,
    private readonly regex: CompiledRegexText,
    /** The edits that the rules have asked for. */
    private readonly given: readonly Edit[],
  ) {
    const work = (reading.subject?.length ?? 0) * regex.parts.length;
    this.trialsLeft = Math.max(LEAST_TRIALS, Math.min(MOST_TRIALS, MOST_WORK / work));
    const own = regex.messages.length;
    this.tolerated = hasMatched(reading.searchWith({})) ? own - 1 : own;
  }

  /** Infinite if nothing matches. */
  private messagesOfMatch(edits: readonly Edit[]): number {
    const { reading, regex } = this;
    const response = reading.searchWith(
      withText(reading.request, regex.text.path, edited(regex.text.typed, edits)),
    );
    return response && "messages" in response && hasMatched(response) ? response.messages.length : Infinity;
  }

  /** The fewest further edits with which the regex matches, if possible without a message. */
  complete(): Suspicion[] | undefined {
    const isFree = (range: Range): boolean =>
      range.start === range.end || !this.given.some((edit) => overlap(edit, range));
    const sites = sitesOf(this.reading, this.regex).filter((site) => site.every(isFree));
    let best: { sites: readonly Site[]; messages: number } | undefined;
    for (const chosen of choices(sites.slice(0, MOST_SITES))) {
      if (this.trialsLeft-- <= 0 || best?.messages === 0) break;
      const messages = this.attempt(chosen);
      if (messages <= this.tolerated && messages < (best?.messages ?? Infinity))
        best = { sites: chosen, messages };
    }
    if (best === undefined) return undefined;
    const { messages } = best;
    const needed = fewest(best.sites, (fewer) => this.attempt(fewer) <= messages);
    return [
      ...needed.flat(),
      ...fewest(this.spacesWith(needed), (fewer) => this.attempt(needed, fewer) <= messages),
    ];
  }

  /** Each space may or may not be meant, so one trial does for all. */
  private attempt(sites: readonly Site[], spaces = this.spacesWith(sites)): number {
    return this.messagesOfMatch([...this.given, ...editsOf(sites.flat()), ...spaces.map(optional)]);
  }

  private spacesWith(sites: readonly Site[]): Suspicion[] {
    if (!this.reading.characters?.includes(" ")) return [];
    const edits = [...this.given, ...editsOf(sites.flat())].filter(({ start, end }) => end > start);
    const isEdited = (range: Range): boolean => edits.some((edit) => overlap(edit, range));
    return looseSpaces(this.regex, isEdited)
      .filter((space) => !isEdited(space))
      .slice(0, MOST_SITES);
  }
}

/** Leaves out, from the last, each item that the rest can do without. */
function fewest<Item>(items: readonly Item[], suffice: (fewer: Item[]) => boolean): readonly Item[] {
  return items.reduceRight((kept, item) => {
    const fewer = kept.filter((each) => each !== item);
    return suffice(fewer) ? fewer : kept;
  }, items);
}

function optional({ start, end }: Range): Edit {
  return { start, end, piece: "\\ ?" };
}

/** The operators of a regex that is otherwise plain text, if the subject may hold it verbatim: `what?`, `[1]`. */
function operatorsInProse(reading: Reading, regex: CompiledRegexText): Suspicion[] {
  const { text, lexemes } = regex;
  const isProse = lexemes.every(
    ({ source }) => !/^\\[A-Za-z]|^\(./.test(source) || /^\\([AZb]|c\s*\{)/.test(source),
  );
  // Nothing is split at each token, or has each replaced by one text.
  const losesMatch =
    reading.request.op === "split" || reading.replacements.some(({ text }) => !/\\[\dg]/.test(text.plain));
  const whole = text.plain.trim();
  return !isProse || /^.[+*]$/.test(whole) || (whole === "." && !losesMatch)
    ? []
    : operatorSites(regex).flat();
}

/** A space or a sign between two runs of like characters, which leaves them to share one: `(\w+) (\w+)`, `\d*\d`. */
function lostSeparators(regex: CompiledRegexText): Suspicion[] {
  const { plain } = regex.text;
  const around = ({ start, end }: Range): string =>
    `${plain.slice(Math.max(start - 12, 0), start)}\0${plain.slice(end, end + 12)}`;
  // As in `*(\w+)*`, whose first sign has nothing to repeat.
  const isEnclosed = /^\s*([*+]).*\1\s*$/s.test(plain);
  const ends = [regex.lexemes[0]?.start, regex.lexemes.at(-1)?.start];
  const signs = operatorSites(regex)
    .flat()
    .filter((site) =>
      isEnclosed
        ? ends.includes(site.start)
        : /[+*]/.test(plain[site.start]) && /(\\[dw])(\+\))? *\0 *\(?\1/.test(around(site)),
    );
  const spaces = looseSpaces(regex, (range) => signs.some((sign) => overlap(sign, range)));
  return [
    ...signs,
    ...spaces.filter((space) => signs.length > 0 || /\+\)?\0\(?(\\[dwS]|\[[^\]]*\])\+/.test(around(space))),
  ];
}

/** The regex matches, but with these edits it matches what the subject spells out. */
function betterMatch(reading: Reading, regex: CompiledRegexText): Suspicion[] {
  const { text } = regex;
  const itemsWith = (edits: readonly Suspicion[]): string[] => {
    const request = withText(reading.request, text.path, edited(text.typed, editsOf(edits)));
    const response = reading.responseWith({ ...request, op: "extract_all" });
    return (response && "items" in response && response.items?.map((item) => item.join())) || [];
  };
  const isThere = (edits: readonly Suspicion[]): boolean =>
    edits.length > 0 && edits.every(({ start }) => reading.characters?.includes(text.plain[start]));
  const [operators, separators] = [operatorsInProse(reading, regex), lostSeparators(regex)];
  if (reading.request.cases || ![operators, separators].some(isThere)) return [];
  const before = itemsWith([]);
  const verbatim = isThere(operators) ? itemsWith(operators) : [];
  if (verbatim.length > 0 && verbatim.join(" ") !== before.join(" ")) return operators;
  return isThere(separators) && itemsWith(separators)[0]?.startsWith(`${before[0]},`) ? separators : [];
}

export interface Mending {
  readonly suspicions: readonly Suspicion[];
  /** Those of them that together make a failing search match. */
  readonly together: readonly Suspicion[];
}

/** Adds to what the rules suspect. Where the subject contradicts a rule, the subject wins. */
export function withSmallEdits(reading: Reading, raised: readonly Suspicion[]): Mending {
  const response = reading.searchWith({});
  if (response === undefined) return { suspicions: raised, together: [] };
  const isFine = hasMatched(response) && "messages" in response && response.messages.length === 0;
  for (const regex of reading.regexes.toReversed()) {
    const own = raised.filter(({ text, piece }) => text === regex.text && piece !== undefined);
    if (isFine) {
      const found = own.length === 0 ? betterMatch(reading, regex) : [];
      const stands = ({ text, certainty }: Suspicion): boolean =>
        text !== regex.text || certainty !== "narrowing";
      if (found.length > 0) return { suspicions: [...raised.filter(stands), ...found], together: found };
    } else if (!hasMatched(response) || regex.messages.length > 0) {
      const certain = own.filter(({ certainty }) => certainty === "certain");
      for (const given of certain.length < own.length ? [own, certain] : [own]) {
        const found = new Search(reading, regex, editsOf(given)).complete();
        if (found === undefined) continue;
        const stands = (each: Suspicion): boolean =>
          given.includes(each) || each.text !== regex.text || !found.some((edit) => overlap(edit, each));
        return { suspicions: [...raised.filter(stands), ...found], together: [...given, ...found] };
      }
    }
  }
  return { suspicions: raised, together: [] };
}
