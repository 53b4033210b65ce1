// What `npm run port-map` writes into port-map.json about each macro of the original.

export const ORIGINAL_RELEASE = "2024-01-04";
export const ORIGINAL_URL = `https://github.com/latex3/latex3/blob/${ORIGINAL_RELEASE}/l3kernel/l3regex.dtx`;

export interface Ported {
  readonly file: string;
  /** How the statements that declare it start. Unlike line numbers, these outlast most edits. */
  readonly marks: readonly string[];
}

/** `line` is in l3regex.dtx. TeX's plumbing has no declaration, and `instead` says what stands for it. */
export type MacroEntry = { readonly line: number } & (Ported | { readonly instead: string });
