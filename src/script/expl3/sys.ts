import { ENGINE_NAMES } from "../../tex/engine";
import { stringTokens } from "../../tex/token";
import { command, constant, type Expl3Binding } from "./binding";
import { predicate } from "./conditional";
import { Random } from "../../tex/run/random";
import { evaluate } from "./int-expression";

export function sysBindings(): readonly Expl3Binding[] {
  return [
    constant("c_sys_jobname_str", (tex) => stringTokens(tex.job.name)),
    command("sys_gset_rand_seed:n", (tex, seed) => void (tex.job.random = new Random(evaluate(tex, seed)))),
    ...[...ENGINE_NAMES, "ptex", "uptex"].flatMap((name) =>
      predicate(`sys_if_engine_${name}:`, (tex) => tex.engine.name === name),
    ),
  ];
}
