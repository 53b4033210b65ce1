// An automaton as text, and as a graph for Graphviz.
import { MAX_DRAWN_STATES, MAX_DRAWN_TRANSITIONS } from "./caps";
import type { State, StateAction } from "./format";

export interface Transition extends StateAction {
  readonly from: number;
  readonly target: number;
  /** Its index among the actions of its state. */
  readonly index: number;
  /** Its place in the order of trying, from 1, if the state has a choice. */
  readonly rank?: number;
}

export function transitionsOf({ number, actions }: State): Transition[] {
  const transitions = actions.flatMap(({ target, ...action }, index) =>
    target === undefined ? [] : [{ ...action, from: number, target, index }],
  );
  return transitions.length < 2
    ? transitions
    : transitions.map((each, index) => ({ ...each, rank: index + 1 }));
}

export function readsToken({ kind }: StateAction): boolean {
  return kind === "test" || kind === "skip";
}

export function isAccepting({ actions }: State): boolean {
  return actions.some(({ kind }) => kind === "success");
}

/** What a state does besides moving on, such as "(1" where group 1 starts. */
export function stateNote({ actions }: State): string {
  return actions
    .flatMap(({ kind, label }) => (kind === "submatch" || kind === "case" ? [label] : []))
    .join(" ");
}

export function actionText({ kind, label, target }: StateAction): string {
  const [, opens, group] = /(\()?(\d*)/.exec(label) ?? [];
  const texts: Record<StateAction["kind"], string> = {
    start: "start",
    skip: "skip a token",
    free: "free",
    freeGroup: "enter group",
    test: `read ${label}`,
    assertion: `assert ${label}`,
    resetStart: "restart the match",
    submatch: `${opens ? "open" : "close"} group ${group}`,
    case: label,
    success: label,
  };
  return texts[kind] + (target === undefined ? "" : ` -> ${target}`);
}

/** The actions in the order of trying. */
export function stateText({ actions }: State): string {
  return actions.map(actionText).join("; ");
}

/** Says why, if the automaton is too large to draw. */
export function drawingObstacle(states: readonly State[]): string | undefined {
  const tooMany = (count: number, what: string, most: number): string | undefined =>
    count > most ? `The automaton has ${count} ${what}, and at most ${most} are drawn.` : undefined;
  return (
    tooMany(states.length, "states", MAX_DRAWN_STATES) ??
    tooMany(states.flatMap(transitionsOf).length, "transitions", MAX_DRAWN_TRANSITIONS)
  );
}

/** Graphviz reads backslash escapes and HTML entities even in a quoted label. */
export function dotString(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}

function dotNode(state: State): string {
  const note = stateNote(state);
  const attributes = [isAccepting(state) ? "shape=doublecircle" : "", note && `xlabel=${dotString(note)}`];
  return `  ${state.number} [${attributes.filter(Boolean).join(", ")}];`;
}

function dotEdge(transition: Transition): string {
  const { from, target, label, rank } = transition;
  const text = [rank === undefined ? "" : `${rank}:`, label].filter(Boolean).join(" ");
  return `  ${from} -> ${target} [label=${dotString(text)}${readsToken(transition) ? "" : ", style=dashed"}];`;
}

/** A transition that reads no token is dashed. Where there is a choice, labels start with the order of trying. */
export function toDot(states: readonly State[]): string {
  return [
    "digraph nfa {",
    "  rankdir=LR;",
    '  node [shape=circle, fontname="Helvetica", fontsize=12];',
    '  edge [fontname="Courier", fontsize=12];',
    ...states.map(dotNode),
    ...states.flatMap(transitionsOf).map(dotEdge),
    "}",
    "",
  ].join("\n");
}
