import { LATEX_COMMANDS } from "../../protocol/latex-functions";
import type { Engine } from "../../tex/engine";
import { driverCode } from "./driver";
import { watchedVariables } from "./driver/watch";
import { releaseOf, type Kernel, type Launch } from "./kernel";
import { latexSource } from "./sandbox";
import { Unsupported } from "./texts";

/** All that the sessions of one engine share. */
export interface Setup {
  readonly launch: Launch;
  readonly driver: string;
  /** The variables that a checkpoint reports, in its order. */
  readonly variables: readonly string[];
}

/** For the installed LaTeX, or else for a kernel on the plain engine. With `debugs`, l3debug is loaded. */
export async function setUp(engine: Engine, kernel: Kernel | undefined, debugs: boolean): Promise<Setup> {
  if (debugs && kernel?.hasDebugFile === false)
    throw new Unsupported("debug: the given l3kernel has no l3debug.def");
  const installed = await latexSource();
  const launch = (await kernel?.launch(engine)) ?? {
    command: LATEX_COMMANDS[engine.name],
    args: [],
    files: [],
    source: installed,
  };
  const variables = watchedVariables(launch.source);
  // LaTeX's sources also name the primitives that plain TeX's do not.
  const source = kernel === undefined ? installed : installed + launch.source;
  return { launch, variables, driver: driverCode(source, variables, releaseOf(launch.source) ?? "", debugs) };
}
