import { meaningAsRead } from "../../tex/expand";
import { readArgument } from "../../tex/macro-call";
import { Catcode, SPACE, charToken, otherToken, type Token, type Tokens } from "../../tex/token";
import { msgExpandableError } from "../../expl3/msg";
import {
  builtIn,
  call,
  command,
  expandable,
  inBothScopes,
  type Expl3Binding,
  type Expl3Interpreter,
} from "./binding";
import { digits } from "./int";
import { evaluate, numexpr } from "./int-expression";

/** In the order of their codes. */
const CATEGORY_NAMES = (
  "escape group_begin group_end math_toggle alignment end_line parameter math_superscript math_subscript " +
  "ignore space letter other active comment invalid"
).split(" ");

const NO_TOKEN: readonly number[] = [Catcode.escape, Catcode.endOfLine, Catcode.ignored];

function codeOfToken(token: Token): Tokens {
  return [otherToken("`"), token];
}

function generate(tex: Expl3Interpreter, code: number, catcode: number): Tokens {
  const fail = (name: string, text: string): Tokens => {
    msgExpandableError(tex, { name: `char/${name}`, text });
    return [];
  };
  if (catcode === Catcode.space && code === 0)
    return fail("null-space", "Cannot generate null char as a space.");
  if (catcode < 0 || catcode > Catcode.active || NO_TOKEN.includes(catcode))
    return fail("invalid-catcode", "Invalid catcode for char generation.");
  if (code < 0 || code > tex.engine.maxCharCode)
    return fail("out-of-range", "Charcode requested out of engine range.");
  return [charToken(code, catcode)];
}

function codeTable(table: string): Expl3Binding[] {
  const entry = (tex: Expl3Interpreter, code: Tokens): Tokens => [
    tex.cs(`tex_${table}:D`),
    ...numexpr(tex, code),
  ];
  return [
    command(`char_set_${table}:nn`, (tex, code, value) => [
      ...entry(tex, code),
      otherToken("="),
      ...numexpr(tex, value),
    ]),
    expandable(`char_value_${table}:n`, (tex, code) => [tex.cs("tex_the:D"), ...entry(tex, code)]),
    command(`char_show_value_${table}:n`, (tex, code) =>
      call(tex, "tl_show:n", digits(evaluate(tex, entry(tex, code)))),
    ),
  ];
}

function activeSetter(name: string, global: boolean, codeOf: (argument: Tokens) => Tokens): Expl3Binding {
  return builtIn(name, {
    execute(tex, caller) {
      const argument = readArgument(tex, caller);
      const meaning = meaningAsRead(tex, tex.input.next());
      const [active] = generate(tex, evaluate(tex, codeOf(argument)), Catcode.active);
      if (active !== undefined) tex.meanings.set(active, meaning, global);
    },
  });
}

export function charBindings(): readonly Expl3Binding[] {
  return [
    ...["catcode", "lccode", "uccode", "sfcode"].flatMap(codeTable),
    ...CATEGORY_NAMES.flatMap((name, catcode) => [
      command(`char_set_catcode_${name}:n`, (tex, code) =>
        call(tex, "char_set_catcode:nn", code, digits(catcode)),
      ),
      command(`char_set_catcode_${name}:N`, (tex, token) =>
        call(tex, "char_set_catcode:nn", codeOfToken(token), digits(catcode)),
      ),
    ]),
    ...inBothScopes((g, global) => [
      activeSetter(`char_${g}set_active_eq:NN`, global, ([token = SPACE]) => codeOfToken(token)),
      activeSetter(`char_${g}set_active_eq:nN`, global, (code) => code),
    ]),
    expandable("char_generate:nn", (tex, code, catcode) => call(tex, "__char_generate:nn", code, catcode)),
    // The second step lets `\exp_after:wN` chains that are counted for LaTeX reach the character, and stop there.
    expandable("__char_generate:nn", (tex, code, catcode) =>
      generate(tex, evaluate(tex, code), evaluate(tex, catcode)),
    ),
  ];
}
