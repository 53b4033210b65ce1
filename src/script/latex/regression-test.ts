// `\input{regression-test}`: the commands of l3build's test files, as the LaTeX Project configures them.
import { builtIn, call, constant } from "../expl3/binding";
import { LINE_COUNT_REGISTER } from "../../expl3/kernel-variables";
import { selector } from "../expl3/use";
import { withLetters } from "../expl3/int-conversion";
import type { RegexBinding, RegexInterpreter } from "../l3regex/binding";
import { readArgument } from "../../tex/macro-call";
import { detokenize } from "../../tex/print";
import { beginGroup } from "../../tex/run/groups";
import { HiddenCount, Unsupported } from "../../tex/run/job";
import { write } from "../../tex/run/primitives/output";
import { expandFully } from "../../tex/run/scan-tokens";
import {
  END_OF_INPUT,
  SPACE,
  braceStep,
  charOf,
  isDefinable,
  sameTokens,
  stringTokens,
  type Token,
  type Tokens,
} from "../../tex/token";
import { TLG_LINE_WIDTH } from "../tlg";
import { readName } from "./arguments";
import { endJob } from "./document";
import { alignmentBindings } from "./alignment";

const START_MESSAGE = "This is a generated file for the l3build validation system.";
/** From the l3build of this date on, expl3 does not wrap the lines of a test's log. */
const UNWRAPPED_SINCE = "2024-02-08";
const SEPARATOR = "=".repeat(60);

/** Prints a line. Within it, `\TYPE` and so `\TRUE` only give their text. */
function type(tex: RegexInterpreter, text: Tokens | string): void {
  tex.saveStack.inGroup(() => {
    tex.meanings.set(tex.cs("TYPE"), selector("TYPE", 1, [1]).meaning(tex));
    write(tex, 0, typeof text === "string" ? stringTokens(text) : text);
  });
}

function helper(
  name: string,
  count: number,
  body: (tex: RegexInterpreter, ...args: Tokens[]) => Tokens | void,
): RegexBinding {
  return builtIn<RegexInterpreter>(name, {
    execute: (tex, caller) =>
      tex.input.push(body(tex, ...Array.from({ length: count }, () => readArgument(tex, caller))) ?? []),
  });
}

function beginTest(tex: RegexInterpreter, title: Tokens): void {
  const number = tex.counts.get(HiddenCount.testNumber) + 1;
  tex.counts.set(HiddenCount.testNumber, number, true);
  type(tex, `${SEPARATOR}\nTEST ${number}: ${detokenize(tex, title)}\n${SEPARATOR}`);
  beginGroup(tex, "semi simple");
}

function test(tex: RegexInterpreter, title: Tokens, code: Tokens): Tokens {
  beginTest(tex, title);
  return [...code, tex.cs("ENDTEST")];
}

function assertion(
  name: string,
  same: (tex: RegexInterpreter, a: Tokens, b: Tokens) => boolean,
): RegexBinding {
  return helper(name, 2, (tex, ...texts) => {
    const [a, b] = texts.map((text) => expandFully(tex, tex.cs(name), text, []));
    type(tex, same(tex, a, b) ? "PASSED" : "FAILED");
  });
}

function end(tex: RegexInterpreter): void {
  const { groups, conditions } = tex.job;
  if (groups.length > 0) type(tex, `Bad grouping: ${groups.length}!`);
  if (conditions.length > 0) type(tex, `Bad conditionals: ${conditions.length}!`);
  type(tex, "\nEND-TEST-LOG\n");
  endJob(tex);
}

export function testHelperBindings(): readonly RegexBinding[] {
  return [
    helper("START", 0, (tex) =>
      type(tex, `\nSTART-TEST-LOG\n\n\n${START_MESSAGE}\n\nDon't change this file in any respect.\n\n`),
    ),
    ...alignmentBindings(),
    helper("END", 0, end),
    helper("@@end", 0, end),
    ...["OMIT", "TIMO"].map((name) => helper(name, 0, (tex) => type(tex, name))),
    ...["TYPE", "LONGTYPEOUT"].map((name) => helper(name, 1, type)),
    helper("AUTHOR", 1, (tex, name) => type(tex, [...stringTokens("Author: "), ...name])),
    ...Object.entries({ TRUE: "TRUE", FALSE: "FALSE", YES: "YES", NO: "NO", NEWLINE: "\n", SEPARATOR }).map(
      ([name, text]) => constant(name, (tex) => call(tex, "TYPE", withLetters(text))),
    ),
    helper("BEGINTEST", 1, beginTest),
    helper("ENDTEST", 0, (tex) => [
      tex.cs("endgroup"),
      ...call(tex, "LONGTYPEOUT", stringTokens(`${SEPARATOR}\n`)),
    ]),
    helper("TEST", 2, test),
    helper("TESTEXP", 2, (tex, title, text) => test(tex, title, call(tex, "LONGTYPEOUT", text))),
    assertion("ASSERT", (_, a, b) => sameTokens(a, b)),
    assertion("ASSERTSTR", (tex, a, b) => detokenize(tex, a) === detokenize(tex, b)),
  ];
}

/** A name in braces, or up to the next space or command. */
function readFileName(tex: RegexInterpreter, caller: Token): string {
  let [name, token] = ["", tex.input.next()];
  if (braceStep(token) > 0) {
    tex.input.back(token);
    return readName(tex, caller);
  }
  for (; token !== END_OF_INPUT && token !== SPACE && !isDefinable(token); token = tex.input.next())
    name += charOf(token);
  if (token !== SPACE) tex.input.back(token);
  return name;
}

export const INPUT = builtIn<RegexInterpreter>("input", {
  execute(tex, caller) {
    const name = readFileName(tex, caller);
    if (!/^regression-test(\.tex)?$/.test(name))
      throw new Unsupported(`\\input for other files, such as ${name}`);
    for (const binding of testHelperBindings()) tex.meanings.set(tex.cs(binding.name), binding.meaning(tex));
    if (tex.release >= UNWRAPPED_SINCE) tex.counts.set(LINE_COUNT_REGISTER, TLG_LINE_WIDTH);
  },
});
