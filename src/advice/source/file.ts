// A file of TeX code, read without running it.
import type { Op } from "../../protocol/schema";
import type { Regime } from "../../tex/catcodes";
import { Catcode } from "../../tex/token";
import { lineIndex, lineStarts, locator, type Edit, type LineAndColumn } from "../request";
import { asCall, isReadable, pairsOf, type Call } from "./calls";
import { commandsIn, type Command } from "./commands";
import { docstrip, withLineFeeds, type Code } from "./docstrip";
import type { Syntax } from "./read-code";

export interface FileOptions {
  /** Its ending tells a package, and a .dtx file. */
  readonly fileName?: string;
  /** The catcodes at the start of the file. */
  readonly regime?: Regime;
}

/** A file that shows none of these is a fragment, which can only be read as expl3 code. */
const SETS_ITS_SYNTAX =
  /^[^%\n]*\\(ExplSyntaxOn|Provides(Expl)?(Package|Class)|ProvidesExplFile|documentclass|begin *\{document)/m;
const MENTIONS_MODULE = /regex[a-z_]*:|l3regex|_tmp[ab]_regex/;
/** Commands that bear on the module without naming it in their first argument. */
const ALSO_MATTER =
  /^(usepackage|RequirePackage|ifcsname|if_cs_exist:w|@ifpackagelater|@ifl@t@r|If\w+AtLeast)/;

/** An edit that keeps a command's name, as two that leave the name alone: the file may spell it with `@@`. */
function aroundName(old: string, { start, end, piece }: Edit): Edit[] {
  const at = /^\\[\w@:]*__/.test(old) ? piece.indexOf(old.slice(1)) : -1;
  if (at < 0) return [{ start, end, piece }];
  return [
    { start, end: start + 1, piece: piece.slice(0, at) },
    { start: end, end, piece: piece.slice(at + old.length - 1) },
  ];
}

export class SourceFile {
  /** What TeX reads: line for line the file, with line feeds, and after DocStrip for a .dtx file. */
  readonly code: string;
  /** In order, all that bear on l3regex. Their ranges are in the code. */
  readonly commands: Command[] = [];
  readonly calls: readonly Call[];
  private readonly stripped: Code;
  private lines: { readonly inCode: Uint32Array; readonly inText: Uint32Array } | undefined;

  constructor(
    readonly text: string,
    { fileName = "", regime }: FileOptions = {},
  ) {
    const plain = withLineFeeds(text);
    this.stripped = /\.dtx$/i.test(fileName)
      ? docstrip(plain)
      : { text: plain, column: (_index, _line, offset) => offset };
    const code = (this.code = this.stripped.text);
    if (MENTIONS_MODULE.test(code)) {
      const syntax: Syntax = {
        regime: regime ?? (SETS_ITS_SYNTAX.test(code) ? "document" : "expl3"),
        catcodes: /\.(sty|cls|dtx|def)$/i.test(fileName) ? { "@": Catcode.letter } : {},
      };
      for (const command of commandsIn(code, syntax)) if (this.matters(command)) this.commands.push(command);
    }
    this.commands.sort((a, b) => a.start - b.start);
    this.calls = this.commands.flatMap((each) => (each.name.includes("regex") && asCall(code, each)) || []);
  }

  private matters({ name, items: [first], letters }: Command): boolean {
    if (name.includes("regex") || ALSO_MATTER.test(name)) return true;
    const isName = first !== undefined && (/^[Nc]/.test(letters) || name === "IfFileExists");
    return isName && this.code.slice(first.start, first.end).includes("regex");
  }

  private starts(): NonNullable<SourceFile["lines"]> {
    return (this.lines ??= { inCode: lineStarts(this.code), inText: lineStarts(this.text) });
  }

  /** The offset in the file's own text of one in the code. */
  private offsetOf(offset: number): number {
    const { inCode, inText } = this.starts();
    const index = lineIndex(inCode, offset);
    return (
      inText[index] +
      this.stripped.column(index, this.text.slice(inText[index], inText[index + 1]), offset - inCode[index])
    );
  }

  /** The same edits for the file's own text, unless DocStrip has changed what they replace. */
  editsInText(edits: readonly Edit[]): Edit[] | undefined {
    const moved = edits
      .flatMap((edit) => aroundName(this.code.slice(edit.start, edit.end), edit))
      .map(({ start, end, piece }) => ({
        isSame: piece === "" || this.text.startsWith(this.code.slice(start, end), this.offsetOf(start)),
        edit: { start: this.offsetOf(start), end: this.offsetOf(end), piece },
      }));
    return moved.every(({ isSame }) => isSame) ? moved.map(({ edit }) => edit) : undefined;
  }

  placeOf(offset: number): LineAndColumn {
    return locator(this.text, this.starts().inText)(this.offsetOf(offset));
  }
}

/** Its place is that of its first character. */
export interface WrittenRegex extends LineAndColumn {
  /** The function, without its backslash, and the lines of its name and of the end of its last argument. */
  readonly name: string;
  readonly firstLine: number;
  readonly lastLine: number;
  /** Absent where the function sets the `variable`. */
  readonly op?: Op;
  readonly variable?: string;
  /** As they are written, with any `#1`, under this syntax. */
  readonly source: string;
  readonly replacement?: string;
  readonly syntax: Syntax;
}

/** The regexes that a file spells out, in order, each case apart. */
export function writtenRegexes(text: string, options?: FileOptions): WrittenRegex[] {
  const file = new SourceFile(text, options);
  return file.calls.flatMap((call) =>
    pairsOf(call).flatMap(({ regex, replacement }) => {
      if (!isReadable(regex)) return [];
      return {
        ...file.placeOf(regex.start),
        name: call.name,
        firstLine: file.placeOf(call.start).line,
        lastLine: file.placeOf(call.items.at(-1)?.end ?? call.end).line,
        op: call.op,
        variable: call.arguments.variable?.variable,
        source: file.code.slice(regex.start, regex.end),
        replacement: isReadable(replacement)
          ? file.code.slice(replacement.start, replacement.end)
          : undefined,
        syntax: call.syntax,
      };
    }),
  );
}
