import { Derailment } from "./errors";

/** `tex` fails where the engine runs out of registers or array cells; `none` goes on. */
export const LIMITS = ["tex", "none"] as const;
export type Limits = (typeof LIMITS)[number];

/** The engine has run out of something that `limits: "none"` provides. */
export function engineCapacityExceeded(texError: string, cause: string): Derailment {
  return new Derailment(texError, `${cause} Set limits: "none" (--limits none) to go on.`);
}

/** What no setting lifts. These keep a request inside a 1 GiB heap; docs/performance.md explains them. */
export const HARD_LIMITS = {
  "NFA states": 1_000_000,
  "nested groups": 1_000,
  "regex characters": 1_000_000,
  "tokens of compiled form": 5_000_000,
  tokens: 20_000_000,
  messages: 1_000_000,
  "array cells": 32_000_000,
  "matching steps": 500_000_000,
} as const;

export function hardLimitExceeded(resource: keyof typeof HARD_LIMITS): Derailment {
  return new Derailment(
    `Capacity exceeded, sorry [${resource}=${HARD_LIMITS[resource]}].`,
    "This limit is the port's own, and holds under every setting.",
  );
}

/** Looking a limit up by its name is slow: a hot loop compares for itself. */
export function checkHardLimit(resource: keyof typeof HARD_LIMITS, needed: number): void {
  if (needed > HARD_LIMITS[resource]) throw hardLimitExceeded(resource);
}

/** TeX has run out of one of its own tables. */
export function capacityExceeded(resource: string, size: number): Derailment {
  return new Derailment(
    `TeX capacity exceeded, sorry [${resource}=${size}].`,
    "A macro probably expands to itself without end.",
  );
}

/** pdfTeX counts its groups in one byte, the outermost level included. */
export const MAX_GROUP_LEVELS = 255;

/** TeX Live's `main_memory`, in words. A token takes one. */
export const MAIN_MEMORY = 5_000_000;

export function checkMainMemory(tokens: number): void {
  if (tokens > MAIN_MEMORY) throw capacityExceeded("main memory size", MAIN_MEMORY);
}
