// The files that the page offers to save.
import type { Recording } from "../../recording/format";
import { exampleDocument } from "../../../protocol/example-document";
import { LATEX_COMMANDS } from "../../../protocol/latex-functions";

export type ExportKind = "tex" | "case";

export interface ExportedFile {
  readonly name: string;
  readonly text: string;
}

const END_OF_DOCUMENT = /\\end\{document\}\s*$/;

function texFile({ request, response }: Recording): string {
  const command = LATEX_COMMANDS[request.engine ?? "pdftex"];
  const release = request.release === undefined ? "" : `% It was made for l3kernel ${request.release}.\n`;
  // Some editors take a run that makes no page for a failure.
  const document = exampleDocument(request, response).replace(
    END_OF_DOCUMENT,
    "The result is in the log.\n$&",
  );
  return `% Run with ${command}; the result appears on the terminal and in the log.\n${release}${document}`;
}

function conformanceCase({ request, response }: Recording): string {
  const note = "The answer is the port's; l3regex record replaces it with LaTeX's.";
  return `${JSON.stringify({ id: "playground", ...request, note, expect: { ...response, id: undefined } })}\n`;
}

export function exportedFile(recording: Recording, kind: ExportKind): ExportedFile {
  return kind === "tex"
    ? { name: "l3regex-example.tex", text: texFile(recording) }
    : { name: "l3regex-case.jsonl", text: conformanceCase(recording) };
}
