// What the pointer is on: it links a piece of the regex, its states, and the tokens that it read.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Place as TypedPlace } from "../../../advice/request";
import type { Place, Range } from "../../recording/format";
import type { Move } from "../model/moves";
import { cameByPointer } from "./keys";

export interface Focus {
  readonly place?: Place;
  /** The same piece in the form. */
  readonly typed?: TypedPlace;
  /** Narrows the states, and the tokens that they read, down to one of those of `place`. */
  readonly state?: number;
  /** Narrows the tokens. */
  readonly range?: Range;
}

export interface Pointing {
  readonly focus: Focus;
  setFocus(focus: Focus): void;
  go(move: Move): void;
}

export const PointingContext = createContext<Pointing>({ focus: {}, setFocus() {}, go() {} });

interface Handlers {
  onMouseEnter(): void;
  onMouseLeave(): void;
  onFocus(): void;
  onBlur(): void;
  onClick(): void;
  role?: "button";
}

/** The focus, and the handlers for an element that sets it and moves on a click. */
export function usePointing(): Pointing & { pointsAt(focus: Focus, move?: Move): Handlers } {
  const pointing = useContext(PointingContext);
  return {
    ...pointing,
    pointsAt: (focus, move) => ({
      onMouseEnter: () => pointing.setFocus(focus),
      onMouseLeave: () => pointing.setFocus({}),
      onFocus: () => cameByPointer() || pointing.setFocus(focus),
      onBlur: () => pointing.setFocus({}),
      role: move && "button",
      onClick: () => move && pointing.go(move),
    }),
  };
}
