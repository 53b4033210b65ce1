// The commands in code, each with the arguments that its signature takes. No token is kept, so a file may be huge.
import { Catcode, braceStep, catcodeOf, isDefinable } from "../../tex/token";
import type { Range } from "../request";
import { codeTokens, isParameterSign, type CodeToken, type Syntax } from "./read-code";

/** One token, a parameter such as `##1`, or what a pair of braces holds. */
export interface Item {
  start: number;
  end: number;
  readonly isBraced: boolean;
  /** Its brace is never closed. */
  runsAway: boolean;
  /** Whether it holds, at any depth, a token that may expand. */
  hasCommand: boolean;
  /** The name of the one control sequence that it consists of. */
  variable: string | undefined;
  /** The letter of the signature by which it is taken. */
  letter: string;
  /** The items of a list of cases. */
  items?: Item[];
}

/** An argument of a command, by its index in the signature. */
export interface Slot {
  readonly command: Command;
  readonly index: number;
}

export interface Group {
  readonly slot: Slot | undefined;
  readonly outer: Group | undefined;
  /** Whether what it holds is expanded before it runs. */
  readonly isExpanded: boolean;
}

export interface Command extends Range {
  readonly name: string;
  readonly syntax: Syntax;
  readonly letters: string;
  /** A parameter text leaves a hole. */
  readonly items: (Item | undefined)[];
  /** The braces around it. */
  readonly group: Group | undefined;
  /** Where it is only named, as in `\cs_if_exist:N`. It then takes no arguments. */
  readonly operandOf: Slot | undefined;
}

/** What the commands of TeX and LaTeX2e that matter take, as a signature. */
const SIGNATURES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Npx: "edef xdef protected@edef protected@xdef",
    N: "def gdef ifdefined string meaning show newcommand providecommand",
    NN: "let ifx expandafter exp_after:wN",
    Nnn: ["New", "Renew", "Provide", "Declare"].map((verb) => `${verb}ExpandableDocumentCommand`).join(" "),
    x: "expanded",
    n: "unexpanded",
    "": "noexpand exp_not:N",
    cFT: "@ifundefined",
    cTF: "ifcsdef",
    NTF: "ifdef",
    nTF: "IfExplAtLeastTF IfFormatAtLeastTF IfFileExists",
    nT: "IfExplAtLeastT IfFormatAtLeastT",
    nF: "IfExplAtLeastF IfFormatAtLeastF",
    nnTF: "@ifpackagelater IfPackageAtLeastTF @ifl@t@r",
  }).flatMap(([letters, names]) => names.split(" ").map((name) => [name, letters])),
);

interface Level {
  readonly group: Group | undefined;
  readonly item: Item | undefined;
  /** The commands that still take arguments here. */
  takers: Command[];
  count: number;
}

class Scanner {
  private readonly levels: Level[] = [{ group: undefined, item: undefined, takers: [], count: 0 }];
  private level = this.levels[0];
  /** The parameter whose digit is still to come. */
  private parameter: Item | undefined;
  private previous: CodeToken | undefined;
  /** Those whose arguments have all begun. The last may still be open. */
  private readonly waiting: { command: Command; depth: number }[] = [];

  *commands(tokens: Iterable<CodeToken>): Generator<Command> {
    const { waiting, levels } = this;
    for (const token of tokens) {
      this.read(token);
      this.previous = token;
      while (waiting.length > 0 && !this.parameter && waiting[waiting.length - 1].depth >= levels.length)
        yield waiting.pop()!.command;
    }
    for (const { item, takers } of levels) {
      if (item) item.end = this.previous?.end ?? item.start;
      yield* takers;
    }
    for (const { command } of waiting) yield command;
  }

  private read(token: CodeToken): void {
    const { level, parameter } = this;
    const step = braceStep(token.token);
    this.parameter = undefined;
    if (step < 0) return this.close(token);
    if (level.item) {
      level.item.variable = level.count++ === 0 ? token.name : undefined;
      level.item.hasCommand ||= isDefinable(token.token);
    }
    if (parameter && step === 0) {
      parameter.end = token.end;
      if (isParameterSign(token)) this.parameter = parameter;
      return;
    }
    if (catcodeOf(token.token) === Catcode.space) return;
    if (step === 0 && token.name === undefined && level.takers.length === 0 && !level.item?.items) return;
    const item: Item = {
      start: step > 0 ? token.end : token.start,
      end: token.end,
      isBraced: step > 0,
      runsAway: step > 0,
      hasCommand: isDefinable(token.token),
      variable: token.name,
      letter: level.item?.items ? level.item.letter : "",
    };
    level.item?.items?.push(item);
    const slot = this.give(item);
    if (step > 0) this.open(item, slot);
    else if (token.name !== undefined) this.begin(token, token.name, item.letter === "N" ? slot : undefined);
    else if (isParameterSign(token)) this.parameter = item;
  }

  /** Of two commands that take one item, the later decides what it is. */
  private give(item: Item): Slot | undefined {
    let slot: Slot | undefined;
    for (const command of this.level.takers) {
      const { items, letters } = command;
      if (letters[items.length] === "p") {
        if (!item.isBraced) continue;
        items.push(undefined);
      }
      slot = { command, index: items.length };
      item.letter = letters[items.push(item) - 1];
    }
    this.release(({ items, letters }) => items.length >= letters.length);
    return slot;
  }

  private release(isDone: (command: Command) => boolean): void {
    const { level, levels } = this;
    for (const command of level.takers)
      if (isDone(command)) this.waiting.push({ command, depth: levels.length });
    level.takers = level.takers.filter((command) => !isDone(command));
  }

  private open(item: Item, slot: Slot | undefined): void {
    const outer = this.level.group;
    const isKept = /^(exp_not:n|unexpanded)$/.test(this.previous?.name ?? "");
    const isExpanded = !isKept && (outer?.isExpanded === true || /[xe]/.test(item.letter));
    if (slot?.index === 0 && /^regex_\w*case/.test(slot.command.name)) item.items = [];
    this.levels.push((this.level = { group: { slot, outer, isExpanded }, item, takers: [], count: 0 }));
  }

  private close({ start }: CodeToken): void {
    const { item } = this.level;
    this.release(() => true);
    if (item === undefined) return;
    Object.assign(item, { end: start, runsAway: false });
    this.levels.pop();
    this.level = this.levels[this.levels.length - 1];
    if (this.level.item) this.level.item.hasCommand ||= item.hasCommand;
  }

  private begin({ start, end, syntax }: CodeToken, name: string, operandOf: Slot | undefined): void {
    const letters = operandOf ? "" : this.signature(name);
    const command = { name, start, end, syntax, letters, items: [], group: this.level.group, operandOf };
    if (letters === "") this.waiting.push({ command, depth: this.levels.length });
    else this.level.takers.push(command);
  }

  /** With what an `\exp_args:N…` before it changes. */
  private signature(name: string): string {
    if (name.startsWith("exp_args:N")) return "";
    const own = SIGNATURES.get(name) ?? /:([^wD:]*)/.exec(name)?.[1] ?? "";
    const [, outer = ""] = /^exp_args:N(.*)/.exec(this.previous?.name ?? "") ?? [];
    return own.replace(/./g, (letter, at: number) => (/[^nN]/.test(outer[at] ?? "") ? outer[at] : letter));
  }
}

/** Each comes when its arguments have been read, so an inner one before the one around it. */
export function commandsIn(text: string, syntax: Syntax): Generator<Command> {
  return new Scanner().commands(codeTokens(text, syntax));
}

/** The arguments that hold a command, from the innermost. */
export function* slotsAround({ group }: Pick<Command, "group">): Generator<Slot> {
  for (let each = group; each !== undefined; each = each.outer) if (each.slot) yield each.slot;
}
