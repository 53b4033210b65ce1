// What `help COMMAND` says beyond a command's line in the list.

const NAMES = String.raw`A name may be spelled \__regex_store_state:n, \@@_store_state:n or store_state, or be a part of one.`;
const CONDITIONS = [
  "After if comes a condition: comparisons by = != < <= > >=, joined by and, or.",
  "They compare variables, numbers, true, false, a character code as `a, a text as {a}, or a macro's #1 to #9.",
];
const FRAMES = [
  "Frame 0 is the innermost macro, as in backtrace. list and out apply to the chosen frame, until the next move.",
  "> marks the line from which it made the inner call, and ? each candidate where that is not certain.",
];

export const DETAILS: Readonly<Partial<Record<string, readonly string[]>>> = {
  step: ["After depth macro, it does as into."],
  back: [
    "HOW is into, over or out, as in: back over 2",
    "b goes back too, unless a place to break at follows it.",
  ],
  out: ["After up, it is the chosen frame's macro that returns."],
  goto: ["78+3 is the third macro step after event 78, and start+3 the third after the very first step."],
  break: [
    "break state 6            when a thread enters that state",
    "break position 4         when that token is read",
    "break store_state        when that macro is entered; b store_state will do",
    "break store_state if curr_pos = 5",
    NAMES,
    ...CONDITIONS,
  ],
  watch: [
    "As in: watch curr_pos, watch toks 3, watch state_active[3], watch curr_state if curr_pos > 3",
    ...CONDITIONS,
  ],
  backtrace: [
    "An argument is as LaTeX passes it, or the value of its integer expression, or left out as {…}.",
  ],
  up: FRAMES,
  down: FRAMES,
  frame: FRAMES,
  list: [FRAMES[1], "With --source l3regex.dtx, the original's commentary stands above its code.", NAMES],
  print: ["A word picks all the variables whose names hold it. A cell is as in: print state_active[3]"],
  profile: [NAMES],
};
