import fc, { type Arbitrary } from "fast-check";

/** One of the alternatives, each as often as its weight says. */
export function weighted<Value>(
  ...choices: [weight: number, arbitrary: Arbitrary<Value>][]
): Arbitrary<Value> {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** One of the words, which are separated by white space. */
export function word(words: string): Arbitrary<string> {
  return fc.constantFrom(...words.trim().split(/\s+/));
}

export function character(characters: string): Arbitrary<string> {
  return fc.constantFrom(...characters);
}

export function listOf<Value>(
  item: Arbitrary<Value>,
  minLength: number,
  maxLength: number,
): Arbitrary<Value[]> {
  return fc.array(item, { minLength, maxLength, size: "max" });
}

export function concat(...parts: (string | Arbitrary<string>)[]): Arbitrary<string> {
  const arbitraries = parts.map((part) => (typeof part === "string" ? fc.constant(part) : part));
  return fc.tuple(...arbitraries).map((texts) => texts.join(""));
}

export function repeated(item: Arbitrary<string>, min: number, max: number): Arbitrary<string> {
  return listOf(item, min, max).map((texts) => texts.join(""));
}

export function sometimes<Value>(
  percent: number,
  value: Arbitrary<Value>,
  otherwise: Value,
): Arbitrary<Value> {
  return weighted([100 - percent, fc.constant(otherwise)], [percent, value]);
}
