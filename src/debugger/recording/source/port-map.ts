// What is known of each macro without reading either source.
import { ORIGINAL_URL, type MacroEntry } from "./entry";
import entries from "./port-map.json";

/** By the macro's name, with its backslash. */
export const PORT_MAP: ReadonlyMap<string, MacroEntry> = new Map(Object.entries(entries));

export function urlOf({ line }: MacroEntry): string {
  return `${ORIGINAL_URL}#L${line}`;
}
