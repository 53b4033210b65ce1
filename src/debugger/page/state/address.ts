// The page's address holds its state, so that a reload or a link restores it.
import { isLink, linkFragment, readLink } from "../../recording/link";
import { START_ELEMENT, type Start } from "../start";
import type { Debugger, DebuggerState } from "./debugger";
import { requestOf } from "./draft";
import { EXAMPLES } from "./gallery";

/** Browsers drop longer addresses, and are slow with them before that. */
const LONGEST_LINK = 500_000;

const startJson = document.getElementById(START_ELEMENT)?.textContent ?? "{}";
export const start = JSON.parse(startJson) as Start;

export const FIRST_REQUEST = start.request ?? EXAMPLES[0].request;

/** Throws if the state makes no link. */
export function linkTo({ draft, shown, busy, problem, maxEvents }: DebuggerState): string {
  const frame = busy || problem ? undefined : shown?.frame;
  const fragment = linkFragment(requestOf(draft), frame?.index, maxEvents, frame?.machine.offset);
  if (fragment.length > LONGEST_LINK)
    throw new Error("the texts are too long for a link; save them as a case");
  return location.href.split("#")[0] + fragment;
}

export function writeAddress(state: DebuggerState): void {
  try {
    history.replaceState({ startJson }, "", linkTo(state));
  } catch {
    // The address stays that of the last state that had one.
  }
}

/** When `debug --html` has written the file anew, a reload must show the new request, not what we left in the address. */
function isLeftOver(): boolean {
  const written: unknown = history.state?.startJson;
  return written !== undefined && written !== startJson;
}

/** Opens what the address or the file asks for. Gives a complaint if the link cannot be used. */
export async function followAddress(model: Debugger): Promise<string | undefined> {
  let complaint: string | undefined;
  if (isLink(location.hash) && !isLeftOver()) {
    try {
      const { request, ...opening } = readLink(location.hash);
      return void model.open(await model.check(request), opening);
    } catch (error) {
      complaint = `Cannot open the link: ${(error as Error).message}.`;
    }
  }
  if (model.state.shown === undefined) model.open(FIRST_REQUEST, start);
  else model.edit({});
  return complaint;
}
