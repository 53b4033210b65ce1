import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { exampleDocument } from "../../src/protocol/example-document";
import { LATEX_COMMANDS } from "../../src/protocol/latex-functions";

/** Messages of expl3 are not breakdowns. Those raised in expansion look like errors of TeX, so all are silenced. */
const QUIET = String.raw`\ExplSyntaxOn
\msg_redirect_class:nn { error } { none }
\cs_set:Npn \msg_expandable_error:nnnnnn #1#2#3#4#5#6 { }
\ExplSyntaxOff
`;

/** TeX's first error when an ordinary document makes the request's call, with no part of our driver. */
export async function plainDocumentError(request, flags = [], timeoutSeconds = 60) {
  const folder = await mkdtemp(join(tmpdir(), "l3regex-plain-"));
  try {
    // At the start of a paragraph, LaTeX2e would run token registers that l3regex has borrowed.
    const document = QUIET + exampleDocument(request, {}).replace("{document}", "{document}\\leavevmode");
    await writeFile(join(folder, "plain.tex"), document);
    const args = [...flags, "-interaction=nonstopmode", "-halt-on-error", "plain.tex"];
    const options = {
      cwd: folder,
      env: { ...process.env, file_line_error_style: "f" },
      timeout: timeoutSeconds * 1000,
      maxBuffer: 2 ** 28,
    };
    return await new Promise((resolve, reject) =>
      execFile(LATEX_COMMANDS[request.engine ?? "pdftex"], args, options, (failure, stdout) => {
        const error = /^! (.*)/m.exec(stdout)?.[1];
        if (failure === null) resolve(undefined);
        else if (failure.killed) resolve("Endless loop.");
        else if (error === undefined) reject(failure);
        else resolve(error);
      }),
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
