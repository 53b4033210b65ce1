import { compile, compileEnd, compileEscaped, compileSpecial } from "../../../l3regex/compile/compile";
import { OPEN_BRANCH, assemble, fragmentsOf, type Placed } from "../../../l3regex/compile/fragments";
import { groupBegin } from "../../../l3regex/compile/group";
import { ifInClass, ifInCs } from "../../../l3regex/compile/mode";
import { compileRaw, itemEqual } from "../../../l3regex/compile/raw";
import { escapeUse } from "../../../l3regex/escape/escape";
import type { Pair } from "../../../l3regex/escape/stream";
import type { RegexMachine } from "../../../l3regex/machine";
import { findMacro, meaningOf, type Macro } from "../../../l3regex/macro";
import type { Element, GroupType, Item, Regex } from "../../../l3regex/regex";
import type { Place } from "../format";
import { GROUP_NAMES, categoryLetters, elementWords, testLabel } from "../labels";
import { CATEGORY_NAMES, counted, listed, quote } from "../../../advice/words";
import type { Context } from "./context";
import { nameOf } from "./hooks";

/** The variables whose changes tell what a character did. */
interface Situation {
  readonly mode: number;
  readonly groupLevel: number;
  readonly caseless: boolean;
}

function situationOf(r: RegexMachine): Situation {
  const test = meaningOf(r, itemEqual)(r, 0);
  return {
    mode: r.mode.value,
    groupLevel: r.groupLevel.value,
    caseless: "caseless" in test && test.caseless,
  };
}

function macroOf({ reader, char }: Pair): Macro {
  if (reader === compileRaw) return compileRaw;
  return findMacro(`__regex_compile_${reader === compileEscaped ? "/" : ""}${char}:`) ?? compileRaw;
}

/** The elements that the last fragment of the list completes. */
function completedBy(list: readonly Placed[]): readonly Element[] {
  const { fragment } = list[list.length - 1];
  if (fragment.kind !== "elements" && !(fragment.kind === "close" && fragment.quantifier)) return [];
  let first = list.length;
  let open = 0;
  do {
    const { kind } = list[--first].fragment;
    if (kind === "close") open++;
    else if (kind.startsWith("open") && kind !== "openBranch") open--;
  } while (open > 0);
  return assemble([{ ...list[first], fragment: OPEN_BRANCH }, ...list.slice(first)])[0];
}

function namesIn(items: readonly Item[]): Regex[] {
  return items.flatMap((item) =>
    item.kind === "cs" ? [item.regex] : "items" in item ? namesIn(item.items) : [],
  );
}

/** Records the compiling of a regex, one event for each character that the main loop hands out. */
export class CompileWatcher {
  private whole!: Place;
  private pair!: Pair;
  private before!: Situation;
  private groupType!: GroupType;
  private readonly seen = new WeakSet<Placed>();
  /** By the fragment that starts a level. */
  private readonly alternatives = new WeakMap<Placed, number>();
  /** Where the elements start that the snapshot lists. */
  private listed = new Set<number>();

  constructor(private readonly context: Context) {
    const { r, on, sources } = context;
    on.before(compile, (text) => (this.whole = sources.add("regex", text)));
    on.after(escapeUse, () => on.caller === compile && this.begin());
    on.before(groupBegin, (type) => (this.groupType = type));
    for (const reader of [compileRaw, compileSpecial, compileEscaped]) {
      on.before(reader, () => {
        if (on.caller === compile) [this.pair, this.before] = [r.stream.value.last, situationOf(r)];
      });
      on.after(reader, () => on.caller === compile && this.characterCompiled());
    }
    on.after(compile, () => this.compiled(r.internalRegex.value));
  }

  private begin(): void {
    const text = "Makes a string of the regex, drops its unescaped spaces, and resolves its backslashes.";
    this.listed = new Set();
    this.context.add({ phase: "compile", kind: "source", macro: nameOf(escapeUse), text, place: this.whole });
  }

  private characterCompiled(): void {
    const { r, sources, add } = this.context;
    const { start, end } = this.pair;
    const list = fragmentsOf(r).value;
    const added = list.slice(list.findLastIndex((each) => this.seen.has(each)) + 1);
    for (const each of added) this.seen.add(each);
    const elements = added.length > 0 ? completedBy(list) : [];
    // A variable adds any number of elements at one place.
    if (elements.length > 0) this.list(elements[0]);
    const place = sources.place({ start, end: Math.max(end, r.stream.value.peek().start) });
    const text = `${quote(sources.textAt(place))} ${this.effect(elements, added)}.`;
    add({ phase: "compile", kind: "character", macro: nameOf(macroOf(this.pair)), text, place });
  }

  private list(element: Element): void {
    const { r, sources, tape } = this.context;
    if (element.span === undefined || this.listed.has(element.span.start)) return;
    this.listed.add(element.span.start);
    tape.edit
      .at("elements")
      .push({ place: sources.place(element.span), text: elementWords(r.engine, element) });
  }

  private compiled(regex: Regex): void {
    const alternatives = regex.length > 1 ? `, with ${regex.length} alternatives` : "";
    const text = `The regex is compiled${alternatives}: it is now a token list that builds the automaton.`;
    this.rememberPlaces(regex);
    this.context.add({
      phase: "compile",
      kind: "compiled",
      macro: nameOf(compileEnd),
      text,
      place: this.whole,
    });
  }

  /** Also lists what the end of the regex has closed. */
  private rememberPlaces(regex: Regex): void {
    const { sources } = this.context;
    for (const element of regex.flat()) {
      if (element.span === undefined) continue;
      if (element.kind === "group") this.rememberPlaces(element.regex);
      if (element.kind === "class") for (const name of namesIn(element.items)) this.rememberPlaces(name);
      sources.remember(element, sources.place(element.span));
      this.list(element);
    }
  }

  /** What the last character did, judging by what it added and by the variables. */
  private effect(elements: readonly Element[], added: readonly Placed[]): string {
    const { r } = this.context;
    const { engine } = r;
    const [before, now] = [this.before, situationOf(r)];
    const items = added.flatMap(({ fragment }) => (fragment.kind === "items" ? fragment.items : []));
    const last = elements.at(-1);
    if (last !== undefined) {
      const closes = now.mode !== before.mode || now.groupLevel < before.groupLevel;
      if (elements.length > 1 && !closes)
        return `inserts ${counted(elements.length, "element")} from a variable`;
      return `${closes ? "completes" : "compiles to"} ${elementWords(engine, last)}`;
    }
    if (
      ifInClass.body(r) &&
      Math.abs(now.mode) > Math.abs(before.mode) &&
      now.mode === Number(`${before.mode}3`)
    ) {
      return "opens a class, which will match one token";
    }
    if (items.length > 0) return `adds ${quote(testLabel(engine, { items, positive: true }))} to the class`;
    if (now.groupLevel > before.groupLevel)
      return `opens ${GROUP_NAMES[this.groupType]}, at level ${now.groupLevel}`;
    if (now.mode !== before.mode) return this.effectOnMode();
    if (added.at(-1)?.fragment === OPEN_BRANCH && this.pair.char === "|")
      return `starts alternative ${this.countAlternative()}`;
    if (now.caseless !== before.caseless)
      return `makes case ${now.caseless ? "irrelevant" : "matter"} from here`;
    return "adds nothing";
  }

  private countAlternative(): number {
    const [first] = fragmentsOf(this.context.r).value;
    const count = (this.alternatives.get(first) ?? 1) + 1;
    this.alternatives.set(first, count);
    return count;
  }

  private effectOnMode(): string {
    const { r } = this.context;
    if (ifInCs.body(r)) return "opens a regex for the name of a control sequence";
    if (ifInClass.body(r)) return "ends the inner class";
    const [names, others] = [r.catcodesAllowed.value, ~r.catcodesAllowed.value].map((mask) =>
      categoryLetters(mask).map((letter) => CATEGORY_NAMES[letter]),
    );
    if (others.length >= names.length)
      return `limits what follows to the category ${listed(names, "or") || "of no token"}`;
    return `allows what follows any category${others.length > 0 ? ` but ${listed(others)}` : ""}`;
  }
}
