import { macro, type Meaning } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { executeTokens } from "../../tex/run/main-control";
import { write } from "../../tex/run/primitives/output";
import { expandFully, undelimitedParameters } from "../../tex/run/scan-tokens";
import { braced, otherToken, stringTokens, type Tokens } from "../../tex/token";
import { WRAP_MARKERS, iowWrap } from "../../expl3/iow";
import { alias, command, constant, unexpanded, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { makeMacro } from "./cs";
import { evaluate } from "./int-expression";
import { lineCount } from "./show";

const [LOG, TERMINAL] = [-1, 16];

function writeNow(tex: Expl3Interpreter, stream: number, tokens: Tokens): void {
  tex.saveStack.inGroup(() => {
    tex.job.transcript.newLineChar.set(10);
    write(tex, stream, unexpanded(tex, tokens));
  });
}

function meaningsInWrappedText(tex: Expl3Interpreter): [string, Meaning | undefined][] {
  const character = (char: string): Meaning => macro([otherToken(char)]);
  const indented = [
    otherToken(WRAP_MARKERS.indent),
    ...undelimitedParameters(1),
    otherToken(WRAP_MARKERS.unindent),
  ];
  return [
    ...[..."{#}%~ "].map((char): [string, Meaning] => [char, character(char)]),
    ["\\", character("\n")],
    ["iow_allow_break:", character(WRAP_MARKERS.allowBreak)],
    ["iow_wrap_allow_break:", character(WRAP_MARKERS.allowBreak)],
    ["iow_indent:n", makeMacro(tex, tex.cs("iow_indent:n"), undelimitedParameters(1), indented)],
    ["protect", tex.initialMeaning("string")],
  ];
}

/** Expands a text as `\iow_wrap:nnnN` does before it wraps it. */
export function expandForWrapping(tex: Expl3Interpreter, text: Tokens, setUp: Tokens = []): string {
  return tex.saveStack.inGroup(() => {
    tex.escapeChar.set("\\".charCodeAt(0));
    for (const [name, meaning] of meaningsInWrappedText(tex)) tex.meanings.set(tex.cs(name), meaning);
    executeTokens(tex, setUp);
    return detokenize(tex, expandFully(tex, tex.cs("iow_wrap:nnnN"), text));
  });
}

export function iowBindings(): readonly Expl3Binding[] {
  return [
    command("iow_term:n", (tex, tokens) => writeNow(tex, TERMINAL, tokens)),
    command("iow_log:n", (tex, tokens) => writeNow(tex, LOG, tokens)),
    command("iow_now:Nn", (tex, stream, tokens) => writeNow(tex, evaluate(tex, [stream]), tokens)),
    constant("iow_newline:", () => [otherToken("\n")]),
    alias("iow_char:N", "cs_to_str:N"),
    command("iow_wrap:nnnN", (tex, text, runOn, setUp, name) => {
      const options = { runOn: expandForWrapping(tex, runOn), lineCount: lineCount(tex) };
      return [name, ...braced(stringTokens(iowWrap(expandForWrapping(tex, text, setUp), options)))];
    }),
  ];
}
