// Reads expl3 code just far enough to see where it may call a macro.
import { matchesIn, type Language, type Mention, type Passage } from "./site";

const SPELLED_OUT: Readonly<Record<string, string>> = {
  "\\c_left_brace_str": "{",
  "\\c_right_brace_str": "}",
  "\\c_backslash_str": "\\",
  "\\iow_char:N\\\\": "\\",
};

const NAME = String.raw`\\[\w@:]+`;
const TOKEN = String.raw`\s*(?:${NAME}|#+\d|\S)`;
/** A macro's name, or a text that is made into one and then used. */
const MENTION = /\\(?:@@|__regex)_[\w:]+|(?<=\\(?:cs_if_exist_use|use):c\w*\s*)\{[^{}]*\}/g;
const LOOP = /\\(prg_replicate|int_step|\w+_map)_?\w*:/;

/** What is only compared, copied or defined does not run there. */
const IDLE = new RegExp(
  [
    // The head of a definition, with its parameters.
    String.raw`^ *\\(?:cs|prg)_\w+:[Nc]p\w+\s*(?:${NAME}|\{[^{}]*\})[^{]*`,
    String.raw`\\(?:if_meaning:w|(?:token|cs)_if_eq\w*:NN\w*|cs_g?set_eq:NN)(?:${TOKEN}){2}`,
    String.raw`\\(?:@@|__regex)_two_if_eq:NNNNTF(?:${TOKEN}){4}`,
    String.raw`\\(?:prg_break_point:Nn|tl_build_end:N|cs_g?set\w*:Np\w)${TOKEN}`,
  ].join("|"),
  "gm",
);

/** A name that is given as text, as in `{ @@_compile_/c: }`, as a control sequence. */
export function nameIn(argument: string): string {
  const spelled = Object.entries(SPELLED_OUT).reduce(
    (text, [code, char]) => text.replaceAll(code, char),
    argument.startsWith("{") ? `\\${argument.slice(1, -1)}` : argument,
  );
  return spelled.replace(/\s/g, "").replace("@@", "__regex");
}

function codeOf({ lines }: Passage): string[] {
  const text = lines.map((line) => line.replace(/(?<!\\)%.*/, "")).join("\n");
  return text.replace(IDLE, (idle) => idle.replace(/./g, " ")).split("\n");
}

/** Variants differ in how they expand their arguments, and releases in which variants they use. */
function baseOf(name: string): string {
  return name.replace(/:[a-zA-Z]+$/, (signature) => signature.replace(/[exofVv]/g, "n"));
}

/** A text may have a gap, which one character fills, or the end of the regex. */
function stands(written: string, macro: string): boolean {
  if (!written.startsWith("{")) return baseOf(nameIn(written)) === baseOf(macro);
  const [before, after] = nameIn(written.replace(/(\\token_to_str:N\s*)?#\d|\\l_[\w@]+_tl/, "\0")).split(
    "\0",
  );
  if (after === undefined) return before === macro;
  const gap = macro.slice(before.length, -after.length);
  return macro.startsWith(before) && macro.endsWith(after) && /^(.|\\scan_stop:)$/.test(gap);
}

/** With an `anchor`, that stands for the call. `plumbing` gives the definition of a macro that has no frames. */
export function originalLanguage(
  inner: string,
  anchor: string | undefined,
  plumbing: (name: string) => Passage | undefined,
): Language {
  const mentionsIn = (passage: Passage): Mention[] => {
    if (anchor !== undefined) {
      const words = matchesIn(codeOf(passage), new RegExp(String.raw`${NAME}|#+\d`, "g"));
      const wanted = anchor.split(" ");
      return words.flatMap((word) =>
        wanted.includes(word.match[0].replace(/_?@@/, "__regex")) ? { ...word, isDirect: true } : [],
      );
    }
    return matchesIn(codeOf(passage), MENTION).map(({ match: [written], ...mark }) => ({
      ...mark,
      isDirect: stands(written, inner),
      helper: plumbing(nameIn(written)),
    }));
  };
  return { mentionsIn, loop: LOOP };
}
