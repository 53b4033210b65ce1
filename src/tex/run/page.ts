import { checkMainMemory } from "../limits";

export interface Paragraph {
  readonly text: string;
  /** How much the terminal held when the paragraph ended. */
  readonly terminalLength: number;
}

/** What TeX would typeset, as plain text. */
export class Page {
  readonly paragraphs: Paragraph[] = [];
  /** As `\everypar`. */
  onParagraphStart: () => void = () => undefined;
  /** `undefined` between paragraphs, where spaces do nothing. */
  private current: string | undefined;
  private size = 0;

  get inParagraph(): boolean {
    return this.current !== undefined;
  }

  add(text: string): void {
    const isStart = !this.inParagraph;
    this.current = (this.current ?? "") + text;
    checkMainMemory((this.size += text.length));
    if (isStart) this.onParagraphStart();
  }

  addSpace(): void {
    if (this.inParagraph) this.add(" ");
  }

  /** What `action` typesets goes into a box that is never used. */
  discarding(action: () => void): void {
    const [{ current, onParagraphStart }, { length }] = [this, this.paragraphs];
    this.onParagraphStart = () => undefined;
    action();
    Object.assign(this, { current, onParagraphStart });
    this.paragraphs.length = length;
  }

  endParagraph(terminalLength: number): void {
    const lines = (this.current ?? "").split("\n").map((line) => line.trimEnd());
    const text = lines.join("\n").trimEnd();
    if (text !== "") this.paragraphs.push({ text, terminalLength });
    this.current = undefined;
  }
}
