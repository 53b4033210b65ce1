/** A recording stops at this many events unless told otherwise. */
export const DEFAULT_MAX_EVENTS = 20_000;
export const HIGHEST_MAX_EVENTS = 1_000_000;

/** It also stops once the JSON of its events is this long, whatever their number. */
export const MAX_MEGABYTES = 64;

/** Graphviz takes seconds beyond these, and nobody can read the drawing. */
export const MAX_DRAWN_STATES = 200;
export const MAX_DRAWN_TRANSITIONS = 400;
