// The memo costs more than it saves on a short subject and a regex that never comes again. No answer depends on the choice.
import { DEFAULT_SETTINGS } from "../memo/memo";
import type { ProtocolText, Request } from "./schema";

const MOST_SEEN = 8192;
const LONGEST_SEEN = 256;

/** Regexes by their source or, as that is quicker, by their number of tokens. */
const seen = new Set<string | number>();

function contentOf(text: ProtocolText | undefined): { readonly length: number } {
  if (typeof text !== "object") return text ?? "";
  return "str" in text ? text.str : "source" in text ? text.source : text;
}

export function memoPays(request: Request): boolean {
  const regex = contentOf(("cases" in request && request.cases?.[0]?.regex) || request.regex);
  const key = typeof regex === "string" && regex.length <= LONGEST_SEEN ? regex : regex.length;
  if (seen.has(key) || contentOf(request.subject).length >= DEFAULT_SETTINGS.threshold) return true;
  if (seen.size === MOST_SEEN) seen.clear();
  seen.add(key);
  return false;
}
