export interface Source {}
export function loadedSources(...a: unknown[]): Source[] {
  return [];
}
export function placeRegexes(...a: unknown[]): string[] {
  return [];
}
