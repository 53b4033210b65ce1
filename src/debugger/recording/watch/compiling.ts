import { Mode, type Character, type Compiler } from "../../../l3regex/compile/compiler";
import type { Observer } from "../../../l3regex/observer";
import { ALL_CATEGORIES, type Element, type Item, type Regex } from "../../../l3regex/regex";
import { regexTokens } from "../../../l3regex/regex-tokens";
import { detokenize } from "../../../tex/print";
import type { Place } from "../format";
import { GROUP_NAMES, categoryLetters, elementWords, testLabel } from "../labels";
import { CATEGORY_NAMES, counted, listed, quote, readable } from "../words";
import type { Context } from "./context";

/** The registers whose changes tell what a character did. */
interface Situation {
  readonly mode: number;
  readonly groupLevel: number;
  readonly alternatives: number;
  readonly caseless: boolean;
}

const AT_START: Situation = { mode: Mode.outer, groupLevel: 0, alternatives: 1, caseless: false };

function situationOf(c: Compiler): Situation {
  const [mode, groupLevel, caseless] = [c.mode.value, c.groupLevel.value, c.caseless.value];
  return { mode, groupLevel, caseless, alternatives: c.level.value.branches.length };
}

function macroOf({ tag, char }: Character, literal: boolean): string {
  return literal ? "\\__regex_compile_raw:N" : `\\__regex_compile_${tag === "escaped" ? "/" : ""}${char}:`;
}

/** Records the compiling of a regex, one event for each character that the main loop hands out. */
export class CompileWatcher implements Observer {
  private whole!: Place;
  private before = AT_START;
  private elements: Element[] = [];
  private items: Item[] = [];

  constructor(private readonly context: Context) {}

  /** The first pass has tagged the characters. */
  begin(whole: Place): void {
    this.whole = whole;
    this.before = AT_START;
    const text = "Makes a string of the regex, drops its unescaped spaces, and resolves its backslashes.";
    const macro = "\\__regex_escape_use:nnnn";
    this.setRegisters(Mode.outer, 0, ALL_CATEGORIES, ALL_CATEGORIES);
    this.context.tape.add({ phase: "compile", kind: "source", macro, text, place: whole });
  }

  itemAdded(item: Item): void {
    this.items.push(item);
  }

  elementAdded(_: Compiler, element: Element): void {
    const { sources, tape, tex } = this.context;
    const place = element.span === undefined ? this.whole : sources.place(element.span);
    sources.rememberElement(element, place);
    // A variable adds any number of elements at one place.
    if (this.elements.push(element) > 1 && this.elements.at(-2)?.span === element.span) return;
    const text = elementWords(tex.engine, element);
    tape.edit.at("elements").push({ place, text });
  }

  characterCompiled(c: Compiler, character: Character, literal: boolean): void {
    const { sources, tape } = this.context;
    const { start, end } = c.spanFrom(character.start);
    const place = sources.place({ start, end: Math.max(end, character.end) });
    const text = `${quote(sources.textAt(place))} ${this.effect(c)}.`;
    this.setRegisters(c.mode.value, c.groupLevel.value, c.catcodes.value, c.defaultCatcodes.value);
    tape.add({ phase: "compile", kind: "character", macro: macroOf(character, literal), text, place });
    this.before = situationOf(c);
    this.elements = [];
    this.items = [];
  }

  compiled(regex: Regex): void {
    const { tape, tex } = this.context;
    const alternatives = regex.length > 1 ? `, with ${regex.length} alternatives` : "";
    const text = `The regex is compiled${alternatives}: it is now a token list that builds the automaton.`;
    const tokens = readable(tex.engine, detokenize(tex, regexTokens(tex, regex)));
    const macro = "\\__regex_compile_end:";
    // The compiler's group has ended.
    this.setRegisters(Mode.outer, 0, 0, 0);
    tape.registers.set("l__regex_internal_regex", tokens);
    tape.add({ phase: "compile", kind: "compiled", macro, text, place: this.whole });
    this.elements = [];
    this.items = [];
  }

  private setRegisters(mode: number, level: number, catcodes: number, defaults: number): void {
    this.context.tape.registers.assign({
      l__regex_mode_int: mode,
      l__regex_group_level_int: level,
      l__regex_catcodes_int: catcodes,
      l__regex_default_catcodes_int: defaults,
    });
  }

  /** What the last character did, judging by what it added and by the registers. */
  private effect(c: Compiler): string {
    const { engine } = this.context.tex;
    const { before, elements, items } = this;
    const now = situationOf(c);
    const last = elements.at(-1);
    if (last !== undefined) {
      const closes = now.mode !== before.mode || now.groupLevel < before.groupLevel;
      if (elements.length > 1 && !closes)
        return `inserts ${counted(elements.length, "element")} from a variable`;
      return `${closes ? "completes" : "compiles to"} ${elementWords(engine, last)}`;
    }
    if (c.inClass && Math.abs(now.mode) > Math.abs(before.mode) && now.mode === Number(`${before.mode}3`)) {
      return "opens a class, which will match one token";
    }
    if (items.length > 0) return `adds ${quote(testLabel(engine, { items, positive: true }))} to the class`;
    const { type } = c.level.value;
    if (now.groupLevel > before.groupLevel && type !== "regex")
      return `opens ${GROUP_NAMES[type]}, at level ${now.groupLevel}`;
    if (now.mode !== before.mode) return this.effectOnMode(c);
    if (now.alternatives > before.alternatives) return `starts alternative ${now.alternatives}`;
    if (now.caseless !== before.caseless)
      return `makes case ${now.caseless ? "irrelevant" : "matter"} from here`;
    return "adds nothing";
  }

  private effectOnMode(c: Compiler): string {
    if (c.inCs) return "opens a regex for the name of a control sequence";
    if (c.inClass) return "ends the inner class";
    const [names, others] = [c.catcodes.value, ~c.catcodes.value].map((mask) =>
      categoryLetters(mask).map((letter) => CATEGORY_NAMES[letter]),
    );
    if (others.length >= names.length)
      return `limits what follows to the category ${listed(names, "or") || "of no token"}`;
    return `allows what follows any category${others.length > 0 ? ` but ${listed(others)}` : ""}`;
  }
}
