/** The most that one machine remembers, in cells of four bytes: 8 MiB. Objects count with their estimated size. */
export const DEFAULT_CAP = 2 ** 21;

/** What an object or a short array weighs, in cells. */
export const OBJECT = 16;

/** All that one machine remembers, by key. When it is full, all but what is in use is forgotten. */
export class Budget {
  used = 0;
  private readonly entries = new Map<unknown, { value: unknown; cells: number }>();

  constructor(readonly cap: number) {}

  get<T>(key: unknown): T | undefined {
    return this.entries.get(key)?.value as T | undefined;
  }

  /** Keeps the value, unless it alone is too big. */
  put(key: unknown, value: unknown, cells: number): void {
    this.used -= this.entries.get(key)?.cells ?? 0;
    this.entries.set(key, { value, cells: 0 });
    if (!this.grow(key, cells)) this.entries.delete(key);
  }

  /** Says whether the value under this key may take more cells. */
  grow(key: unknown, cells: number): boolean {
    const entry = this.entries.get(key);
    if (entry === undefined || entry.cells + cells > this.cap) return false;
    if (this.used + cells > this.cap) {
      this.clear();
      this.entries.set(key, entry);
      this.used = entry.cells;
    }
    entry.cells += cells;
    this.used += cells;
    return true;
  }

  clear(): void {
    this.entries.clear();
    this.used = 0;
  }
}
