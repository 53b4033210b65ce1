/** The most that one machine remembers, in cells of four bytes: 8 MiB. Objects count with their estimated size. */
export const DEFAULT_CAP = 2 ** 21;

/** What an object or a short array weighs, in cells. */
export const OBJECT = 16;

/** Values that nobody asks for again would make the garbage collector slow, so only so many of them are kept. */
const MOST_UNPROVEN = 16;

/** All that one machine remembers, by key. When it is full, all but what is in use is forgotten. */
export class Budget {
  used = 0;
  private readonly entries = new Map<string, { value: unknown; cells: number }>();
  /** The keys that were put for the first time, and not asked for since. Oldest first. */
  private readonly unproven = new Set<string>();

  constructor(readonly cap: number) {}

  get<T>(key: string): T | undefined {
    this.unproven.delete(key);
    return this.entries.get(key)?.value as T | undefined;
  }

  /** Keeps the value, unless it alone is too big. */
  put(key: string, value: unknown, cells: number): void {
    if (!this.entries.has(key)) this.unproven.add(key);
    if (this.unproven.size > MOST_UNPROVEN) this.dropOldestUnproven();
    this.used -= this.entries.get(key)?.cells ?? 0;
    this.entries.set(key, { value, cells: 0 });
    if (!this.grow(key, cells)) this.entries.delete(key);
  }

  /** Says whether the value under this key may take more cells. */
  grow(key: string, cells: number): boolean {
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

  /** Its key stays, so that the value is kept if it is put again. */
  private dropOldestUnproven(): void {
    const [key] = this.unproven;
    this.unproven.delete(key);
    const entry = this.entries.get(key);
    if (entry === undefined) return;
    const cells = Math.min(entry.cells, OBJECT + key.length);
    this.used -= entry.cells - cells;
    this.entries.set(key, { value: undefined, cells });
  }

  clear(): void {
    this.unproven.clear();
    this.entries.clear();
    this.used = 0;
  }
}
