import type { Tokens } from "../../tex/token";
import { stateIn } from "../helpers/toks";
import type { RegexMachine } from "../machine";
import { meaningOf, routine } from "../macro";
import { writeItems } from "../regex-tokens";
import { TokenWriter } from "../token-writer";
import { wholeMatch, type Action } from "./nfa";

/** The tokens that the state's toks register holds in LaTeX. */
export function stateTokens(r: RegexMachine, state: number): Tokens {
  const out = new TokenWriter(r);
  for (const action of stateIn(r, state)) writeAction(r, out, action);
  return out.tokens;
}

export const writeLiteralZero = routine((_, out: TokenWriter): TokenWriter => out.number(0));

export function writeAction(r: RegexMachine, out: TokenWriter, action: Action): TokenWriter {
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
      writeAction(r, out, wholeMatch("<"));
      out.cs("bool_set_true:N").cs("l__regex_fresh_thread_bool");
      out.internal("action_free:n").number(action.shift);
      return out.cs("bool_set_false:N").cs("l__regex_fresh_thread_bool");
    case "submatch":
      out.internal("action_submatch:nN");
      return (action.literal ? meaningOf(r, writeLiteralZero)(r, out) : out.number(action.group)).text(
        action.side,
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
