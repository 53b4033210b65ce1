// pdfLaTeX reads UTF-8 with active bytes. A regex can tear a character apart, and these are the errors that follow.
import { builtIn, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { define } from "../expl3/variables";
import { exists } from "../../expl3/checks";
import { fromEngineText, toEngineText } from "../../tex/engine";
import { readArgument } from "../../tex/macro-call";
import { RELAX, macro, type Meaning } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { Catcode, charToken, codeOf, stringTokens, type Token } from "../../tex/token";
import { isSetUpCharacter } from "../names";
import { readName } from "./arguments";
import { latexError } from "./messages";
import { Unsupported } from "../../tex/run/job";
import { isLacking } from "../lacking";

const LENGTH_WORDS = ["two", "three", "four"];
const NOT_UTF8 = `The document does not appear to be in UTF-8 encoding.
Try adding \\UseRawInputEncoding as the first line of the file
or specify an encoding such as \\usepackage [latin1]{inputenc}
in the document preamble.
Alternatively, save the file in UTF-8 using your editor or another tool`;

function hex(code: number, digits: number): string {
  return code.toString(16).toUpperCase().padStart(digits, "0");
}

/** The meaning of an active byte: a control character, or one above 127. */
export function activeByte(tex: Expl3Interpreter, code: number): Meaning {
  if (code < 32)
    return {
      kind: "macro",
      protected: true,
      body: [tex.cs("UTFviii@defined"), tex.cs(`u8:${String.fromCharCode(code)}`)],
    };
  const isLead = code >= 0xc2 && code <= 0xf4;
  const reader = isLead
    ? `${LENGTH_WORDS[Number(code >= 0xe0) + Number(code >= 0xf0)]}@octets`
    : "invalid@err";
  return {
    kind: "macro",
    protected: true,
    body: [tex.cs(`UTFviii@${reader}`), charToken(code, Catcode.active)],
  };
}

function typesetBytes(tex: Expl3Interpreter, bytes: string): void {
  const [char, declared] = [fromEngineText(tex.engine, bytes), tex.cs(`u8:${bytes}`)];
  if (exists(tex, declared) && !isLacking(tex.meanings.get(declared))) return tex.input.push([declared]);
  if ([...char].length > 1) return latexError(tex, `Invalid UTF-8 byte sequence (${bytes})`, NOT_UTF8);
  if (isSetUpCharacter(char)) return tex.job.page.add(bytes);
  if (tex.job.hasSkipped) throw new Unsupported(`the character ${bytes}`);
  latexError(
    tex,
    `Unicode character ${bytes} (U+${hex(codeOf(char), 4)})\n               not set up for use with LaTeX`,
    "You may provide a definition with\n\\DeclareUnicodeCharacter ",
  );
}

function sequenceReader(word: string, index: number): Expl3Binding {
  return builtIn(`UTFviii@${word}@octets`, {
    expand(tex, caller) {
      const combiner = tex.cs(`${tex.names.name(caller)}@combine`);
      const tokens = Array.from({ length: index + 2 }, () => readArgument(tex, combiner)).flat();
      if (tex.namesBeingRead > 0) return tex.input.push(stringTokens(detokenize(tex, tokens)));
      if (tex.meanings.get(tex.cs("protect")) !== RELAX) return tex.input.push(tokens);
      const bytes = tokens.map((token) => tokenToString(tex, token)).join("");
      tex.input.push([tex.cs("UTFviii@defined"), tex.cs(`u8:${bytes}`)]);
    },
  });
}

function declareCharacter(tex: Expl3Interpreter, caller: Token): void {
  const [code, text] = [parseInt(readName(tex, caller), 16), readArgument(tex, caller)];
  if (!(code >= 0xa0 && code <= 0x10ffff) || (code >= 0xd800 && code <= 0xdfff))
    return latexError(tex, "Cannot define non-active Unicode char value < 00A0");
  define(tex, tex.cs(`u8:${toEngineText(tex.engine, String.fromCodePoint(code))}`), macro(text), true);
}

export function utf8Bindings(): readonly Expl3Binding[] {
  return [
    ...LENGTH_WORDS.map(sequenceReader),
    builtIn("UTFviii@defined", {
      execute: (tex, caller) =>
        typesetBytes(tex, tex.names.name(readArgument(tex, caller)[0] ?? caller)?.slice("u8:".length) ?? ""),
    }),
    builtIn("UTFviii@invalid@err", {
      execute: (tex, caller) =>
        latexError(
          tex,
          `Invalid UTF-8 byte "${hex(codeOf(detokenize(tex, readArgument(tex, caller))), 2)}`,
          NOT_UTF8,
        ),
    }),
    builtIn("DeclareUnicodeCharacter", { execute: declareCharacter }),
  ];
}
