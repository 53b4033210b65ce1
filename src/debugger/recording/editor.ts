import type { Patch } from "immer";

type Item<T> = T extends readonly (infer Each)[] ? Each : never;

/**
 * Changes a part of a snapshot in place, and reports each change as a patch for immer. Its drafts would find
 * the same patches, but they copy and scan a whole array for one cell, which makes recording quadratic.
 */
export class Editor<T extends object> {
  constructor(
    readonly value: T,
    private readonly report: (patch: Patch) => void,
    private readonly path: Patch["path"] = [],
  ) {}

  at<Key extends keyof T & (string | number)>(key: Key): Editor<T[Key] & object> {
    return new Editor(this.value[key] as T[Key] & object, this.report, [...this.path, key]);
  }

  set<Key extends keyof T & (string | number)>(key: Key, value: T[Key]): void {
    if (this.value[key] === value) return;
    this.report({ op: this.value[key] === undefined ? "add" : "replace", path: [...this.path, key], value });
    this.value[key] = value;
  }

  /** A field that is `undefined` stays as it is. */
  assign(fields: Partial<T>): void {
    for (const key in fields) {
      if (fields[key] !== undefined) this.set(key, fields[key] as T[typeof key]);
    }
  }

  remove(key: keyof T & string): void {
    this.report({ op: "remove", path: [...this.path, key] });
    delete this.value[key];
  }

  push(item: Item<T>): void {
    const list = this.value as Item<T>[];
    this.report({ op: "add", path: [...this.path, list.length], value: item });
    list.push(item);
  }

  /** Shortens a list. */
  truncate(length: number): void {
    const list = this.value as Item<T>[];
    for (; list.length > length; list.pop())
      this.report({ op: "remove", path: [...this.path, list.length - 1] });
  }
}
