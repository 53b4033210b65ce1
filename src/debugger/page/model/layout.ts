// Graphviz places the states and the transitions; the page draws them. It sees the sizes of labels, never their text.
import { readsToken, stateNote, type Transition } from "../../recording/automaton";
import type { StateView } from "./automata";

export type Point = readonly [x: number, y: number];

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** In the order of the states, and of their transitions. */
  readonly nodes: readonly { centre: Point; width: number }[];
  readonly edges: readonly { curve: readonly Point[]; tip: Point; label?: Point }[];
}

/** The parts that we read of Graphviz's `json0`. */
export interface GraphvizJson {
  bb: string;
  objects?: { pos: string; width: string }[];
  edges?: { id: string; pos: string; lp?: string }[];
}

export const NODE_HEIGHT = 30;
const NOTE_CHARACTER_WIDTH = 6.5;
const POINTS_PER_INCH = 72;
const CIRCLED_NUMBERS = "①②③④⑤⑥⑦⑧⑨⑩";

/** Where there is a choice, the order of trying, then the test. */
export function edgeLabel({ rank, label }: Transition): { order: string; test: string } {
  // In a circle, so that nobody takes it for a test of a digit.
  return { order: rank === undefined ? "" : (CIRCLED_NUMBERS[rank - 1] ?? `(${rank})`), test: label };
}

function dotNode(state: StateView, first: number): string {
  const width = Math.max(NODE_HEIGHT, stateNote(state).length * NOTE_CHARACTER_WIDTH + 16);
  const shape = width > NODE_HEIGHT ? "box" : "ellipse";
  return `${state.number - first} [width=${(width / POINTS_PER_INCH).toFixed(3)}, shape=${shape}]`;
}

function dotEdge(transition: Transition, id: number, first: number): string {
  const { from, target } = transition;
  const { order, test } = edgeLabel(transition);
  const label = "x".repeat([...(order + test)].length + Number(order !== "" && test !== ""));
  // Heavy edges come out straight.
  const weight = target > from ? (readsToken(transition) ? 8 : 4) : 1;
  return `${from - first} -> ${target - first} [id=${id}, label="${label}", weight=${weight}]`;
}

/** Automata of one shape have the same source, so that they share a layout. */
export function layoutSource(states: readonly StateView[]): string {
  const first = states[0]?.number ?? 1;
  return [
    "digraph {",
    "rankdir=LR; ranksep=0.16; nodesep=0.28",
    `node [fixedsize=true, label="", height=${(NODE_HEIGHT / POINTS_PER_INCH).toFixed(3)}]`,
    'edge [fontname="Courier", fontsize=13, arrowsize=0.6]',
    ...states.map((state) => dotNode(state, first)),
    ...states.flatMap(({ transitions }) => transitions).map((each, id) => dotEdge(each, id, first)),
    "}",
  ].join("\n");
}

export function readLayout({ bb, objects = [], edges = [] }: GraphvizJson): Layout {
  const [, , width, height] = bb.split(",").map(Number);
  const point = (text: string): Point => {
    const [x, y] = text.split(",").slice(-2).map(Number);
    return [x, height - y];
  };
  return {
    width,
    height,
    nodes: objects.map((node) => ({ centre: point(node.pos), width: Number(node.width) * POINTS_PER_INCH })),
    edges: edges
      .toSorted((a, b) => Number(a.id) - Number(b.id))
      .map(({ pos, lp }) => {
        const [tip, ...curve] = pos.split(" ").map(point);
        return { tip, curve, label: lp ? point(lp) : undefined };
      }),
  };
}
