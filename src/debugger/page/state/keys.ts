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
} as const satisfies Record<string, Control>;

export function keyName(key: string): string {
  return key.replace("ArrowLeft", "←").replace("ArrowRight", "→");
}

/** Whether the element has its own use for the key. */
function keepsKey(target: HTMLElement, key: string): boolean {
  if (target.matches("textarea, select, input:not([type=range]), dialog *")) return true;
  return key === " " && target.matches("button, summary");
}

/** Escape leaves a field, so that the keys reach the timeline. */
export function useKeys(go: (move: Move) => void, actions: Readonly<Record<string, () => void>>): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as HTMLElement;
      if (event.key === "Escape" && !target.matches("dialog *")) return target.blur();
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
