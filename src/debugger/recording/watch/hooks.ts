import type { Macro, Observer } from "../../../l3regex/macro";

type Handler = (args: readonly unknown[], result: unknown) => void;

/** An observer that keeps the stack of calls, and hands each call to those who have asked for its macro. */
export class Hooks implements Observer {
  /** Outermost first. During a handler, the last is the macro that it is about. */
  readonly stack: Macro[] = [];
  private readonly entering = new Map<Macro, Handler[]>();
  private readonly leaving = new Map<Macro, Handler[]>();

  get caller(): Macro | undefined {
    return this.stack.at(-2);
  }

  before<Args extends unknown[]>(macro: Macro<Args>, handler: (...args: NoInfer<Args>) => void): void {
    add(this.entering, macro, (args) => handler(...(args as Args)));
  }

  /** Not when a break cuts the macro short. */
  after<Args extends unknown[], Result>(
    macro: Macro<Args, Result>,
    handler: (args: NoInfer<Args>, result: NoInfer<Result>) => void,
  ): void {
    add(this.leaving, macro, handler as Handler);
  }

  enter(macro: Macro, args: readonly unknown[]): void {
    this.stack.push(macro);
    this.entering.get(macro)?.forEach((handler) => handler(args, undefined));
  }

  leave(macro: Macro, args: readonly unknown[], result: unknown, interrupted: boolean): void {
    if (!interrupted) this.leaving.get(macro)?.forEach((handler) => handler(args, result));
    this.stack.pop();
  }
}

function add(handlers: Map<Macro, Handler[]>, macro: Macro, handler: Handler): void {
  handlers.set(macro, [...(handlers.get(macro) ?? []), handler]);
}

/** As an event names it. */
export function nameOf(macro: Macro | undefined): string {
  return `\\${macro?.macroName}`;
}
