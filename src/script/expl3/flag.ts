// A flag is a counter that can be raised during expansion. As in LaTeX, each step makes one more name `\relax`.
import { csname } from "../../tex/expand";
import { macro } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { charOf, isControlSequence, type Token, type Tokens } from "../../tex/token";
import { checkDefined, exists } from "../../expl3/checks";
import { command, expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";
import { showers } from "./show";
import { declare } from "./variables";
import { nameOf } from "./variants";

/** From this release on a flag is a variable, and a flag's name stands for `\l_NAME_flag`. */
const VARIABLES_SINCE = "2024-01-22";

function flagToken(tex: Expl3Interpreter, flag: Token | Tokens): Token {
  if (typeof flag === "number") return flag;
  const name = tex.names.name(nameOf(tex, flag));
  return tex.cs(tex.release < VARIABLES_SINCE ? `flag ${name}` : `l_${name}_flag`);
}

function stepName(tex: Expl3Interpreter, flag: Token, step: number): string {
  return `${isControlSequence(flag) ? tex.names.name(flag) : charOf(flag)} ${step}`;
}

function height(tex: Expl3Interpreter, flag: Token): number {
  let steps = 0;
  while (tex.meanings.get(tex.cs(stepName(tex, flag, steps))) !== undefined) steps++;
  return steps;
}

function clear(tex: Expl3Interpreter, flag: Token): void {
  for (let step = height(tex, flag) - 1; step >= 0; step--)
    tex.meanings.set(tex.cs(stepName(tex, flag, step)), undefined);
}

function create(tex: Expl3Interpreter, flag: Token): void {
  declare(tex, flag, macro([]));
}

function raise(tex: Expl3Interpreter, flag: Token, step: number): void {
  if (exists(tex, flag)) csname(tex, stepName(tex, flag, step));
  else tex.reportUndefined(flag);
}

export function flagBindings(): readonly Expl3Binding[] {
  return (["n", "N"] as const).flatMap((letter) => {
    const on =
      <Result>(body: (tex: Expl3Interpreter, flag: Token) => Result) =>
      (tex: Expl3Interpreter, flag: Token | Tokens): Result =>
        body(tex, flagToken(tex, flag));
    return [
      command(`flag_new:${letter}`, on(create)),
      command(`flag_clear:${letter}`, on(clear)),
      command(
        `flag_clear_new:${letter}`,
        on((tex, flag) => (exists(tex, flag) ? clear : create)(tex, flag)),
      ),
      expandable(`flag_height:${letter}`, on(height)),
      expandable(
        `flag_raise:${letter}`,
        on((tex, flag) => raise(tex, flag, height(tex, flag))),
      ),
      expandable(
        `flag_ensure_raised:${letter}`,
        on((tex, flag) => raise(tex, flag, 0)),
      ),
      ...predicate(`flag_if_exist:${letter}`, on(exists)),
      ...predicate(
        `flag_if_raised:${letter}`,
        on((tex, flag) => height(tex, flag) > 0),
      ),
      ...showers("flag", letter, (tex, given) => {
        const flag = flagToken(tex, given);
        const label = typeof given === "number" ? detokenize(tex, [flag]) : `flag ${detokenize(tex, given)} `;
        return checkDefined(tex, flag) ? `${label}height=${height(tex, flag)}` : undefined;
      }),
    ];
  });
}
