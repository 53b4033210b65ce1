import type { Expl3Machine } from "./machine";

/** An error or a warning from which LaTeX recovers. The texts are not wrapped. */
export interface Message {
  readonly kind: "error" | "warning";
  /** The module and the message, as in `regex/missing-rbrack`. */
  readonly name: string;
  readonly text: string;
  /** What an error offers when the user asks for help. */
  readonly help?: string;
  /** Raised during expansion, where LaTeX can only provoke a low-level error that displays the text. */
  readonly expandable?: true;
  /** @internal The characters of the regex or replacement that were being compiled. Not enumerable. */
  readonly span?: { readonly start: number; readonly end: number };
}

export interface MessageText {
  readonly name: string;
  readonly text: string;
  readonly help?: string;
}

/** As `\msg_error:nn`. */
export function msgError(tex: Expl3Machine, message: MessageText): void {
  tex.report({ kind: "error", ...message });
}

/** As `\msg_warning:nn`, which prints no help. */
export function msgWarning(tex: Expl3Machine, { name, text }: MessageText): void {
  tex.report({ kind: "warning", name, text });
}

/** As `\msg_expandable_error:nn`, which prints no help. */
export function msgExpandableError(tex: Expl3Machine, { name, text }: MessageText): void {
  tex.report({ kind: "error", name, text, expandable: true });
}
