const WORDS = (
  "the of to and a in that is was it for on with as by at from this river engine paper morning letter " +
  "window garden machine number quiet careful printed carried answer between several against together " +
  "the of to page line word margin 1984 256 42 typesetting paragraph"
).split(" ");

function random(seed: number): (bound: number) => number {
  let state = 20240104 + seed;
  return (bound) => (state = (state * 48271) % 0x7fffffff) % bound;
}

export function coinTosses(length: number, seed: number): string {
  const below = random(seed);
  return Array.from({ length }, () => "ab"[below(2)]).join("");
}

/** Seeded English-like text with exactly `length` characters, each of which is one token. */
export function prose(length: number, seed = 0): string {
  const below = random(seed);
  const pieces: string[] = [];
  for (let size = 0; size < length; size += pieces[pieces.length - 1].length) {
    pieces.push(WORDS[below(WORDS.length)] + ([". ", ", "][below(14)] ?? " "));
  }
  return `${pieces.join("").slice(0, length - 1)}.`;
}
