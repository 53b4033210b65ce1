// Where the original runs code from a register, a token list or an argument: that code, and the part that is running.
import { readable, shorten } from "../../../advice/words";
import { writeAction } from "../../../l3regex/build/state-tokens";
import type { Pair } from "../../../l3regex/escape/stream";
import { stateIn } from "../../../l3regex/helpers/toks";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Macro } from "../../../l3regex/macro";
import type { Branch, Class, Group, Item, Regex } from "../../../l3regex/regex";
import { regexTokens, writeItems } from "../../../l3regex/regex-tokens";
import { TokenWriter } from "../../../l3regex/token-writer";
import { braceStep, type Tokens } from "../../../tex/token";
import type { HeldCode } from "../source/site";
import type { Call } from "./calls";
import { fullName } from "./names";
import { tokensValue } from "./values";

const CONTEXT = 400;
const PAIRS_AHEAD = 20;

function cut(holder: string, before: string, running: string, after: string): HeldCode {
  const start = before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before;
  return { holder, before: start, running: shorten(running, CONTEXT), after: shorten(after, CONTEXT) };
}

function written(r: RegexMachine, write: (out: TokenWriter) => void): Tokens {
  const out = new TokenWriter(r);
  write(out);
  return out.tokens;
}

function endOfGroup(tokens: Tokens, start: number): number {
  let [end, depth] = [start, 0];
  do depth += braceStep(tokens[end++]);
  while (depth > 0 && end < tokens.length);
  return end;
}

/** The stretch of the last of these calls. The code makes them in its own order, and may then be run again. */
function stretchOf(r: RegexMachine, code: Tokens, calls: readonly Macro[]): [number, number] | undefined {
  const breakPoint = r.cs("__regex_break_point:TF");
  const starts: number[] = [];
  // Of all arguments, only the branches of a break point run as part of this code.
  for (
    let index = 0, isOpen = false;
    index < code.length;
    index = isOpen ? index + 1 : endOfGroup(code, index)
  ) {
    starts.push(index);
    isOpen ||= code[index] === breakPoint;
  }
  let place = -1;
  let stretch: [number, number] | undefined;
  for (const { macroName } of calls) {
    const token = r.cs(macroName);
    let found = place + 1;
    while (found < starts.length && code[starts[found]] !== token) found++;
    if (found === starts.length) found = starts.findIndex((start) => code[start] === token);
    stretch = found < 0 ? undefined : [starts[found], starts[found] + 1];
    if (stretch === undefined) continue;
    place = found;
    for (let left = /\w*$/.exec(macroName)?.[0].length ?? 0; left > 0; left--)
      stretch[1] = endOfGroup(code, stretch[1]);
  }
  return stretch;
}

function inCode(
  r: RegexMachine,
  holder: string,
  code: Tokens,
  calls: readonly Macro[],
  [before, after]: Tokens[] = [[], []],
): HeldCode | undefined {
  const [start, end] = stretchOf(r, code, calls) ?? [];
  if (start === undefined) return undefined;
  const parts = [
    before.concat(code.slice(0, start)).slice(-CONTEXT),
    code.slice(start, end),
    code.slice(end).concat(after),
  ];
  const [head, running, tail] = parts.map((tokens) => tokensValue(r, tokens));
  return cut(holder, head, running, tail);
}

function inState(r: RegexMachine, { state, action, made }: Call, inner: Call): HeldCode | undefined {
  if (action === undefined) return undefined;
  const actions = stateIn(r, state);
  const index = actions.indexOf(action);
  const [before, code, after] = [actions.slice(0, index), [action], actions.slice(index + 1)].map((part) =>
    written(r, (out) => part.forEach((each) => writeAction(r, out, each))),
  );
  return inCode(r, `\\toks${state}`, code, [...made, inner.macro], [before, after]);
}

/** What is still to run of the pairs that the first pass has left in the input. */
function inPairs(r: RegexMachine): HeldCode {
  const stream = r.stream.value;
  const text = ({ reader, char }: Pair): string =>
    reader ? `${fullName(Object(reader))} ${readable(r.engine, char)}` : "";
  const ahead = Array.from({ length: PAIRS_AHEAD }, (_, index) => text(stream.peek(index))).join("");
  const more = stream.peek(PAIRS_AHEAD).reader ? "…" : "";
  return cut("\\l__regex_internal_a_tl", stream.last.start > 0 ? "…" : "", text(stream.last), ahead + more);
}

/** The tests that a call was given. The port passes them as a function, so they are looked up in the code that has made the call. */
function testsOf(r: RegexMachine, call: Call): Tokens | undefined {
  const source = call.caller && heldTokens(r, call.caller);
  const [start, end] = (source && stretchOf(r, source, call.caller?.made ?? [])) ?? [];
  if (source === undefined || start === undefined || end === undefined) return undefined;
  let open = start + 1;
  while (endOfGroup(source, open) < end) open = endOfGroup(source, open);
  return source.slice(open + 1, end - 1);
}

function heldTokens(r: RegexMachine, call: Call): Tokens | undefined {
  const { name, args, caller, action } = call;
  const items = (list: readonly Item[]): Tokens => written(r, (out) => writeItems(out, list));
  if (name === "use_state:") return action && written(r, (out) => writeAction(r, out, action));
  if (name === "branch:n") return regexTokens(r, [args[0] as Branch]).slice(2, -1);
  if (name === "build_for_cs:n" || name === "show:N") return regexTokens(r, args[0] as Regex);
  if (name === "group_aux:nnnnN" && caller?.name !== "group_resetting:nnnN")
    return regexTokens(r, (caller?.args[0] as Group).regex);
  if (name === "class:NnnnN") return items((args[0] as Class).items);
  return name === "item_reverse:n" || name === "item_catcode:nT" ? testsOf(r, call) : undefined;
}

/** `anchor` is what stands for the inner call in the original. */
export function heldCode(
  r: RegexMachine,
  caller: Call,
  inner: Call,
  anchor: string | undefined,
): HeldCode | undefined {
  if (anchor === undefined) return undefined;
  if (caller.name === "use_state:") return inState(r, caller, inner);
  if (anchor === "\\__regex_escape_use:nnnn") return inPairs(r);
  const code = heldTokens(r, caller);
  const holder = anchor === "\\use:n" ? "the next argument" : anchor;
  const held = code && inCode(r, holder, code, [...caller.made, inner.macro]);
  // A group that captures puts code of its own in front.
  const isPreceded = caller.caller?.name === "group:nnnN" && held?.before.startsWith("…") === false;
  return isPreceded ? { ...held, before: `…${held.before}` } : held;
}
