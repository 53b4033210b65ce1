// Finds definitions in the user's copy of the original. The package holds none of its text.
import { UsageError } from "../../../tex/errors";
import type { Passage } from "./listing";

const DEFINITION = /^( *)\\(?:cs|prg)_(new|g?set)\w*:[Nc]\w* *(\\[\w@:]+|\{.*?\}(?= |#|\\|$))/;
const GENERATOR = "\\__regex_tmp:w";
const GENERATOR_CALL = /^ *(\\exp_args:\w+ )?\\(@@|__regex)_tmp:w/;
const SPELLED_OUT: Readonly<Record<string, string>> = {
  "\\c_left_brace_str": "{",
  "\\c_right_brace_str": "}",
  "\\c_backslash_str": "\\",
  "\\iow_char:N\\\\": "\\",
};

interface Definition {
  readonly name: string;
  readonly index: number;
  readonly indent: number;
  readonly isNew: boolean;
}

/** A name that is given as text, as in `{ @@_compile_/c: }`, as a control sequence. */
function nameIn(argument: string): string {
  const spelled = Object.entries(SPELLED_OUT).reduce(
    (text, [code, char]) => text.replaceAll(code, char),
    argument.startsWith("{") ? `\\${argument.slice(1, -1)}` : argument,
  );
  return spelled.replaceAll(" ", "").replace("@@", "__regex");
}

/** l3regex.dtx, or a file that was made from it such as expl3-code.tex, of any release. */
export class Original {
  /** The release, if the file names it. */
  readonly date: string | undefined;
  private readonly lines: readonly string[];
  private readonly definitions: readonly Definition[];

  /** @throws UsageError if the text is neither. */
  constructor(
    readonly file: string,
    text: string,
  ) {
    const isDtx = text.includes("<@@=regex>");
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
