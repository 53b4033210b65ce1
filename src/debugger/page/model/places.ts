import type { Place, Range } from "../../recording/format";

export function isWithin(inner: Place | undefined, outer: Place | undefined): boolean {
  if (inner === undefined || outer === undefined) return false;
  return inner.source === outer.source && inner.start >= outer.start && inner.end <= outer.end;
}

export function covers(range: Range | null | undefined, position: number): boolean {
  return !!range && position >= range.start && position < range.end;
}
