import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { stateText } from "../../recording/automaton";
import { threadName } from "../../recording/words";
import type { AutomatonView } from "../model/automata";
import type { Frame } from "../model/frame";
import { layoutSource } from "../model/layout";
import { usePointing } from "../state/focus";
import { useLayout } from "../state/use-layout";
import { Drawing, isStateLinked, stateFocus } from "./drawing";
import { MaximiseButton } from "./panes";
import { LeftOut, Tabs, classes, useFollowing } from "./parts";
import { Row } from "./texts";
import { Tokens } from "./tokens";

const STYLES = { drawing: "Drawing", table: "Table", toks: "Raw toks" };
type Style = keyof typeof STYLES;

const LEGENDS: Record<Style, string> = {
  drawing: "solid reads a token · dashed is free · ①② is the order of trying",
  table: "each state's actions, in the order of trying",
  toks: "the registers, as LaTeX holds them at this step",
};

function StateTable({ rows, raw }: Pick<AutomatonView, "rows"> & { raw: boolean }): VNode {
  const { focus, pointsAt } = usePointing();
  if (rows.items.length === 0) return <p class="hint">No state has been built yet.</p>;
  return (
    <div class="states">
      <LeftOut count={rows.before} />
      {rows.items.map((state) => (
        <div
          class={classes("line", { current: state.current, linked: isStateLinked(state, focus) })}
          {...pointsAt(stateFocus(state), { state: state.number })}
        >
          <span class="number">{raw ? `\\toks${state.number}` : state.number}</span>
          <code>{raw ? state.toks : stateText(state)}</code>
          <b class="thread">{state.threads.slice(0, 4).map(threadName).join(" ")}</b>
        </div>
      ))}
      <LeftOut count={rows.after} />
    </div>
  );
}

function Automaton({ view, style }: { view: AutomatonView; style: Style }): VNode {
  const isDrawing = style === "drawing";
  const states = isDrawing && view.drawn?.length ? view.drawn : undefined;
  const layout = useLayout(states && layoutSource(states));
  const obstacle = typeof layout === "string" ? layout : isDrawing && view.obstacle;
  // The last drawing stays until the next is laid out, so that typing does not make it flicker.
  const drawing = useRef<VNode>(null);
  if (!states) drawing.current = null;
  else if (typeof layout === "object") drawing.current = <Drawing states={states} layout={layout} />;
  const box = useFollowing(view, layout, style);
  return (
    <>
      {obstacle && <p class="obstacle">{obstacle} Here is its table.</p>}
      {!states || typeof layout === "string" ? (
        <div class="body" role="group" aria-label="The states" ref={box}>
          <StateTable rows={view.rows} raw={style === "toks"} />
        </div>
      ) : (
        drawing.current
      )}
      {states && !layout && <p class="hint pending">Laying out…</p>}
    </>
  );
}

export function Automata({ frame }: { frame: Frame }): VNode {
  const [style, setStyle] = useState<Style>("drawing");
  const { automaton, nested } = frame;
  return (
    <section class="panel automata">
      <header>
        <h2>Automaton</h2>
        <span class="legend">{LEGENDS[style]}</span>
        <Tabs label="Show the automaton as" value={style} options={STYLES} onChange={setStyle} />
        <MaximiseButton name="automaton" />
      </header>
      <div class="machines">
        <div class="machine outer">
          <Automaton view={automaton} style={style} />
        </div>
        {nested && (
          <div class="machine nested">
            <Row name="name" step={frame}>
              <Tokens strip={nested.name} />
            </Row>
            <Automaton view={nested.automaton} style={style} />
          </div>
        )}
      </div>
    </section>
  );
}
