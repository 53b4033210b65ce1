import { MAX_GROUP_LEVELS, engineCapacityExceeded } from "../tex/limits";
import type { Machine } from "../tex/machine";

/** Fails as pdfTeX does if it cannot open one more group. The other engines allow far more. */
export function checkRoom(tex: Machine): void {
  const { level, uncounted } = tex.saveStack;
  if (level - uncounted + 1 < MAX_GROUP_LEVELS || tex.engine.unicode || tex.limits === "none") return;
  throw engineCapacityExceeded(
    `TeX capacity exceeded, sorry [grouping levels=${MAX_GROUP_LEVELS}].`,
    "Each level of parentheses takes one of TeX's groups.",
  );
}

export function begin(tex: Machine): void {
  checkRoom(tex);
  tex.saveStack.beginGroup();
}

export function end(tex: Machine): void {
  tex.saveStack.endGroup();
}
