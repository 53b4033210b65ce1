/** The initial `\l_iow_line_count_int`. */
export const LINE_COUNT = 78;

/** What `\iow_indent:n` and `\iow_wrap_allow_break:` leave in a text. Lone surrogates occur in no user's text. */
export const WRAP_MARKERS = { indent: "\udc00", unindent: "\udc01", allowBreak: "\udc02" } as const;

const MARKER = /([\n\udc00-\udc02])/u;
const ONE_INDENT = 4;

export interface WrapOptions {
  /** Starts each line but the first. */
  readonly runOn?: string;
  readonly lineCount?: number;
}

/** As `\iow_indent:n`, for a text that {@link iowWrap} will read. */
export function iowIndent(text: string): string {
  return WRAP_MARKERS.indent + text + WRAP_MARKERS.unindent;
}

/** As `\iow_wrap:nnnN`: breaks at spaces, and never inside a word. The text is in the engine's characters. */
export function iowWrap(text: string, { runOn = "", lineCount = LINE_COUNT }: WrapOptions = {}): string {
  const runOnFits = [...runOn].length <= lineCount;
  const wrapper = new Wrapper(lineCount, runOnFits ? lineCount - [...runOn].length : lineCount + 1);
  const pieces = `${text}\n`.split(MARKER);
  for (let index = 0; index + 1 < pieces.length; index += 2) {
    wrapper.addChunk(pieces[index]);
    wrapper.addMarker(pieces[index + 1]);
  }
  return wrapper.lines.join(runOnFits ? `\n${runOn}` : "\n");
}

function withoutFinalSpace(text: string): string {
  return text.endsWith(" ") ? text.slice(0, -1) : text;
}

class Wrapper {
  readonly lines: string[] = [];
  /** The current line up to the last marker. */
  private line = "";
  /** The current line since the last marker, with the space that each chunk is given. */
  private part = "";
  /** Whether the last chunk ended where its line did, so that a new line is already begun. */
  private justBroke = false;
  private indent = 0;

  constructor(
    private room: number,
    private readonly lineTarget: number,
  ) {}

  addChunk(text: string): void {
    this.part = "";
    if (text === "") return;
    const chars = [...text, " "];
    for (let start = 0; start < chars.length; this.room = this.lineTarget) {
      const indent = " ".repeat(this.line === "" ? Math.max(this.indent, 0) : 0);
      const end = start + Math.max(this.room - indent.length, 0);
      if (end > chars.length) {
        this.part = indent + chars.slice(start).join("");
        this.room = end - chars.length;
        return;
      }
      let space = Math.min(end, chars.length - 1);
      while (space >= start && chars[space] !== " ") space--;
      if (space < start && this.line !== "") this.store(withoutFinalSpace(this.line));
      else {
        if (space < start) space = chars.indexOf(" ", start);
        this.store(this.line + indent + chars.slice(start, space).join(""));
        start = space + 1;
      }
    }
    this.justBroke = true;
  }

  addMarker(marker: string): void {
    if (marker === "\n") {
      if (!this.justBroke) this.store(withoutFinalSpace(this.line + this.part));
      this.room = this.lineTarget;
    } else if (marker === WRAP_MARKERS.allowBreak) {
      this.line += withoutFinalSpace(this.part);
      if (this.part !== "") this.room++;
    } else {
      this.line += this.part;
      this.indent += marker === WRAP_MARKERS.indent ? ONE_INDENT : -ONE_INDENT;
    }
    this.justBroke = false;
  }

  private store(line: string): void {
    this.lines.push(line);
    this.line = "";
  }
}
