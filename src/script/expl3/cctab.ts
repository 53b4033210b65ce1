// A category code table is a macro here: its body has a token for each of 256 characters, then the line end's code.
import { EXPL3_CATCODES, documentCatcode } from "../../tex/catcodes";
import { macro, meaningOf } from "../../tex/meaning";
import { lineNumber } from "../../tex/run/job";
import { executeTokens } from "../../tex/run/main-control";
import { Catcode, charCodeOf, charToken, codeOf, type Token, type Tokens } from "../../tex/token";
import { exists } from "../../expl3/checks";
import { msgError } from "../../expl3/msg";
import { contents } from "../../expl3/tl";
import { command, constant, expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";
import { evaluate } from "./int-expression";
import { declare, store } from "./variables";

const SIZE = 256;
/** Keeps the entries printable, and a line end of -1 above zero. */
const OFFSET = codeOf("A");
/** The tables that `\cctab_begin:N` has saved, one after the other. */
const STACK = "g__cctab_stack_tl";

function table(catcodeOf: (code: number) => number, endLineChar: number): Tokens {
  const entries = [...Array.from({ length: SIZE }, (_, code) => catcodeOf(code)), Math.max(endLineChar, -1)];
  return entries.map((entry) => charToken(entry + OFFSET, Catcode.other));
}

function currentTable(tex: Expl3Interpreter): Tokens {
  return table((code) => tex.catcodes.get(code), tex.endLineChar.value);
}

function select(tex: Expl3Interpreter, entries: Tokens): void {
  entries.slice(0, SIZE).forEach((entry, code) => tex.catcodes.set(code, charCodeOf(entry) - OFFSET));
  tex.endLineChar.set(charCodeOf(entries[SIZE]) - OFFSET);
}

/** The table in a variable, or `undefined` after an error. */
function tableIn(tex: Expl3Interpreter, variable: Token): Tokens | undefined {
  const meaning = meaningOf(tex, variable);
  if (meaning?.kind === "macro" && meaning.body.length === SIZE + 1) return meaning.body;
  const help =
    "You can only switch to a \\catcode table that is initialized using \\cctab_new:N or \\cctab_const:Nn.";
  msgError(tex, { name: "cctab/invalid-cctab", text: "Invalid \\catcode table.", help });
  return undefined;
}

const INITEX_SPECIALS: Readonly<Record<string, number>> = {
  "\0": Catcode.ignored,
  "\r": Catcode.endOfLine,
  " ": Catcode.space,
  "%": Catcode.comment,
  "\\": Catcode.escape,
  "\x7f": Catcode.invalid,
};

function initexTable(): Tokens {
  const catcodeOf = (char: string): number =>
    INITEX_SPECIALS[char] ?? (/[a-z]/i.test(char) ? Catcode.letter : Catcode.other);
  return table((code) => catcodeOf(String.fromCharCode(code)), codeOf("\r"));
}

function tableAfter(tex: Expl3Interpreter, setUp: Tokens): Tokens {
  return tex.saveStack.inGroup(() => {
    select(tex, initexTable());
    executeTokens(tex, setUp);
    return currentTable(tex);
  });
}

function end(tex: Expl3Interpreter): void {
  const saved = contents(tex, tex.cs(STACK));
  if (saved.length <= SIZE) {
    const help =
      "LaTeX came across a \\cctab_end: without a matching \\cctab_begin:N. This command will be ignored.";
    return msgError(tex, {
      name: "cctab/extra-end",
      text: `Extra \\cctab_end: ignored on line ${lineNumber(tex)}.`,
      help,
    });
  }
  select(tex, saved.slice(-SIZE - 1));
  store(tex, tex.cs(STACK), saved.slice(0, -SIZE - 1), true);
}

export function cctabBindings(): readonly Expl3Binding[] {
  return [
    ...["c_initex_cctab", "g_tmpa_cctab", "g_tmpb_cctab"].map((name) => constant(name, initexTable)),
    constant("c_other_cctab", () => table(() => Catcode.other, -1)),
    constant("c_str_cctab", () =>
      table((code) => (code === codeOf(" ") ? Catcode.space : Catcode.other), -1),
    ),
    constant("c_document_cctab", ({ engine }) =>
      table((code) => documentCatcode(engine, code), codeOf("\r")),
    ),
    constant("c_code_cctab", ({ engine }) =>
      table((code) => new Map(EXPL3_CATCODES).get(code) ?? documentCatcode(engine, code), codeOf(" ")),
    ),
    constant(STACK, () => []),
    command("cctab_new:N", (tex, variable) => declare(tex, variable, macro(initexTable()))),
    command("cctab_const:Nn", (tex, variable, setUp) =>
      declare(tex, variable, macro(tableAfter(tex, setUp))),
    ),
    command(
      "cctab_gset:Nn",
      (tex, variable, setUp) => tableIn(tex, variable) && store(tex, variable, tableAfter(tex, setUp), true),
    ),
    command(
      "cctab_gsave_current:N",
      (tex, variable) => tableIn(tex, variable) && store(tex, variable, currentTable(tex), true),
    ),
    command("cctab_select:N", (tex, variable) => select(tex, tableIn(tex, variable) ?? currentTable(tex))),
    command("cctab_begin:N", (tex, variable) => {
      const entries = tableIn(tex, variable);
      if (entries === undefined) return;
      store(tex, tex.cs(STACK), [...contents(tex, tex.cs(STACK)), ...currentTable(tex)], true);
      select(tex, entries);
    }),
    command("cctab_end:", end),
    expandable("cctab_item:Nn", (tex, variable, expression) => {
      const code = evaluate(tex, expression);
      const entry = code < SIZE ? contents(tex, variable)[code] : undefined;
      return entry === undefined ? Catcode.other : charCodeOf(entry) - OFFSET;
    }),
    ...predicate("cctab_if_exist:N", exists),
  ];
}
