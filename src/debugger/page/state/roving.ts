// A list is one stop for Tab, and the arrow keys move within it.
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { cameByPointer } from "./keys";

const ITEMS = "button:enabled, [role=button]";

function itemsOf(box: Element): HTMLElement[] {
  return [...box.querySelectorAll<HTMLElement>(ITEMS)];
}

/** The stop is the item with the focus, or else the current one. A box with no items is one itself, to be scrolled. */
function placeStop(box: Element): void {
  const items = itemsOf(box);
  const stop =
    items.find((item) => item === document.activeElement) ??
    items.find((item) => item.closest(".current")) ??
    items[0];
  for (const each of [box, ...items]) {
    const index = each === (stop ?? box) ? "0" : "-1";
    if (each.getAttribute("tabindex") !== index) each.setAttribute("tabindex", index);
  }
}

/** Up and down pass over the buttons that stand beside an item. */
function itemFor(key: string, items: readonly HTMLElement[], index: number): HTMLElement | undefined {
  const isMain = (item: HTMLElement): boolean => !item.matches(".aside");
  if (key === "ArrowDown") return items.slice(index + 1).find(isMain) ?? items[index];
  if (key === "ArrowUp") return items.slice(0, index).findLast(isMain) ?? items[index];
  // After a click, the other keys still belong to the timeline.
  if (cameByPointer()) return undefined;
  const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: items.length - 1 }[key];
  return target === undefined ? undefined : (items[target] ?? items[index]);
}

function onKey(box: Element, event: KeyboardEvent): void {
  const [items, target] = [itemsOf(box), event.target as HTMLElement];
  if (!items.includes(target) || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
  const presses =
    !target.matches("button") && (event.key === "Enter" || (event.key === " " && !cameByPointer()));
  const next = itemFor(event.key, items, items.indexOf(target));
  if (presses) target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  else if (next) next.focus({ preventScroll: next instanceof SVGElement });
  else return;
  event.preventDefault();
  event.stopPropagation();
}

export function useRoving(ref: RefObject<HTMLElement | null>): void {
  const known = useRef<HTMLElement>(null);
  // A box may be replaced at any render. What is attached to it goes with it.
  useLayoutEffect(() => {
    const box = ref.current;
    if (!box || box === known.current) return;
    known.current = box;
    const update = (): void => placeStop(box);
    new MutationObserver(update).observe(box, { subtree: true, childList: true, attributeFilter: ["class"] });
    box.addEventListener("focusin", update);
    box.addEventListener("keydown", (event) => onKey(box, event));
    update();
  });
}
