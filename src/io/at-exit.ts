import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const cleanups = new Set<() => void>();

function exitOnSignal(signal: (typeof SIGNALS)[number]): void {
  process.exit(128 + constants.signals[signal]);
}

function cleanUp(): void {
  for (const cleanup of [...cleanups].reverse()) cleanup();
}

/** A signal with a listener waits for the event loop, so there are listeners only while there is work for them. */
function listen(method: "on" | "off"): void {
  for (const signal of SIGNALS) process[method](signal, exitOnSignal);
  process[method]("exit", cleanUp);
}

/** Runs a synchronous cleanup when the process exits, on Ctrl-C too; the latest first. The result cancels it. */
export function atExit(cleanup: () => void): () => void {
  if (cleanups.size === 0) listen("on");
  cleanups.add(cleanup);
  return () => {
    if (cleanups.delete(cleanup) && cleanups.size === 0) listen("off");
  };
}
