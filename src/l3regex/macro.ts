// How a macro of the original is declared, called, watched and redefined.
import type { Message } from "../expl3/msg";
import type { Code } from "../tex/pending-code";
import { Register } from "../tex/save-stack";
import type { RegexMachine } from "./machine";

export type Body<Args extends unknown[], Result> = (r: RegexMachine, ...args: Args) => Result;

/** A function that calls whatever the macro means on that machine. It takes at most five arguments. */
export interface Macro<Args extends unknown[] = never, Result = unknown> extends Body<Args, Result> {
  /** As in the original, without the backslash. Empty for a {@link routine}. */
  readonly macroName: string;
  /** The meaning in the main text. */
  readonly body: Body<Args, Result>;
  readonly index: number;
}

/** Watches the port at work. It may read the machine and the arguments, and must copy what it keeps. */
export interface Observer {
  enter?(macro: Macro, args: readonly unknown[]): void;
  /** After the macro and all the code that it left pending. That may be `interrupted` by a break. */
  leave?(macro: Macro, args: readonly unknown[], result: unknown, interrupted: boolean): void;
  message?(message: Message): void;
}

type AnyBody = Body<unknown[], unknown>;
export type Redefinitions = (Register<AnyBody> | undefined)[];

/** In the order of their declaration. */
export const MACROS: Macro[] = [];
const BY_NAME = new Map<string, Macro>();

export function macro<Args extends unknown[], Result>(
  macroName: string,
  body: Body<Args, Result>,
): Macro<Args, Result> {
  const index = MACROS.length;
  const original = body as AnyBody;
  const call: AnyBody = (r, a, b, c, d, e) => {
    if (r.observer !== undefined) return observedCall(r, r.observer, declared, [a, b, c, d, e]);
    const redefinition = r.redefinitions[index];
    return redefinition === undefined ? original(r, a, b, c, d, e) : redefinition.value(r, a, b, c, d, e);
  };
  const declared = Object.assign(call, { macroName, body: original, index });
  MACROS.push(declared);
  BY_NAME.set(macroName, declared);
  return declared as Macro<Args, Result>;
}

/** A step that has no name in the original, such as running a token list, but can be watched and redefined. */
export function routine<Args extends unknown[], Result>(body: Body<Args, Result>): Macro<Args, Result> {
  return macro("", body);
}

/** As `\cs_if_exist:cTF`: the original finds the macro for a character by its name. */
export function findMacro<Args extends unknown[] = [], Result = void>(
  name: string,
): Macro<Args, Result> | undefined {
  return BY_NAME.get(name) as Macro<Args, Result> | undefined;
}

export function meaningOf<Args extends unknown[], Result>(
  r: RegexMachine,
  { index, body }: Macro<Args, Result>,
): Body<Args, Result> {
  return (r.redefinitions[index]?.value as Body<Args, Result> | undefined) ?? body;
}

/** As `\cs_set:Npn` and `\cs_gset:Npn`. */
export function redefine<Args extends unknown[], Result>(
  r: RegexMachine,
  { index, body }: Macro<Args, Result>,
  meaning: NoInfer<Body<Args, Result>>,
  global = false,
): void {
  const register = (r.redefinitions[index] ??= new Register(r.saveStack, body as AnyBody));
  if (global) register.setGlobally(meaning as AnyBody);
  else register.set(meaning as AnyBody);
}

/** As `\cs_set_eq:NN`: the macro keeps its own name. */
export function redefineAs<Args extends unknown[], Result>(
  r: RegexMachine,
  target: Macro<Args, Result>,
  source: NoInfer<Macro<Args, Result>>,
): void {
  redefine(r, target, meaningOf(r, source));
}

/** Redefines a macro in terms of what it has meant so far. */
export function patch<Args extends unknown[], Result>(
  r: RegexMachine,
  target: Macro<Args, Result>,
  wrap: NoInfer<(previous: Body<Args, Result>) => Body<Args, Result>>,
): void {
  redefine(r, target, wrap(meaningOf(r, target)));
}

function observedCall(
  r: RegexMachine,
  observer: Observer,
  called: Macro<unknown[]>,
  args: unknown[],
): unknown {
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  observer.enter?.(called, args);
  if (observer.leave === undefined) return meaningOf(r, called)(r, ...args);
  const leave: Code = (interrupted) => observer.leave?.(called, args, result, interrupted);
  leave.cleanUp = true;
  r.pending.insert(leave);
  const result = meaningOf(r, called)(r, ...args);
  if (r.pending.withdraw(leave)) leave(false);
  return result;
}

/** Runs `body` with this observer in place of the present one. */
export function withObserver<T>(r: RegexMachine, observer: Observer | undefined, body: () => T): T {
  const outer = r.observer;
  r.observer = observer;
  try {
    return body();
  } finally {
    r.observer = outer;
  }
}

/** Runs `body` with one more observer. */
export function observing<T>(r: RegexMachine, observer: Observer, body: () => T): T {
  const outer = r.observer;
  const both: Observer = {
    enter: (...call) => (outer?.enter?.(...call), observer.enter?.(...call)),
    message: (message) => (outer?.message?.(message), observer.message?.(message)),
    leave: (...call) => (observer.leave?.(...call), outer?.leave?.(...call)),
  };
  return withObserver(r, outer === undefined ? observer : both, body);
}
