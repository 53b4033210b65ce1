import type { Machine } from "../tex/machine";
import { braced, type Tokens } from "../tex/token";
import { tlItems } from "./tl";

/** What a sequence variable holds. */
export function seqTokens(tex: Machine, items: readonly Tokens[]): Tokens {
  const marker = tex.cs("__seq_item:n");
  return [tex.cs("s__seq"), ...items.flatMap((item) => [marker, ...braced(item)])];
}

/** After the scan mark, every second item is one of the sequence. */
export function seqItems(tokens: Tokens): Tokens[] {
  return tlItems(tokens).filter((_, index) => index > 0 && index % 2 === 0);
}
