// Token lists that grow at their right end in constant time.
import { EMPTY, type Variable } from "./variable";

export type TlBuild<T> = Variable<readonly T[]>;

export function begin<T>(variable: TlBuild<T>): void {
  variable.set(EMPTY);
}

/** The list grows in place, but for the first time in a group, whose end must find the old one. */
export function putRight<T>(variable: TlBuild<T>, ...items: readonly T[]): void {
  putAllRight(variable, items);
}

/** The same for more items than a call has room for. */
export function putAllRight<T>(variable: TlBuild<T>, items: readonly T[]): void {
  const list = variable.value as T[];
  if (!variable.isSetInThisGroup || list.length === 0) return variable.set(list.concat(items));
  for (let index = 0; index < items.length; index++) list.push(items[index]);
}

/** A copy of what has been put so far. */
export function getIntermediate<T>(variable: TlBuild<T>): readonly T[] {
  return variable.value.slice();
}

/** Gives the finished list, which the variable also keeps. */
export function end<T>(variable: TlBuild<T>): readonly T[] {
  return variable.value;
}
