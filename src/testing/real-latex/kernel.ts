import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
const LOADED_FILE = /\.(tex|def|sty|lua)$/;
/** The sources of the plain formats, and of what expl3 adds to plain LuaTeX. */
const PLAIN_SOURCES = ["plain.tex", "etex.src", "ltluatex.tex"];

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
      this.code = this.names.includes(CODE_FILE) ? readFileSync(join(folder, CODE_FILE), "latin1") : "";
    } catch (error) {
      throw fileError("read", folder, error);
    }
    const date = /\\def\\ExplFileDate\{(\d{4})[-/](\d\d)[-/](\d\d)\}/.exec(this.code);
    if (date === null) {
      throw new UsageError(
        `--kernel: ${folder} holds no ${CODE_FILE} of l3kernel; \`tex l3.ins\` unpacks it from the .dtx files`,
      );
    }
    this.date = date.slice(1).join("-");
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
    for (const name of this.names) copyFileSync(join(this.folder, name), join(work, name));
    const code = `${this.loader()}${await latexSurroundings(engine, work)}\\dump\n`;
    const args = [command, "-ini", "-jobname=kernel", `&${command}`];
    await runBatch(args, work, code, `load the kernel in ${this.folder}`);
    const plain = (await findTexFiles(PLAIN_SOURCES)).map((path) => readFileSync(path, "latin1"));
    return {
      command,
      args: ["-fmt=kernel"],
      files: ["kernel.fmt", ...this.names.filter((name) => name.endsWith(".lua"))].map((name) =>
        join(work, name),
      ),
      source: [this.code, ...plain].join("\n"),
    };
  }

  /** The kernel's own loader would also want a backend of the same age, which l3regex has no use for. */
  private loader(): string {
    return String.raw`
\catcode64=11
\def\ExplLoaderFileDate{${this.date}}
\ifdefined\directlua \everyjob\expandafter{\the\everyjob\directlua{require("ltluatex")}}\fi
\input ./${CODE_FILE}
\ExplSyntaxOff
`;
  }
}

/** For the option `--kernel`. */
export function kernelAt(folder: string | undefined): Kernel | undefined {
  return folder === undefined ? undefined : new Kernel(folder);
}
