// The part of the page's address that restores its state. Version 1 must keep working.
import type { Request } from "../../protocol/schema";
import { UsageError } from "../../tex/errors";
import { HIGHEST_MAX_EVENTS } from "./caps";

export interface LinkState {
  /** Not checked yet. */
  readonly request: unknown;
  /** Counted from 0. */
  readonly event?: number;
  /** How many macro steps after that event, or before it if negative. */
  readonly offset?: number;
  /** The cap on events, where it is not the default. */
  readonly maxEvents?: number;
}

export function linkFragment(request: Request, event?: number, maxEvents?: number, offset = 0): string {
  const fields = new URLSearchParams({ v: "1", request: JSON.stringify(request) });
  if (maxEvents !== undefined) fields.set("max-events", String(maxEvents));
  if (event !== undefined) fields.set("event", String(event));
  if (offset !== 0) fields.set("offset", String(offset));
  return `#${fields}`;
}

export function isLink(text: string): boolean {
  return /#v=\d+&/.test(text);
}

/** Reads a whole address, or its fragment. */
export function readLink(link: string): LinkState {
  const fields = new URLSearchParams(link.slice(link.indexOf("#") + 1));
  const version = fields.get("v");
  if (version !== "1") {
    throw new UsageError(`the link has version ${version}, and this l3regex reads version 1`);
  }
  const count = (name: string): number | undefined =>
    /^\d+$/.test(fields.get(name) ?? "") ? Number(fields.get(name)) : undefined;
  const maxEvents = Math.min(count("max-events") ?? 0, HIGHEST_MAX_EVENTS) || undefined;
  const offset = Math.trunc(Number(fields.get("offset"))) || undefined;
  try {
    return { request: JSON.parse(fields.get("request") ?? ""), event: count("event"), offset, maxEvents };
  } catch {
    throw new UsageError("the link is damaged: it may have been cut short");
  }
}
