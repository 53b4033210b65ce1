import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { UsageError } from "../../tex/errors";

const DEBIAN_PACKAGES: Readonly<Record<string, string>> = {
  xelatex: "texlive-xetex",
  lualatex: "texlive-latex-base texlive-luatex",
};

/** LaTeX cannot be run at all: no request to that engine can be answered. */
export class LatexUnavailable extends UsageError {
  override readonly name = "LatexUnavailable";
}

export function cannotStart(command: string, error: NodeJS.ErrnoException): LatexUnavailable {
  if (error.code !== "ENOENT") return new LatexUnavailable(`cannot start ${command}: ${error.message}`);
  const packages = DEBIAN_PACKAGES[command] ?? "texlive-latex-base";
  return new LatexUnavailable(
    `${command} is not on the PATH. Install TeX Live (https://tug.org/texlive/); ` +
      `on Debian or Ubuntu: apt-get install ${packages}`,
  );
}

/** The paths of those of the files that the installation has. */
export async function findTexFiles(names: readonly string[]): Promise<string[]> {
  const { stdout } = await promisify(execFile)("kpsewhich", names).catch(
    // It fails if any one file is missing, and still prints the others.
    (error: NodeJS.ErrnoException & { stdout: string }) => {
      if (typeof error.code === "string") throw cannotStart("kpsewhich", error);
      return error;
    },
  );
  return stdout.split(/\r?\n/).filter((path) => path !== "");
}
