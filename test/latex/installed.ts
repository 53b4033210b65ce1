import { spawnSync } from "node:child_process";
import { LATEX_COMMANDS } from "../../src/protocol/latex-functions";
import { LatexPeer } from "../../src/testing/real-latex/peer";

export const INSTALLED_ENGINES = Object.keys(LATEX_COMMANDS).filter(
  (engine) => spawnSync(LATEX_COMMANDS[engine], ["--version"]).status === 0,
);

export const hasLatex = INSTALLED_ENGINES.includes("pdftex");

const latex = new LatexPeer(60);

/** A peer for all the tests of a worker, as an engine takes a second to start. Its processes end with the worker. */
export function sharedLatex() {
  return latex;
}

/** A request on which TeX never ends, and reports nothing. */
export const ENDLESS = {
  op: "replace_once",
  regex: ".",
  replacement: "\\c{\\0}",
  subject: "\\x",
  tl: { x: "\\x" },
};
