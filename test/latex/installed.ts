import { spawnSync } from "node:child_process";
import { afterAll } from "vitest";
import { LATEX_COMMANDS } from "../../src/protocol/latex-functions";
import { LatexPeer } from "../../src/testing/real-latex/peer";

export const INSTALLED_ENGINES = Object.keys(LATEX_COMMANDS).filter(
  (engine) => spawnSync(LATEX_COMMANDS[engine], ["--version"]).status === 0,
);

export const hasLatex = INSTALLED_ENGINES.includes("pdftex");

/** A peer for all the tests of a file. */
export function sharedLatex(timeoutSeconds = 60) {
  const latex = new LatexPeer(timeoutSeconds);
  afterAll(() => latex.close());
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
