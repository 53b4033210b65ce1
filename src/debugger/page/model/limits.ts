const ADVICE = ' Set limits: "none" (--limits none) to go on.';

export function isAtLimit(derailed: string): boolean {
  return derailed.includes(ADVICE);
}

/** The page has a button for that. */
export function withoutLimitAdvice(text: string): string {
  return text.replace(ADVICE, "");
}
