import type { Command } from "commander";
import { register as registerFunctions } from "./functions";
import { register as registerCapture } from "./capture";
import { register as registerDebug } from "./debug";
import { register as registerDiff } from "./diff";
import { register as registerLatex } from "./latex";
import { register as registerNfa } from "./nfa";
import { register as registerOracle } from "./oracle";
import { register as registerPlayground } from "./playground";
import { register as registerRecord } from "./record";
import { register as registerRun } from "./run";
import { register as registerVerify } from "./verify";
import { register as registerCall } from "./call";
import { register as registerExplain } from "./explain";
import { register as registerCheck } from "./check";

/** In the order of `--help`. Each declares its options, and loads its implementation only when it runs. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  registerFunctions,
  registerCall,
  registerExplain,
  registerCheck,
  registerDebug,
  registerNfa,
  registerPlayground,
  registerRun,
  registerCapture,
  registerOracle,
  registerVerify,
  registerLatex,
  registerRecord,
  registerDiff,
];
