// The part of the page's address that restores its state. Version 1 must keep working.
import type { Request } from "../protocol/schema";
import { UsageError } from "../tex/errors";

export interface LinkState {
  /** Not checked yet. */
  readonly request: unknown;
  /** Counted from 0. */
  readonly event?: number;
}

export function linkFragment(request: Request, event?: number): string {
  const fields = new URLSearchParams({ v: "1", request: JSON.stringify(request) });
  if (event !== undefined) fields.set("event", String(event));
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
  const event = /^\d+$/.test(fields.get("event") ?? "") ? Number(fields.get("event")) : undefined;
  try {
    return { request: JSON.parse(fields.get("request") ?? ""), event };
  } catch {
    throw new UsageError("the link is damaged: it may have been cut short");
  }
}
