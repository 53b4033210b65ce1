// Runs a request again, to learn where the macros of a stack are.
import type { RegexMachine } from "../../../l3regex/machine";
import { MACROS, meaningOf, type Macro } from "../../../l3regex/macro";
import type { Site } from "../source/site";
import { enclosing, followCalls, modelOf, type Call } from "./calls";
import { heldCode } from "./held-code";
import { fullName } from "./names";
import { directionsTo } from "./routes";
import type { Timeline } from "./timeline";
import { withinLimits } from "./values";

/** The steps of a call and of the one that it makes. */
export type Link = readonly [caller: number, inner?: number];

type Identity = Pick<Site, "macro" | "meaning" | "definer" | "release">;

const MATCHES_ONCE = /^(item_cs|if_match|extract_once|replace_once_aux|peek_aux):/;
const MATCHES_OFTEN = /^(count|extract_all|split|replace_all_aux):/;

function codeName({ meaning, definer }: Identity): string {
  return (definer === "\\__regex_show:N" ? "show " : "") + meaning.replace("\\__regex_", "");
}

function siteOf(r: RegexMachine, identity: Identity, caller: Call, inner: Call): Site {
  const directions = directionsTo(r, codeName(identity), caller, inner);
  const { anchor } = directions.original;
  const code = withinLimits(() => heldCode(r, caller, inner, anchor));
  const site = {
    ...identity,
    ...directions,
    inner: fullName(inner.macro),
    action: caller.action?.kind,
    code,
  };
  if (anchor !== "\\l__regex_every_match_tl") return site;
  const isOnce = MATCHES_ONCE.test(enclosing(caller, MATCHES_ONCE, MATCHES_OFTEN)?.name ?? "");
  const macro = isOnce ? "\\__regex_single_match:" : "\\__regex_multi_match:n";
  const isRedefined = MACROS.some((each) => fullName(each) === macro && modelOf(r, each) !== each);
  return {
    ...site,
    through: siteOf(
      r,
      { macro, meaning: macro, release: isRedefined ? r.release : undefined },
      caller,
      inner,
    ),
  };
}

export function sitesOf(timeline: Timeline, links: readonly Link[]): Site[] {
  const names = new Set(links.map(([caller]) => timeline.macroOf(caller)));
  const watched = MACROS.filter((macro) => names.has(fullName(macro)));
  const callers = new Set(links.map(([caller]) => timeline.tickOf(caller)));
  const wanted = new Map(links.map(([caller, inner = caller], index) => [timeline.tickOf(inner), index]));
  /** The macro that was running when each meaning first appeared. None was, for those of a release. */
  const definers = new Map<unknown, Macro | undefined>();
  const identities = new WeakMap<Call, Identity>();
  const sites: Site[] = [];
  const lastTick = [...wanted.keys()].reduce((a, b) => Math.max(a, b), 0);
  followCalls(timeline.recording.request, lastTick, (r, { tick, starting, running }) => {
    for (const macro of watched)
      if (!definers.has(meaningOf(r, macro))) definers.set(meaningOf(r, macro), running?.macro);
    if (starting === undefined) return;
    if (callers.has(tick)) {
      const [macro, model] = [fullName(starting.macro), modelOf(r, starting.macro)];
      const definer = definers.get(meaningOf(r, starting.macro));
      const origin = model ? {} : definer ? { definer: fullName(definer) } : { release: r.release };
      identities.set(starting, { macro, meaning: model ? fullName(model) : macro, ...origin });
    }
    const index = wanted.get(tick);
    if (index === undefined) return;
    const [, inner] = links[index];
    const identity = identities.get((inner === undefined ? starting : running) as Call) as Identity;
    sites[index] =
      inner === undefined
        ? identity
        : { ...siteOf(r, identity, running as Call, starting), siblings: timeline.siblingsOf(inner) };
  });
  return sites;
}

/** Where frame `number` of the stack is at that step, if there is such a frame. The innermost is 0. */
export function siteAt(timeline: Timeline, step: number, number: number): Site | undefined {
  const calls = timeline.callsAt(step);
  const [caller, inner] = [calls[number], calls[number - 1]];
  if (caller === undefined) return undefined;
  const at = (link: Link, fields: Partial<Site> = {}): Site => ({
    ...sitesOf(timeline, [link])[0],
    ...fields,
  });
  if (inner !== undefined) return at([caller, inner]);
  if (step === caller) return at([caller], { edge: "start" });
  if (timeline.kindOf(step) === "return") return at([caller], { edge: "end" });
  // An event lies between two calls or returns, or after the last.
  const next = timeline.move(step, "into", 1);
  if (timeline.kindOf(next) === "event") return at([caller]);
  return timeline.kindOf(next) === "call"
    ? at([caller, next], { isAhead: true })
    : at([caller], { edge: "end", isAhead: true });
}
