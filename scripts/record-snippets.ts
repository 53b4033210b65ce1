// Puts each snippet of test/fixtures/pasted into a package, and records what pdfLaTeX answers to its searches.
// Usage: npx tsx scripts/record-snippets.ts [SNIPPETS.tex ANSWERS.json]
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runProgram } from "../src/cli/program";
import { FOLDER, readSnippets, type Snippet } from "../test/advice/snippets";

const CALL = "\\snippet";

/** A snippet that the document names in `use` runs there, as it was read; any other is read with the package. */
function documentFor({ code, subject = "", package: declarations = "", use }: Snippet): string {
  const isRunLater = use?.includes(CALL);
  return String.raw`\documentclass{article}
\ExplSyntaxOn \catcode 64 = 11 \relax
${declarations}
${use === undefined ? "" : isRunLater ? `\\tl_const:Nn ${CALL} {${code}\n}` : code}
\cs_new_protected:Npn \test #1 {${use ?? code}
}
\catcode 64 = 12 \relax \ExplSyntaxOff
\begin{document}
\test{${subject}}
\end{document}
`.replace(/_{0,2}@@/g, "__my");
}

async function responsesTo(snippet: Snippet): Promise<{ release?: string; responses: unknown[] }> {
  const folder = mkdtempSync(join(tmpdir(), "l3regex-snippet-"));
  const [document, calls] = ["snippet.tex", "calls.jsonl"].map((name) => join(folder, name));
  try {
    writeFileSync(document, documentFor(snippet));
    await runProgram(["capture", document, "--output", calls]);
    const lines = existsSync(calls) ? readFileSync(calls, "utf8").split("\n").filter(Boolean) : [];
    const searches = lines.map((line) => JSON.parse(line)).filter(({ subject }) => subject !== undefined);
    return { release: searches[0]?.release, responses: searches.map(({ expect }) => expect) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [source, target = new URL("answers.json", FOLDER)] = process.argv.slice(2);
const lines: string[] = [];
for (const snippet of readSnippets(source))
  lines.push(`${JSON.stringify(snippet.name)}: ${JSON.stringify(await responsesTo(snippet))}`);
writeFileSync(target, `{\n${lines.join(",\n")}\n}\n`);
process.exitCode = 0;
