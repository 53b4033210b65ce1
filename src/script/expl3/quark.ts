import { RELAX, macro, meaningOf, sameMeaning } from "../../tex/meaning";
import { sameTokens, type Token, type Tokens } from "../../tex/token";
import { call, command, expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";
import { declare } from "./variables";

/** An `N` argument may also be a variable that holds the quark; an `n` argument must be the quark itself. */
function isQuark(tex: Expl3Interpreter, name: string, argument: Token | Tokens): boolean {
  const quark = tex.cs(name);
  if (typeof argument !== "number") return sameTokens(argument, [quark]);
  return sameMeaning(meaningOf(tex, argument), meaningOf(tex, quark));
}

function atTail(tex: Expl3Interpreter, argument: Token | Tokens, code: Tokens): Tokens {
  return isQuark(tex, "q_recursion_tail", argument) ? code : [];
}

function stopWith(tex: Expl3Interpreter, code: Tokens): Tokens {
  return call(tex, "use_i_delimit_by_q_recursion_stop:nw", code);
}

export function quarkBindings(): readonly Expl3Binding[] {
  return [
    command("quark_new:N", (tex, name) => declare(tex, name, macro([name]))),
    command("scan_new:N", (tex, name) => declare(tex, name, RELAX)),
    ...(["N", "n"] as const).flatMap((letter) => [
      ...predicate(`quark_if_nil:${letter}`, (tex, argument) => isQuark(tex, "q_nil", argument)),
      ...predicate(`quark_if_no_value:${letter}`, (tex, argument) => isQuark(tex, "q_no_value", argument)),
      expandable(`quark_if_recursion_tail_stop:${letter}`, (tex, argument) =>
        atTail(tex, argument, stopWith(tex, [])),
      ),
      expandable(`quark_if_recursion_tail_stop_do:${letter}n`, (tex, argument, code) =>
        atTail(tex, argument, stopWith(tex, code)),
      ),
      expandable(`quark_if_recursion_tail_break:${letter}N`, (tex, argument, breaker) =>
        atTail(tex, argument, [breaker]),
      ),
    ]),
  ];
}
