/** A part of a list that may be too long to show. */
export interface Excerpt<Item> {
  readonly items: readonly Item[];
  /** How many are left out on either side. */
  readonly before: number;
  readonly after: number;
}

/** At most `size` items, the one at `focus` among them. The window moves in jumps, so that it rests while stepping. */
export function excerpt<Item, View>(
  list: readonly Item[],
  size: number,
  focus: number,
  view: (item: Item, index: number) => View,
): Excerpt<View> {
  const jump = Math.floor(size / 2);
  const wanted = Math.floor((focus - jump / 2) / jump) * jump;
  const before = Math.max(Math.min(wanted, list.length - size), 0);
  const items = list.slice(before, before + size).map((item, offset) => view(item, before + offset));
  return { items, before, after: list.length - before - items.length };
}
