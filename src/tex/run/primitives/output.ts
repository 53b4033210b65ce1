import { detokenize, tokenToString } from "../../print";
import { RIGHT_BRACE, isDefinable, type Token, type Tokens } from "../../token";
import { Unsupported, primitive, type Binding, type Interpreter } from "../job";
import { endParagraph, typesetCode } from "../main-control";
import { meaningText } from "../meaning-text";
import { printError, printShown } from "../report";
import { nextNonBlank, scanCharCode, scanInt } from "../scan";
import { scanRestOfText, scanText } from "../scan-tokens";
import { exactMeaning, scanThe } from "./expansion";

const SHELL_ESCAPE = 18;

/** As `\immediate\write`. No file is ever open, so a stream is the log if negative, and else also the terminal. */
export function write(tex: Interpreter, stream: number, tokens: Tokens): void {
  if (stream === SHELL_ESCAPE) throw new Unsupported("shell escape");
  const { transcript } = tex.job;
  tex.input.push([RIGHT_BRACE], "inserted text");
  tex.input.push(tokens, "write");
  const text = transcript.withLineEnds(
    detokenize(tex, scanRestOfText(tex, tex.cs("write"), { expand: true })),
  );
  if (stream < 0) transcript.inLog(() => transcript.writeLine(text));
  else transcript.writeLine(text);
}

function expandedText(tex: Interpreter, caller: Token): string {
  return detokenize(tex, scanText(tex, caller, true));
}

function show(tex: Interpreter): void {
  const token = tex.input.next();
  const meaning = meaningText(tex, exactMeaning(tex, token, true), "\n");
  printShown(tex, isDefinable(token) ? `${tokenToString(tex, token)}=${meaning}` : meaning);
}

export function outputBindings(): readonly Binding[] {
  return [
    primitive("message", { execute: (tex, token) => tex.job.transcript.message(expandedText(tex, token)) }),
    primitive("errmessage", {
      execute: (tex, token) =>
        printError(tex, { text: `${tex.job.transcript.withLineEnds(expandedText(tex, token))}.` }),
    }),
    primitive("immediate", { execute: () => undefined }),
    primitive("write", { execute: (tex, token) => write(tex, scanInt(tex), scanText(tex, token)) }),
    primitive("show", { execute: show }),
    primitive("showthe", { execute: (tex) => printShown(tex, detokenize(tex, scanThe(tex))) }),
    primitive("showtokens", {
      execute: (tex, token) => printShown(tex, detokenize(tex, scanText(tex, token))),
    }),
    primitive("par", { execute: endParagraph }),
    primitive("char", { execute: (tex) => typesetCode(tex, scanCharCode(tex)) }),
    primitive(" ", { execute: (tex) => tex.job.page.add(" ") }),
    primitive("ignorespaces", { execute: (tex) => tex.input.back(nextNonBlank(tex)) }),
    ...["scrollmode", "nonstopmode", "errorstopmode"].map((name) =>
      primitive(name, { execute: () => undefined }),
    ),
  ];
}
