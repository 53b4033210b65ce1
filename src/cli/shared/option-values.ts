import { InvalidArgumentError } from "commander";

/** Commander's parser for the value of an option. */
type Parser<Value> = (text: string) => Value;

export function integerBetween(min: number, max: number): Parser<number> {
  return (text) => {
    const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
  };
}

/** Node's timers overflow after 24 days. */
const MAX_SECONDS = 1_000_000;

export function seconds(text: string): number {
  const value = Number(text);
  if (value > 0 && value <= MAX_SECONDS) return value;
  throw new InvalidArgumentError(`Expected a number of seconds above 0, at most ${MAX_SECONDS}.`);
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): Parser<Choice> {
  return (text) => {
    const choice = choices.find((each) => each === text);
    if (choice !== undefined) return choice;
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(", ")}.`);
  };
}

/** For an option that may be repeated. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** For an option that may be repeated, and takes values separated by commas. */
export function listOf<Value>(parse: Parser<Value>): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, ...text.split(",").map((item) => parse(item.trim()))];
}

/** For an option that may be repeated, and takes `KEY=VALUE`. A key has at least one character, so `==12` works. */
export function assignmentsOf<Value>(
  parseKey: Parser<string>,
  parseValue: Parser<Value>,
): (text: string, earlier?: Record<string, Value>) => Record<string, Value> {
  return (text, earlier = {}) => {
    const sign = text.indexOf("=", 1);
    if (sign < 0) throw new InvalidArgumentError("Expected an equals sign.");
    return { ...earlier, [parseKey(text.slice(0, sign))]: parseValue(text.slice(sign + 1)) };
  };
}
