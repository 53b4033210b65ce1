import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { NO_VALUE_TOKEN_SINCE } from "../../expl3/kernel-variables";
import { atExit } from "../../io/at-exit";
import { fileError } from "../../io/file-error";
import type { Engine, EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { runBatch } from "./batch";
import { findTexFiles } from "./installation";
import { latexSurroundings } from "./surroundings";

/** How to start TeX with l3regex loaded. */
export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  /** Files that TeX must find in its own folder. */
  readonly files: readonly string[];
  /** The TeX code that the format was made of, apart from LaTeX's own. */
  readonly source: string;
}

const CODE_FILE = "expl3-code.tex";
const DEBUG_FILE = "l3debug.def";
const LOADED_FILE = /\.(tex|def|sty|lua)$/;
/** The sources of the plain formats, and of what expl3 adds to plain LuaTeX. */
const PLAIN_SOURCES = ["plain.tex", "etex.src", "ltluatex.tex"];

/** As much of LaTeX2e as the heads of those packages use. What they require has been loaded before. */
const PACKAGE_SUPPORT = String.raw`
\def\RequirePackage#1{\futurelet\next\skip@date}
\def\skip@date{\ifx[\next \def\next[##1]{}\else \let\next\relax \fi \next}
\long\def\@ifpackagelater#1#2#3#4{}
\def\ProvidesExplPackage#1#2#3#4{\ExplSyntaxOn}
`;

/** The one change that the LaTeX2e of such a kernel makes to a constant that a request can read. */
const NO_VALUE_TOKEN = String.raw`
\cs_gset_protected:Npx \NoValue { \token_to_str:N - NoValue \token_to_str:N - }
\cs_gset_nopar:Npn \c_novalue_tl { \NoValue }
`;

/** The date that the code of an l3kernel declares, as `YYYY-MM-DD`. */
export function releaseOf(code: string): string | undefined {
  return /\\def\\ExplFileDate\{(\d{4}[-/]\d\d[-/]\d\d)\}/.exec(code)?.[1].replaceAll("/", "-");
}

/** A folder with an unpacked l3kernel. Each engine's plain format is extended with it when first needed. */
export class Kernel {
  /** As `YYYY-MM-DD`. */
  readonly date: string;

  private readonly names: string[];
  private readonly code: string;
  private readonly launches = new Map<EngineName, Promise<Launch>>();

  constructor(private readonly folder: string) {
    try {
      this.names = readdirSync(folder).filter((name) => LOADED_FILE.test(name));
      this.code = this.names.includes(CODE_FILE) ? this.read(CODE_FILE) : "";
    } catch (error) {
      throw fileError("read", folder, error);
    }
    const date = releaseOf(this.code);
    if (date === undefined) {
      throw new UsageError(
        `--kernel: ${folder} holds no ${CODE_FILE} of l3kernel; \`tex l3.ins\` unpacks it from the .dtx files`,
      );
    }
    this.date = date;
  }

  get hasDebugFile(): boolean {
    return this.names.includes(DEBUG_FILE);
  }

  launch(engine: Engine): Promise<Launch> {
    const launch = this.launches.get(engine.name) ?? this.makeFormat(engine);
    this.launches.set(engine.name, launch);
    return launch;
  }

  /** Loading takes seconds, and TeX is started again after each breakdown: hence a format. */
  private async makeFormat(engine: Engine): Promise<Launch> {
    const command = engine.name;
    const work = mkdtempSync(join(tmpdir(), "l3regex-kernel-"));
    atExit(() => rmSync(work, { recursive: true, force: true, maxRetries: 3 }));
    const code = `${this.loader()}${await latexSurroundings(engine, work)}\\dump\n`;
    // Only now, or the installed LuaLaTeX would have loaded this kernel's Lua code.
    for (const name of this.names) copyFileSync(join(this.folder, name), join(work, name));
    const args = [command, "-ini", "-jobname=kernel", `&${command}`];
    await runBatch(args, work, code, `load the kernel in ${this.folder}`);
    const plain = (await findTexFiles(PLAIN_SOURCES)).map((path) => readFileSync(path, "latin1"));
    return {
      command,
      args: [`-progname=${command}`, "-fmt=kernel"],
      files: ["kernel.fmt", ...this.names.filter((name) => name.endsWith(".lua") || name === DEBUG_FILE)].map(
        (name) => join(work, name),
      ),
      source: [this.code, ...this.packages().map((name) => this.read(name)), ...plain].join("\n"),
    };
  }

  private read(name: string): string {
    return readFileSync(join(this.folder, name), "latin1");
  }

  /** Until 2017 l3regex was a LaTeX package. These are the files that it needs, with itself last. */
  private packages(name: string = "l3regex.sty"): string[] {
    if (this.code.includes("\\regex_set:Nn") || name === "expl3.sty") return [];
    if (!this.names.includes(name)) {
      throw new UsageError(
        `--kernel: ${this.folder} lacks ${name}; \`tex l3str.ins\` unpacks it from l3experimental`,
      );
    }
    // One release requires a package that the kernel had just taken in, and that only complains.
    if (this.read(name).includes("Obsolete L3 package")) return [];
    const needed = [...this.read(name).matchAll(/^\\RequirePackage\{(.*?)\}/gm)].flatMap(([, list]) =>
      list.split(","),
    );
    return [...new Set(needed.flatMap((each) => this.packages(`${each.trim()}.sty`))), name];
  }

  /** The kernel's own loader would also want a backend of the same age, which l3regex has no use for. */
  private loader(): string {
    const declared = (what: string): string =>
      new RegExp(`\\\\def\\\\ExplFile${what}\\{(.*?)\\}`).exec(this.code)?.[1] ?? "";
    return String.raw`
\catcode64=11
\def\ExplLoaderFileDate{${declared("Date")}}
\def\ExplLoaderFileVersion{${declared("Version")}}
\chardef\l@expl@check@declarations@bool=0 \chardef\l@expl@log@functions@bool=0 \chardef\l@expl@enable@debug@bool=0
\def\AtBeginDocument#1{}
\ifdefined\directlua
  \input ltluatex
  \everyjob\expandafter{\the\everyjob\directlua{require("ltluatex")}}
\fi
\input ./${CODE_FILE}
\cs_set_eq:NN \__iow_wrap_set:Nx \tl_set:Nx
${this.date >= NO_VALUE_TOKEN_SINCE ? NO_VALUE_TOKEN : ""}
\ExplSyntaxOff
${this.packages().length > 0 ? PACKAGE_SUPPORT : ""}
${this.packages()
  .map((name) => `\\input ./${name}\n\\ExplSyntaxOff`)
  .join("\n")}
\def\ExplFileDate{${this.date}}
`;
  }
}

/** For the option `--kernel`. */
export function kernelAt(folder: string | undefined): Kernel | undefined {
  return folder === undefined ? undefined : new Kernel(folder);
}
