/** A recording stops at this many events unless told otherwise. */
export const DEFAULT_MAX_EVENTS = 20_000;
export const HIGHEST_MAX_EVENTS = 1_000_000;

/** It also stops once the JSON of its events is this long, whatever their number. */
export const MAX_MEGABYTES = 64;

/** The macro depth has a cap of its own on calls and returns, and the profile one on calls. */
export const MAX_MACRO_STEPS = 4_000_000;
export const MAX_PROFILED_CALLS = 50_000_000;

/** Graphviz takes seconds beyond these, and nobody can read the drawing. */
export const MAX_DRAWN_STATES = 200;
export const MAX_DRAWN_TRANSITIONS = 400;
