// Finds definitions in the user's copy of the original. The package holds none of its text.
import { UsageError } from "../../../tex/errors";
import { sameBehaviour } from "../../../l3regex/releases/dates";
import { commentaryAbove } from "./commentary";
import { originalLanguage, nameIn } from "./mentions";
import { PORT_MAP } from "./port-map";
import { marked, unmarked, withWholeLine, type MarkedPassage, type Passage, type Site } from "./site";

const DEFINITION = /^( *)\\(?:cs|prg)_(new|g?set)\w*:[Nc]\w* *(\\[\w@:]+|\{.*?\}(?= |#|\\|$))/;
const GENERATOR = "\\__regex_tmp:w";
const GENERATOR_CALL = /^ *(\\exp_args:\w+ )?\\(@@|__regex)_tmp:w/;
const ALIAS = /^ *\\cs_\w+_eq:NN +\S+ +(\\(?:@@|__regex)_\S+)/;

interface Definition {
  readonly name: string;
  readonly index: number;
  readonly indent: number;
  readonly isNew: boolean;
}

/** l3regex.dtx, or a file that was made from it such as expl3-code.tex, of any release. */
export class Original {
  /** The release, if the file names it. */
  readonly date: string | undefined;
  /** Only l3regex.dtx has one. */
  readonly hasCommentary: boolean;
  private readonly known = new Map<string, Passage | undefined>();
  private readonly lines: readonly string[];
  private readonly definitions: readonly Definition[];

  /** @throws UsageError if the text is neither. */
  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    const isDtx = text.includes("<@@=regex>");
    this.hasCommentary = isDtx;
    this.date = /(?:\\def\\ExplFileDate\{|\\date\{Released )([\d/-]{10})\}/.exec(text)?.[1];
    this.lines = text.split(/\r\n?|\n/).map((line) => line.replaceAll("\t", "  ").trimEnd());
    this.definitions = this.lines.flatMap((line, index) => {
      const [, indent, verb, argument] = DEFINITION.exec(line) ?? [];
      if (argument === undefined || (!isDtx && argument.includes("@@"))) return [];
      return { name: nameIn(argument), index, indent: indent.length, isNew: verb === "new" };
    });
    if (!this.definitions.some(({ name }) => name.startsWith("\\__regex_"))) {
      throw new UsageError(`${file} defines no macro of l3regex: expected l3regex.dtx or expl3-code.tex`);
    }
  }

  /** `macro` is a full name of 2024-01-04. Another release may lack it. */
  definitionOf(macro: string): Passage | undefined {
    if (!this.known.has(macro)) this.known.set(macro, this.find(macro));
    return this.known.get(macro);
  }

  /** The paragraphs that explain the code which starts with this passage. */
  commentaryOn({ line }: Passage): string[] {
    return this.hasCommentary ? commentaryAbove(this.lines, line - 1) : [];
  }

  /** The code that a frame runs, with its place marked. There is none if the release lacks the macro. */
  passagesAt(site: Site): MarkedPassage[] {
    const { macro, definer, release, inner, edge, through } = site;
    const declared = this.definitionOf(site.meaning);
    const running = definer ? this.redefinitionOf(macro, definer) : declared;
    const isOtherCode =
      release !== undefined && !sameBehaviour(release, this.date?.replaceAll("/", "-") ?? "");
    if (running === undefined || isOtherCode) return declared ? [unmarked(declared)] : [];
    const [, model] = ALIAS.exec(running.lines[0]) ?? [];
    const copied = model && this.definitionOf(nameIn(model));
    const passages = copied ? [running, copied] : [running];
    if (inner === undefined) {
      // A scratch macro's passage goes on beyond the definitions that it makes.
      const isFamily = /^\S* *\\(@@|__regex)_tmp:w/.test(running.lines[0]);
      if (definer && running === this.definitionOf(definer)) return [unmarked(running)];
      const index = edge === "start" || isFamily ? 0 : running.lines.length - 1;
      return [edge ? withWholeLine(running, index) : unmarked(running), ...passages.slice(1).map(unmarked)];
    }
    const plumbing = (name: string): Passage | undefined =>
      name !== GENERATOR && "instead" in (PORT_MAP.get(name) ?? {}) ? this.definitionOf(name) : undefined;
    const found = marked(
      passages,
      originalLanguage(inner, site.original?.anchor, plumbing),
      site,
      site.original,
    );
    return through ? [...found, ...this.passagesAt(through)] : found;
  }

  private redefinitionOf(macro: string, definer: string): Passage | undefined {
    const whole = this.definitionOf(definer);
    const { line = 0, lines = [] } = whole ?? {};
    const found = this.definitions.find(
      ({ name, index }) => name === macro && index >= line && index < line + lines.length,
    );
    if (found !== undefined) return this.passage(found.index, this.endOf(found.index));
    // The definition may be put together from pieces.
    return nameIn(lines.join("").replaceAll("@@", "__regex")).includes(macro) ? whole : undefined;
  }

  private find(macro: string): Passage | undefined {
    // A conditional is defined without its branches. Other releases have `x` for `e`, and `if_match` for `match`.
    const spellings = [macro, macro.replace(/:\w*$/, (signature) => signature.replace("e", "x"))];
    spellings.push(macro.replace("\\regex_match:", "\\regex_if_match:"));
    const names = [...spellings, ...spellings.map((name) => name.replace(/TF$/, ""))];
    for (const name of names) {
      const found = this.definitions.filter((each) => each.name === name);
      const first = found.find(({ isNew }) => isNew) ?? found.find(({ indent }) => indent === 0);
      if (first !== undefined) return this.passage(first.index, this.endOf(first.index));
    }
    return this.familyOf(names);
  }

  /** A scratch macro that defines several, with its calls. */
  private familyOf(names: readonly string[]): Passage | undefined {
    for (const { name, index, indent } of this.definitions) {
      if (name !== GENERATOR || indent > 0) continue;
      const body = this.endOf(index);
      let end = body;
      while (GENERATOR_CALL.test(this.lines[end] ?? "")) end = this.endOf(end);
      const words = this.lines.slice(body, end).flatMap((line) => line.trim().split(/ +/));
      const templates = this.definitions.filter((each) => each.index > index && each.index < body);
      const made = templates.flatMap((template) =>
        words.map((word) => template.name.replace(/#\d/, () => word.replace(/^\\(?=.$)/, ""))),
      );
      if (names.some((each) => made.includes(each) || words.includes(each))) return this.passage(index, end);
    }
    return undefined;
  }

  /** The kernel indents what belongs to a definition. Comments and guards may come between. */
  private endOf(first: number): number {
    const indent = this.lines[first].search(/\S/);
    let end = first + 1;
    for (let index = end; index < this.lines.length; index++) {
      if (/^(%|$)/.test(this.lines[index])) continue;
      if (this.lines[index].search(/\S/) <= indent) break;
      end = index + 1;
    }
    return end;
  }

  private passage(first: number, end: number): Passage {
    return { file: this.file, line: first + 1, lines: this.lines.slice(first, end) };
  }
}
