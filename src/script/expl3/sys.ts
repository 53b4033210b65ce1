import { ENGINE_NAMES } from "../../tex/engine";
import { stringTokens } from "../../tex/token";
import { constant, type Expl3Binding } from "./binding";
import { predicate } from "./conditional";

export function sysBindings(): readonly Expl3Binding[] {
  return [
    constant("c_sys_jobname_str", (tex) => stringTokens(tex.job.name)),
    ...[...ENGINE_NAMES, "ptex", "uptex"].flatMap((name) =>
      predicate(`sys_if_engine_${name}:`, (tex) => tex.engine.name === name),
    ),
  ];
}
