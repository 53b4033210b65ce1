// The state of a compilation, and the steps that every construct shares.
import { Register } from "../../tex/save-stack";
import type { Tagged, TaggedStream } from "../escape";
import type { RegexMachine } from "../machine";
import { ALL_CATEGORIES, type Element, type GroupType, type Item, type Span } from "../regex";

/** A special character may be an operator, an escaped one a command; a raw one stands for itself. */
export type Tag = "special" | "escaped" | "raw";
export type Character = Tagged<Tag>;

/**
 * Where the compiler is. Entering a class appends the digit 3: so -23 is a class in `\c{…}`,
 * and 23 a class after `\cL`. Odd modes are classes.
 */
export const Mode = { csInClass: -6, cs: -2, outer: 0, catcode: 2, class: 3, catcodeInClass: 6 } as const;

/** A class whose closing bracket has not come yet. */
export interface OpenClass {
  readonly start: number;
  readonly positive: boolean;
  readonly items: Item[];
  /** The items of a class inside it that a catcode test guards, as in `\cL[…]`. */
  guardedItems: Item[] | undefined;
}

/** What has been compiled so far of the regex, of a group, or of the inside of `\c{…}`. */
export interface Level {
  readonly type: GroupType | "regex";
  readonly start: number;
  readonly branches: Element[][];
  openClass: OpenClass | undefined;
}

export function newLevel(type: Level["type"], start: number): Level {
  return { type, start, branches: [[]], openClass: undefined };
}

/** Each group of the regex is a group of the machine, which restores these registers as it ends. */
export class Compiler {
  readonly level: Register<Level>;
  readonly mode: Register<number>;
  readonly groupLevel: Register<number>;
  /** The categories that the next item allows. */
  readonly catcodes: Register<number>;
  /** The categories that the enclosing `\cX(…)` allows. */
  readonly defaultCatcodes: Register<number>;
  /** @macro \__regex_item_equal:n \__regex_item_range:nn */
  readonly caseless: Register<boolean>;
  /** Where the element that is being compiled began. */
  start = 0;
  /** What variables and repeated names have added to the size of the regex. */
  addedSize = 0;

  constructor(
    readonly tex: RegexMachine,
    readonly stream: TaggedStream<Tag>,
  ) {
    const { saveStack } = tex;
    this.level = new Register(saveStack, newLevel("regex", 0));
    this.mode = new Register<number>(saveStack, Mode.outer);
    this.groupLevel = new Register(saveStack, 0);
    this.catcodes = new Register(saveStack, ALL_CATEGORIES);
    this.defaultCatcodes = new Register(saveStack, ALL_CATEGORIES);
    this.caseless = new Register(saveStack, false);
  }

  /** From `start` up to the next character that is still to be read. */
  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.stream.peek().start) };
  }

  putElement(element: Element): void {
    const { branches } = this.level.value;
    branches[branches.length - 1].push(element);
    this.tex.observer?.elementAdded?.(this, element);
  }

  putItem(item: Item): void {
    const { openClass } = this.level.value;
    (openClass?.guardedItems ?? openClass?.items)?.push(item);
    this.tex.observer?.itemAdded?.(item);
  }

  /** Has the characters read next, each standing for itself. */
  putBackRaw(text: string): void {
    const end = this.stream.peek().start;
    for (const char of [...text].reverse()) this.stream.putBack({ tag: "raw", char, start: this.start, end });
  }

  /**
   * Gives up on a construct and reads its characters as literals. Spaces among them are lost.
   * @macro \__regex_compile_abort_tokens:n
   */
  abortTokens(text: string): void {
    this.putBackRaw(text.replaceAll(" ", ""));
  }

  /** @macro \__regex_if_in_class:TF */
  get inClass(): boolean {
    return this.mode.value % 2 !== 0;
  }

  /** @macro \__regex_if_in_cs:TF */
  get inCs(): boolean {
    return !this.inClass && this.mode.value < Mode.outer;
  }

  /** @macro \__regex_if_in_class_or_catcode:TF */
  get inClassOrCatcode(): boolean {
    return this.inClass || this.withinCatcode;
  }

  /** @macro \__regex_if_within_catcode:TF */
  get withinCatcode(): boolean {
    return this.mode.value > Mode.outer;
  }

  /** @macro \__regex_mode_quit_c: */
  modeQuitC(): void {
    if (this.mode.value === Mode.catcode) this.mode.set(Mode.outer);
    else if (this.mode.value === Mode.catcodeInClass) this.mode.set(Mode.class);
  }
}
