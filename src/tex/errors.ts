/** LaTeX itself breaks down on this input, with a low-level TeX error or an endless loop. */
export class Derailment extends Error {
  override readonly name = "Derailment";

  constructor(
    /** TeX's first error, where that is known. */
    readonly texError: string,
    /** The likely cause, in the user's terms. */
    readonly hint: string,
  ) {
    super(`${texError} ${hint}`);
  }
}

/** The caller passed something that stands for no TeX input, or that the chosen release lacks. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

/** TeX source that cannot be an argument, with the place of the fault. Both numbers count from 1. */
export class SourceError extends UsageError {
  override readonly name = "SourceError";

  constructor(
    readonly fault: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`${fault} at line ${line}, column ${column}`);
  }
}
