import { useEffect } from "preact/hooks";
import type { Move } from "../model/moves";

export interface Control {
  readonly label: string;
  /** As `KeyboardEvent.key`, after "Shift+" for an arrow. */
  readonly key: string;
  readonly move: Move;
}

export const CONTROLS = {
  first: { label: "First step", key: "Home", move: { to: 0 } },
  previousPhase: { label: "Previous phase", key: "[", move: { by: "phase", direction: -1 } },
  previousToken: { label: "Previous token", key: "Shift+ArrowLeft", move: { by: "token", direction: -1 } },
  back: { label: "Step back", key: "ArrowLeft", move: { by: "step", direction: -1 } },
  step: { label: "Step", key: "ArrowRight", move: { by: "step", direction: 1 } },
  nextToken: { label: "Next token", key: "Shift+ArrowRight", move: { by: "token", direction: 1 } },
  nextPhase: { label: "Next phase", key: "]", move: { by: "phase", direction: 1 } },
  last: { label: "Last step", key: "End", move: { to: Infinity } },
  outcome: { label: "The step that decides the outcome", key: "o", move: { to: "outcome" } },
  into: { label: "Step into", key: "s", move: { macro: "into", direction: 1 } },
  over: { label: "Step over", key: "n", move: { macro: "over", direction: 1 } },
  out: { label: "Step out", key: "f", move: { macro: "out", direction: 1 } },
  backInto: { label: "Back into", key: "S", move: { macro: "into", direction: -1 } },
  backOver: { label: "Back over", key: "N", move: { macro: "over", direction: -1 } },
  backOut: { label: "Back out", key: "F", move: { macro: "out", direction: -1 } },
  up: { label: "The frame of the caller", key: "u", move: { outwards: 1 } },
  down: { label: "The frame that it has called", key: "d", move: { outwards: -1 } },
  run: { label: "Run to the next breakpoint", key: "c", move: { by: "stop", direction: 1 } },
  runBack: { label: "Run back to a breakpoint", key: "C", move: { by: "stop", direction: -1 } },
} as const satisfies Record<string, Control>;

export function keyName(key: string): string {
  return key
    .replace(/^[A-Z]$/, (letter) => `Shift+${letter.toLowerCase()}`)
    .replace("ArrowLeft", "←")
    .replace("ArrowRight", "→");
}

let isPointing = false;
addEventListener("pointerdown", () => (isPointing = true), { capture: true });

/** A click leaves the focus on a button, but only someone who came there by keyboard means to go on from there. */
export function cameByPointer(): boolean {
  return isPointing;
}

/** Whether the element has its own use for the key. */
function keepsKey(target: HTMLElement, key: string): boolean {
  if (target.matches("textarea, select, input:not([type=range]), dialog *")) return true;
  return key === " " && target.matches("button, summary") && !isPointing;
}

/** Escape leaves a field, so that the keys reach the timeline. */
export function useKeys(go: (move: Move) => void, actions: Readonly<Record<string, () => void>>): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as HTMLElement;
      if (event.key === "Tab") isPointing = false;
      if (event.key === "Escape" && !target.matches("dialog *")) {
        if (!target.matches("textarea, select, input")) actions.Escape?.();
        return target.blur();
      }
      if (event.ctrlKey || event.metaKey || event.altKey || keepsKey(target, event.key)) return;
      const key = event.shiftKey && event.key.startsWith("Arrow") ? `Shift+${event.key}` : event.key;
      const control = Object.values(CONTROLS).find((each) => each.key === key);
      if (control) go(control.move);
      else if (key in actions) actions[key]();
      else return;
      event.preventDefault();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
}
