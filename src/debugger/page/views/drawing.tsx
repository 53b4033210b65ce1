import type { VNode } from "preact";
import { actionText, isAccepting, readsToken, stateNote, stateText } from "../../recording/automaton";
import { threadName } from "../../recording/words";
import type { StateView, TransitionView } from "../model/automata";
import { NODE_HEIGHT, edgeLabel, type Layout } from "../model/layout";
import { isWithin } from "../model/places";
import { usePointing, type Focus } from "../state/focus";
import { classes } from "./parts";
import { Viewport } from "./viewport";

const RING = 3;
const ARROW_WIDTH = 0.5;
/** Graphviz sets a label right on its line, where the halo would cover it. */
const LABEL_LIFT = 3.5;

export function isStateLinked({ number, actions }: StateView, { place, state }: Focus): boolean {
  return state === undefined ? actions.some((action) => isWithin(action.place, place)) : state === number;
}

/** A state that joins two elements belongs to the one whose test it holds. */
export function stateFocus({ number, actions }: StateView): Focus {
  return { state: number, place: (actions.find(readsToken) ?? actions.find(({ place }) => place))?.place };
}

function Edge({ transition, shape }: { transition: TransitionView; shape: Layout["edges"][number] }): VNode {
  const { focus, pointsAt } = usePointing();
  const { from, place, built, outcome, fate } = transition;
  const { curve, tip, label } = shape;
  const { order, test } = edgeLabel(transition);
  const path = `M${curve[0]}C${curve.slice(1).join(" ")}`;
  const [x, y] = curve[curve.length - 1];
  const [dx, dy] = [(tip[0] - x) * ARROW_WIDTH, (tip[1] - y) * ARROW_WIDTH];
  const linked = isWithin(place, focus.place) && (focus.state ?? from) === from;
  return (
    <g
      class={classes("edge", fate, outcome, {
        lit: outcome,
        free: !readsToken(transition),
        unbuilt: !built,
        linked,
      })}
      {...pointsAt({ place, state: from }, { state: from })}
      role={undefined}
      onFocus={undefined}
      onBlur={undefined}
    >
      <title>{actionText(transition)}</title>
      <path class="halo" d={`${path}L${tip}`} />
      <path class="line" d={path} />
      <path class="arrow" d={`M${tip}L${x - dy},${y + dx} ${x + dy},${y - dx}z`} />
      {label && (
        <text x={label[0]} y={label[1] - LABEL_LIFT}>
          <tspan class="order">{order}</tspan>
          {test}
        </text>
      )}
    </g>
  );
}

function pill(halfWidth: number, halfHeight: number): Record<string, number> {
  return { x: -halfWidth, y: -halfHeight, width: 2 * halfWidth, height: 2 * halfHeight, rx: halfHeight };
}

function Node({ state, shape }: { state: StateView; shape: Layout["nodes"][number] }): VNode {
  const { focus, pointsAt } = usePointing();
  const { number, built, current, running, threads } = state;
  const note = stateNote(state);
  const [rx, ry] = [shape.width / 2, NODE_HEIGHT / 2];
  const marks = {
    current,
    running,
    waiting: threads.length > 0,
    unbuilt: !built,
    linked: isStateLinked(state, focus),
  };
  return (
    <g
      class={classes("node", marks)}
      data-state={number}
      transform={`translate(${shape.centre})`}
      {...pointsAt(stateFocus(state), { state: number })}
    >
      <title>{`State ${number}: ${stateText(state)}`}</title>
      {isAccepting(state) && <rect class="ring" {...pill(rx + RING, ry + RING)} />}
      <rect {...pill(rx, ry)} />
      <text y={note ? -5 : 0}>{number}</text>
      {note && (
        <text class="note" y={6.5}>
          {note}
        </text>
      )}
      {threads.length > 0 && (
        <text class="thread" y={ry + 9}>
          {threadName(threads[0]) + (threads.length > 1 ? `+${threads.length - 1}` : "")}
        </text>
      )}
    </g>
  );
}

export function Drawing({ states, layout }: { states: readonly StateView[]; layout: Layout }): VNode {
  const focus = [
    states.findIndex(({ current }) => current),
    states.findLastIndex(({ threads }) => threads.length > 0),
    states.findLastIndex(({ transitions }) => transitions.some(({ fate }) => fate)),
  ];
  const current = layout.nodes[focus.find((index) => index >= 0) ?? -1]?.centre;
  return (
    <Viewport
      layout={layout}
      label={`An automaton of ${states.length} states`}
      current={current}
      step={states}
    >
      {states
        .flatMap(({ transitions }) => transitions)
        .map((transition, index) => (
          <Edge transition={transition} shape={layout.edges[index]} />
        ))}
      {states.map((state, index) => (
        <Node state={state} shape={layout.nodes[index]} />
      ))}
    </Viewport>
  );
}
