// What the current phase works on: the compiled elements, the threads, or the output.
import type { VNode } from "preact";
import { modeText, threadName } from "../../recording/words";
import type { Frame } from "../model/frame";
import { isWithin } from "../model/places";
import type { ThreadList, ThreadView } from "../model/threads";
import { usePointing } from "../state/focus";
import { LeftOut, Panel, Sentence, classes } from "./parts";
import { Tokens } from "./tokens";

const FATES: Record<ThreadView["fate"], string> = {
  waiting: "waits",
  running: "▶ runs",
  advanced: "→",
  matched: "✓ matched",
  failed: "✗",
  visited: "⊘",
  outranked: "⊘",
};

function Elements({ frame }: { frame: Frame }): VNode {
  const { focus, pointsAt } = usePointing();
  const { items, before } = frame.compiler.elements;
  const { phase, place } = frame.event;
  const current =
    phase === "build" ? items.findIndex(({ element }) => isWithin(place, element.place)) : items.length - 1;
  if (items.length === 0) return <p class="hint">Nothing is compiled yet.</p>;
  return (
    <>
      <LeftOut count={before} />
      {items.map(({ source, element }, index) => (
        <div
          class={classes("line element", {
            current: index === current,
            linked: isWithin(element.place, focus.place),
          })}
          {...pointsAt({ place: element.place }, { place: element.place })}
        >
          <code>{source}</code>
          <span>
            <Sentence text={element.text} />
          </span>
        </div>
      ))}
    </>
  );
}

function Threads({ position, threads }: ThreadList): VNode {
  const { pointsAt } = usePointing();
  return (
    <>
      <h3>At position {position}</h3>
      <LeftOut count={threads.before} />
      {threads.items.map(({ id, rank, state, fate, why, captures }) => (
        <div
          class={classes("line thread-line", fate, { current: fate === "running" })}
          {...pointsAt({ state })}
        >
          <span class="number">{rank}</span>
          <b class="thread">{threadName(id)}</b>
          <span class="state">state {state}</span>
          <span class="captures">
            {captures.map(({ group, text, open }) => (
              <span class="capture">
                <small>\{group}</small>
                <code>{text + (open ? "…" : "") || "\u00a0"}</code>
              </span>
            ))}
          </span>
          <span class="fate">
            {FATES[fate]} <Sentence text={why ?? ""} />
          </span>
        </div>
      ))}
      <LeftOut count={threads.after} />
    </>
  );
}

export function workOf(frame: Frame): { tab: string; remark: string; body: VNode } {
  const { event, compiler, threads, nested, output } = frame;
  if (event.phase === "replace") return { tab: "Output", remark: "so far", body: <Tokens strip={output} /> };
  if (event.phase === "match") {
    const lists = threads.map((list) => <Threads {...list} />);
    const body = lists.length > 0 ? <>{lists}</> : <p class="hint">No thread is alive.</p>;
    return { tab: "Threads", remark: nested ? "over the name, best first" : "best first", body };
  }
  const { mode, level } = compiler;
  const remark = event.phase === "compile" ? `mode ${modeText(mode)} · group level ${level}` : "";
  return { tab: "Elements", remark, body: <Elements frame={frame} /> };
}

export function Work({ frame }: { frame: Frame }): VNode {
  const { tab, remark, body } = workOf(frame);
  const heading = (
    <>
      <h2>{tab}</h2>
      <span class="legend">{remark}</span>
    </>
  );
  return (
    <Panel name="work" heading={heading} step={frame}>
      {body}
    </Panel>
  );
}
