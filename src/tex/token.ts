/**
 * A token packed into a small integer: the category in the low four bits, and above them the character
 * code or, for category 0, an index into the machine's {@link NameTable}.
 */
export type Token = number;
export type Tokens = readonly Token[];

export const Catcode = {
  escape: 0,
  beginGroup: 1,
  endGroup: 2,
  mathShift: 3,
  alignment: 4,
  endOfLine: 5,
  parameter: 6,
  superscript: 7,
  subscript: 8,
  ignored: 9,
  space: 10,
  letter: 11,
  other: 12,
  active: 13,
  comment: 14,
  invalid: 15,
} as const;

/** No token has the escape category, so control sequences take its number, as they do in l3regex. */
export const CONTROL_SEQUENCE = 0;

/** What a reader returns once its input is used up. */
export const END_OF_INPUT: Token = -1;

export function charToken(code: number, catcode: number): Token {
  return (code << 4) | catcode;
}

export function catcodeOf(token: Token): number {
  return token & 15;
}

export function charCodeOf(token: Token): number {
  return token >> 4;
}

export function charOf(token: Token): string {
  return String.fromCodePoint(charCodeOf(token));
}

export function isControlSequence(token: Token): boolean {
  return catcodeOf(token) === CONTROL_SEQUENCE;
}

/** Control sequences and active characters: the tokens that can be given a meaning. */
export function isDefinable(token: Token): boolean {
  return isControlSequence(token) || catcodeOf(token) === Catcode.active;
}

/** How the token changes the depth of braces. */
export function braceStep(token: Token): number {
  const catcode = catcodeOf(token);
  return catcode === Catcode.beginGroup ? 1 : catcode === Catcode.endGroup ? -1 : 0;
}

export function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

export const SPACE: Token = charToken(32, Catcode.space);
export const LEFT_BRACE: Token = charToken(123, Catcode.beginGroup);
export const RIGHT_BRACE: Token = charToken(125, Catcode.endGroup);

/** Characters as `\string` and `\the` deliver them: spaces have category 10, all else 12. */
export function stringTokens(text: string): Token[] {
  const tokens: Token[] = [];
  for (const char of text) tokens.push(char === " " ? SPACE : charToken(codeOf(char), Catcode.other));
  return tokens;
}

export function sameTokens(a: Tokens, b: Tokens): boolean {
  return a.length === b.length && a.every((token, index) => token === b[index]);
}

export function otherToken(char: string): Token {
  return charToken(codeOf(char), Catcode.other);
}

export function braced(tokens: Tokens): Token[] {
  return [LEFT_BRACE, ...tokens, RIGHT_BRACE];
}

/** As TeX takes an argument: a list that is one brace group loses the braces. */
export function unbraced(tokens: Tokens): Tokens {
  let depth = 0;
  const firstItemEnd = tokens.findIndex((token) => (depth += braceStep(token)) === 0);
  return firstItemEnd > 0 && firstItemEnd === tokens.length - 1 ? tokens.slice(1, -1) : tokens;
}
