import { LATEX_COMMANDS } from "../../protocol/latex-functions";
import { abridgedJson } from "../verify/difference";
import type { Disagreement, Pair } from "./comparison";
import { exampleDocument } from "../../protocol/example-document";

const MAX_COMMENT_LENGTH = 1000;

/** A LaTeX file that stands alone. Its first lines say what each side answered. */
export function bugReport(
  { request, expect, actual }: Disagreement,
  pair: Omit<Pair, "ask" | "close">,
): string {
  const json = (value: object): string => abridgedJson({ ...value, id: undefined }, MAX_COMMENT_LENGTH);
  const comments = [
    `Run with ${LATEX_COMMANDS[request.engine ?? "pdftex"]}; the result appears on the terminal.`,
    `request: ${json(request)}`,
    `${pair.referenceName}: ${json(expect)}`,
    `${pair.candidateName}: ${json("response" in actual ? actual.response : actual)}`,
  ];
  return comments.map((line) => `% ${line}\n`).join("") + exampleDocument(request, expect);
}
