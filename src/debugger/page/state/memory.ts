// What the browser keeps over a reload. It may refuse to, and all else must then still work.
const PREFIX = "l3regex ";

export function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/** `undefined` forgets it. Says whether the browser has obliged. */
export function remember(key: string, value: unknown): boolean {
  try {
    localStorage.removeItem(PREFIX + key);
    if (value !== undefined) localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
