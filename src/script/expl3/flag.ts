// A flag is a counter that can be raised during expansion. As in LaTeX, each step makes one more name `\relax`.
import { csname } from "../../tex/expand";
import { RELAX, macro, type Meaning } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import {
  charOf,
  isControlSequence,
  otherToken,
  stringTokens,
  type Token,
  type Tokens,
} from "../../tex/token";
import { checkDefined, exists } from "../../expl3/checks";
import { command, expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";
import { showers } from "./show";
import { declare, opener } from "./variables";
import { nameOf } from "./variants";
import * as flags from "../../expl3/flag";
import { msgExpandableError } from "../../expl3/msg";
import { undelimitedParameters } from "../../tex/run/scan-tokens";
import { makeMacro } from "./cs";
import { isDebugging } from "./debug";
import { withLetters } from "./int-conversion";

/** From this release on a flag is a variable, and a flag's name stands for `\l_NAME_flag`. */
const VARIABLES_SINCE = "2024-01-22";

function flagToken(tex: Expl3Interpreter, flag: Token | Tokens): Token {
  if (typeof flag === "number") return flag;
  const name = tex.names.name(nameOf(tex, flag));
  return tex.cs(tex.release < VARIABLES_SINCE ? `flag ${name}` : `l_${name}_flag`);
}

function nameOfFlag(tex: Expl3Interpreter, flag: Token): string {
  return isControlSequence(flag) ? tex.names.name(flag) : charOf(flag);
}

function flagVariable(name: string): Meaning {
  return { ...macro(stringTokens(name)), long: true, protected: true };
}

function stepName(tex: Expl3Interpreter, flag: Token, step: number): string {
  return `${nameOfFlag(tex, flag)}${tex.release < VARIABLES_SINCE ? " " : ""}${step}`;
}

function stepsOf(tex: Expl3Interpreter, flag: Token): number {
  let steps = 0;
  while (tex.meanings.get(tex.cs(stepName(tex, flag, steps))) !== undefined) steps++;
  return steps;
}

const asFlag = opener(stepsOf, (tex, flag, height) => {
  const old = stepsOf(tex, flag);
  for (let step = Math.min(old, height); step < Math.max(old, height); step++)
    tex.meanings.set(tex.cs(stepName(tex, flag, step)), step < height ? RELAX : undefined);
});

/** Before a flag was a variable, it was a macro that makes the name of the step whose number it is given. */
function create(tex: Expl3Interpreter, flag: Token): void {
  if (tex.release >= VARIABLES_SINCE) return declare(tex, flag, flagVariable(nameOfFlag(tex, flag)));
  const [parameter, name] = [undelimitedParameters(1), withLetters(stepName(tex, flag, 0).slice(0, -1))];
  const body = [
    ...["exp_after:wN", "use_none:n", "cs:w"].map((command) => tex.cs(command)),
    ...[...name, ...parameter, tex.cs("cs_end:")],
  ];
  declare(tex, flag, makeMacro(tex, flag, [...parameter, otherToken(";")], body));
}

/** Under `check-declarations`, using a flag that does not exist is an error. */
function checked(tex: Expl3Interpreter, flag: Token): Token {
  if (exists(tex, flag) || !isDebugging(tex, "check-declarations")) return flag;
  const isVariable = tex.release >= VARIABLES_SINCE;
  const name = isVariable ? detokenize(tex, [flag]) : `${nameOfFlag(tex, flag)} `;
  msgExpandableError(tex, { name: "kernel/bad-variable", text: `Erroneous variable ${name}used!` });
  return isVariable ? tex.cs("l_tmpa_flag") : flag;
}

function open(tex: Expl3Interpreter, flag: Token): flags.Flag {
  return asFlag(tex, checked(tex, flag));
}

/** Without the macro of an old flag, its argument stays in the input. */
function raiser(raise: (flag: flags.Flag) => void) {
  return (tex: Expl3Interpreter, flag: Token): Tokens | void => {
    const used = checked(tex, flag);
    const variable = asFlag(tex, used);
    if (exists(tex, used)) return raise(variable);
    if (tex.release >= VARIABLES_SINCE) return tex.reportUndefined(used);
    return [csname(tex, tex.names.name(flag)), ...stringTokens(`${flags.height(variable)};`)];
  };
}

export function flagBindings(): readonly Expl3Binding[] {
  const scratch = ["l_tmpa_flag", "l_tmpb_flag"].map((name) => ({ name, meaning: () => flagVariable(name) }));
  const functions = (["n", "N"] as const).flatMap((letter) => {
    const on =
      <Result>(body: (tex: Expl3Interpreter, flag: Token) => Result) =>
      (tex: Expl3Interpreter, flag: Token | Tokens): Result =>
        body(tex, flagToken(tex, flag));
    const clear = (tex: Expl3Interpreter, flag: Token): void => flags.clear(open(tex, flag));
    return [
      command(`flag_new:${letter}`, on(create)),
      command(`flag_clear:${letter}`, on(clear)),
      command(
        `flag_clear_new:${letter}`,
        on((tex, flag) => (exists(tex, flag) ? clear : create)(tex, flag)),
      ),
      expandable(
        `flag_height:${letter}`,
        on((tex, flag) => flags.height(open(tex, flag))),
      ),
      expandable(`flag_raise:${letter}`, on(raiser(flags.raise))),
      expandable(`flag_ensure_raised:${letter}`, on(raiser(flags.ensureRaised))),
      ...predicate(`flag_if_exist:${letter}`, on(exists)),
      ...predicate(
        `flag_if_raised:${letter}`,
        on((tex, flag) => flags.ifRaised(open(tex, flag))),
      ),
      ...showers("flag", letter, (tex, given) => {
        const flag = flagToken(tex, given);
        const label = typeof given === "number" ? detokenize(tex, [flag]) : `flag ${detokenize(tex, given)} `;
        return checkDefined(tex, flag) ? `${label}height=${flags.height(asFlag(tex, flag))}` : undefined;
      }),
    ];
  });
  return [...scratch, ...functions];
}
