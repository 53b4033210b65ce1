import type { RegisterTable } from "../save-stack";

/** Hears each use of a table's registers, before it happens. */
export function watch<T>(
  table: RegisterTable<T>,
  listener: { get?(key: number): void; set?(key: number, value: T, global?: boolean): void },
): void {
  const [get, set] = [table.get.bind(table), table.set.bind(table)];
  table.get = (key) => (listener.get?.(key), get(key));
  table.set = (key, value, global) => (listener.set?.(key, value, global), set(key, value, global));
}

/** For each register that is put into the map: what to do if it is read before it is set. */
export function unsetRegisters<T>(table: RegisterTable<T>): Map<number, () => void> {
  const unset = new Map<number, () => void>();
  watch(table, { get: (key) => unset.get(key)?.(), set: (key) => unset.delete(key) });
  return unset;
}
