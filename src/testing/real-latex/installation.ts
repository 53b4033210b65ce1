import { execFile } from "node:child_process";
import { delimiter, isAbsolute } from "node:path";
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

/** Settings of texmf.cnf. Those that size TeX's memory stay as installed: they are part of its behaviour. */
const SETTINGS: Readonly<Record<string, string>> = {
  openin_any: "p",
  openout_any: "p",
  file_line_error_style: "f",
  max_print_line: "1000000000",
  error_line: "254",
  half_error_line: "100",
};

const SEARCH_PATH = /^(TEXMF[A-Z]*|[A-Z0-9]+INPUTS|TEXFORMATS|TEXFONTS|OSFONTDIR)([._]\w+)?$/;

/** TeX runs in another folder than the user is in. What starts with a variable or `~` is left to kpathsea. */
function absolute(element: string): string {
  const list = /^\{([^{}]*)\}(.*)$/.exec(element);
  if (list !== null) return `{${list[1].split(",").map(absolute).join()}}${list[2]}`;
  if (element.startsWith("!!")) return `!!${absolute(element.slice(2))}`;
  return /^($|[$~{])/.test(element) || isAbsolute(element) ? element : `${process.cwd()}/${element}`;
}

/** The user's environment for a TeX that runs in a folder of ours, which is searched first. */
export function texEnvironment(
  command: string,
  settings: Readonly<Record<string, string>> = SETTINGS,
): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { TEXINPUTS: "", LUAINPUTS: "", TEXFORMATS: "", ...process.env };
  for (const [name, value = ""] of Object.entries(env)) {
    if (!SEARCH_PATH.test(name)) continue;
    env[name] = value.split(delimiter).map(absolute).join(delimiter);
    if (/^(TEXINPUTS|LUAINPUTS|TEXFORMATS)/.test(name)) env[name] = `.${delimiter}${env[name]}`;
  }
  delete env.TEXMF_OUTPUT_DIRECTORY;
  // A setting for one program outranks the general one.
  for (const [name, value] of Object.entries(settings)) {
    for (const suffix of ["", `.${command}`, `_${command}`]) env[name + suffix] = value;
  }
  return env;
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
