import type { Tokens } from "../../tex/token";
import type { RegexMachine } from "../machine";
import { writeItems } from "../regex-tokens";
import { TokenWriter } from "../token-writer";
import type { Action, Nfa } from "./nfa";

/** The tokens that the state's toks register holds in LaTeX. */
export function stateTokens(tex: RegexMachine, nfa: Nfa, state: number): Tokens {
  const out = new TokenWriter(tex);
  for (const action of nfa.toks.get(state)) writeAction(tex, out, nfa, action);
  return out.tokens;
}

function writeAction(tex: RegexMachine, out: TokenWriter, nfa: Nfa, action: Action): TokenWriter {
  const constantZero = tex.behaviours.zeroSubmatchIsConstant;
  switch (action.kind) {
    case "startWildcard":
      return out.internal("action_start_wildcard:N").bool(action.wildcard);
    case "free":
      return out.internal("action_free:n").number(action.shift);
    case "freeGroup":
      return out.internal("action_free_group:n").number(action.shift);
    case "testsCost":
      writeItems(out, action.element.items);
      return writeBreakPoint(out, action.element.positive, "action_cost:n", action.shift);
    case "assertion":
      out.internal(`${action.element.test}_test:`);
      return writeBreakPoint(out, action.element.positive, "action_free:n", action.shift);
    case "resetStart":
      writeSubmatch(out, 0, "<", constantZero);
      out.cs("bool_set_true:N").cs("l__regex_fresh_thread_bool");
      out.internal("action_free:n").number(action.shift);
      return out.cs("bool_set_false:N").cs("l__regex_fresh_thread_bool");
    case "submatch":
      return writeSubmatch(
        out,
        action.group,
        action.side,
        constantZero && nfa.hasCases && action.group === 0,
      );
    case "setCase":
      return out.cs("int_gset:Nn").cs("g__regex_case_int").number(action.case);
    case "success":
      return out.internal("action_success:");
    case "successAtEnd":
      out.cs("if_int_compare:w").text("-2=").cs("l__regex_curr_char_int");
      return out.cs("exp_after:wN").internal("action_success:").cs("fi:");
  }
}

function writeSubmatch(out: TokenWriter, group: number, side: string, asConstant: boolean): TokenWriter {
  out.internal("action_submatch:nN");
  return (asConstant ? out.cs("c_zero_int") : out.number(group)).text(side);
}

/** The transition goes in the first argument if the tests must pass, else in the second. */
function writeBreakPoint(
  out: TokenWriter,
  positive: boolean,
  transition: string,
  shift: number,
): TokenWriter {
  out.internal("break_point:TF");
  if (!positive) out.open().close();
  out.open().internal(transition).number(shift).close();
  return positive ? out.open().close() : out;
}
