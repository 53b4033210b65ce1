// LaTeX2e's and plain TeX's small tools for macro writers.
import { alias, builtIn, call, constant, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { newCount } from "../expl3/int";
import { applyToRows } from "../expl3/mapping";
import { toStr } from "../expl3/str";
import { selector } from "../expl3/use";
import { define, store } from "../expl3/variables";
import { expandArgument } from "../expl3/variants";
import { exists } from "../../expl3/checks";
import { clistItems } from "../../expl3/clist";
import { contents, ifIn, splitAt, tlItems, trimSpaces } from "../../expl3/tl";
import { readArgument, readDelimited } from "../../tex/macro-call";
import { RELAX, macro, meaningOf, type Meaning } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { Unsupported, allocateRegister, isInDoubt, known } from "../../tex/run/job";
import { toksName } from "../../tex/run/primitives/registers";
import { scanDefinable } from "../../tex/run/scan";
import { scanMacro } from "../../tex/run/scan-tokens";
import {
  Catcode,
  SPACE,
  charToken,
  codeOf,
  otherToken,
  stringTokens,
  unbraced,
  type Token,
  type Tokens,
} from "../../tex/token";
import { STAR, isNext, readName, takeIfNext } from "./arguments";
import { isLacking } from "../lacking";
import { lengthName, newLength } from "../../tex/run/primitives/lengths";

/** Reads two branches, and takes one after `test` has looked at the input behind them. */
function choose(tex: Expl3Interpreter, caller: Token, test: () => boolean): void {
  const [ifTrue, ifFalse] = [readArgument(tex, caller), readArgument(tex, caller)];
  tex.input.push(test() ? ifTrue : ifFalse);
}

function protectedDefiner(name: string, global: boolean): Expl3Binding {
  return builtIn(name, {
    execute(tex) {
      const [token, protect] = [scanDefinable(tex), tex.cs("protect")];
      const meaning = tex.saveStack.inGroup(() => {
        store(tex, protect, [tex.cs("noexpand"), protect, tex.cs("noexpand")]);
        return scanMacro(tex, token, true);
      });
      define(tex, token, meaning, global);
    },
  });
}

function allocator(name: string, allocate: (tex: Expl3Interpreter, name: Token) => Meaning): Expl3Binding {
  return builtIn(name, {
    execute(tex, caller) {
      const [register = SPACE] = readArgument(tex, caller);
      define(tex, register, allocate(tex, register), true);
    },
  });
}

function lengthSetter(name: string, ...operation: string[]): Expl3Binding {
  return builtIn(name, {
    takes: 2,
    execute(tex, caller) {
      const [length, value] = [readArgument(tex, caller), readArgument(tex, caller)];
      // A length that the emulator lacks cannot be read either, so its value makes no difference.
      if (length.some((token) => isLacking(meaningOf(tex, token)) || isInDoubt(tex, token))) return;
      if (tex.job.hasSkipped && /.[-+*/]/.test(detokenize(tex, trimSpaces(value))))
        throw new Unsupported("the arithmetic of the package calc");
      const start = operation.map((primitive) => tex.cs(primitive));
      tex.input.push([...start, ...length, SPACE, ...value, tex.cs("relax")]);
    },
  });
}

/** `\@for\item:=list\do{code}` and its kin. */
function forLoop(name: string, itemsOf: (tex: Expl3Interpreter, list: Tokens) => Tokens[]): Expl3Binding {
  return builtIn(name, {
    execute(tex, caller) {
      const [variable = SPACE] = readArgument(tex, caller);
      const list = readDelimited(tex, caller, [tex.cs("do")]);
      const [code, start] = [readArgument(tex, caller), list.indexOf(otherToken("=")) + 1];
      const rows = itemsOf(tex, unbraced(list.slice(start))).map((item) => [item]);
      tex.input.push(applyToRows(call(tex, "__prg_map_variable:Nnn", variable, code), rows));
    },
  });
}

function commaItems(tex: Expl3Interpreter, list: Tokens): Tokens[] {
  return clistItems(expandArgument(tex, "o", list, tex.cs("@for")));
}

/** A macro that reads its argument up to a delimiter. */
function delimited(
  name: string,
  delimiter: (tex: Expl3Interpreter) => Token,
  result: (tokens: Tokens) => Tokens,
): Expl3Binding {
  return builtIn(name, {
    expand: (tex, caller) => tex.input.push(result(readDelimited(tex, caller, [delimiter(tex)]))),
  });
}

/** Makes a character active, with the meaning of this command. */
function obey(name: string, char: string, command: string): Expl3Binding {
  return builtIn(name, {
    execute(tex) {
      tex.catcodes.set(codeOf(char), Catcode.active);
      tex.meanings.set(charToken(codeOf(char), Catcode.active), tex.meanings.get(tex.cs(command)));
    },
  });
}

/** A robust control symbol is `\x@protect\S\protect\S␣`. Outside typesetting it keeps its own name. */
function protectSymbol(tex: Expl3Interpreter, caller: Token): void {
  const symbol = readArgument(tex, caller);
  if (tex.meanings.get(tex.cs("protect")) === RELAX) return;
  const [protect] = [readArgument(tex, caller), readArgument(tex, caller)];
  tex.input.push([...protect, ...symbol]);
}

function testInclusion(tex: Expl3Interpreter, caller: Token): void {
  const [part, tokens] = [readArgument(tex, caller), readArgument(tex, caller)];
  define(tex, tex.cs("ifin@"), tex.initialMeaning(ifIn(tokens, part) ? "iftrue" : "iffalse"), false);
}

function sanitize(tex: Expl3Interpreter, caller: Token): void {
  const [name = SPACE] = readArgument(tex, caller);
  store(tex, name, toStr(tex, contents(tex, name)));
}

function newIf(tex: Expl3Interpreter): void {
  const name = scanDefinable(tex);
  const stem = tokenToString(tex, name).slice(3);
  for (const value of ["true", "false"])
    store(tex, tex.cs(stem + value), call(tex, "let", name, tex.cs(`if${value}`)));
  define(tex, name, tex.initialMeaning("iffalse"), false);
}

/** `\loop … \if… \repeat`. */
function loop(tex: Expl3Interpreter, caller: Token): void {
  const again = ["relax", "expandafter", "iterate", "fi"].map((name) => tex.cs(name));
  store(tex, tex.cs("iterate"), [...readDelimited(tex, caller, [tex.cs("repeat")]), ...again]);
  tex.input.push([tex.cs("iterate")]);
}

function addToMacro(tex: Expl3Interpreter, caller: Token): void {
  const [name = SPACE] = readArgument(tex, caller);
  store(tex, name, [...contents(tex, name), ...readArgument(tex, caller)], true);
}

export function programmingBindings(): readonly Expl3Binding[] {
  return [
    { name: "protect", meaning: () => RELAX },
    protectedDefiner("protected@edef", false),
    protectedDefiner("protected@xdef", true),
    alias("bgroup", "c_group_begin_token"),
    alias("egroup", "c_group_end_token"),
    ...["empty", "@empty"].map((name) => constant(name, () => [])),
    constant("space", () => [SPACE]),
    constant("@spaces", () => stringTokens("    ")),
    constant("@backslashchar", () => stringTokens("\\")),
    constant("@percentchar", () => stringTokens("%")),
    ...Object.entries({
      "@ne": 1,
      "tw@": 2,
      "thr@@": 3,
      "m@ne": -1,
      "@M": 10000,
      "voidb@x": 10,
      active: Catcode.active,
    }).map(([name, value]): Expl3Binding => ({ name, meaning: () => ({ kind: "chardef", value }) })),
    ...Object.entries({ "count@": 255, "@tempcnta": 78, "@tempcntb": 79 }).map(
      ([name, register]): Expl3Binding => ({ name, meaning: () => ({ kind: "count", register }) }),
    ),
    alias("@sptoken", "c_space_token"),
    alias("sp", "c_math_superscript_token"),
    alias("sb", "c_math_subscript_token"),
    builtIn("x@protect", { expand: protectSymbol }),
    { name: "toks@", meaning: () => toksName(0) },
    selector("@gobble", 1, []),
    selector("@gobbletwo", 2, []),
    selector("@firstofone", 1, [1]),
    selector("@firstoftwo", 2, [1]),
    selector("@secondoftwo", 2, [2]),
    alias("@nameuse", "use:c"),
    alias("UseName", "use:c"),
    alias("inteval", "int_eval:n"),
    alias("@@par", "par"),
    alias("endgraf", "par"),
    alias("repeat", "fi"),
    { name: "@namedef", meaning: (tex) => macro([tex.cs("exp_args:Nc"), tex.cs("def")]) },
    builtIn("ExpandArgs", {
      expand: (tex, caller) => tex.input.push([tex.cs(`exp_args:N${readName(tex, caller)}`)]),
    }),
    builtIn("@ifundefined", {
      expand(tex, caller) {
        const name = readName(tex, caller);
        choose(tex, caller, () => !exists(tex, known(tex, tex.cs(name))));
      },
    }),
    builtIn("@ifnextchar", {
      takes: 3,
      execute(tex, caller) {
        const [wanted = SPACE] = readArgument(tex, caller);
        choose(tex, caller, () => isNext(tex, wanted));
      },
    }),
    builtIn("@ifstar", { execute: (tex, caller) => choose(tex, caller, () => takeIfNext(tex, STAR)) }),
    builtIn("g@addto@macro", { execute: addToMacro, takes: 2 }),
    allocator("newcount", newCount),
    allocator("newtoks", (tex, name) => toksName(allocateRegister(tex, "toks", name))),
    allocator("newdimen", (tex, name) => newLength(tex, "dimen", name)),
    ...["newskip", "newlength"].map((name) => allocator(name, (tex, name) => newLength(tex, "skip", name))),
    lengthSetter("setlength"),
    lengthSetter("addtolength", "advance"),
    ...Object.entries({ "dimen@": 0, maxdimen: 10, "p@": 11, "z@": 12 }).map(
      ([name, register]): Expl3Binding => ({ name, meaning: () => lengthName("dimen", register) }),
    ),
    builtIn("newif", { execute: newIf }),
    forLoop("@for", commaItems),
    forLoop("@tfor", (_, list) => tlItems(list)),
    delimited(
      "strip@prefix",
      () => otherToken(">"),
      () => [],
    ),
    delimited(
      "zap@space",
      (tex) => tex.cs("@empty"),
      (tokens) => splitAt(tokens, [SPACE]).flatMap(unbraced),
    ),
    delimited(
      "@car",
      (tex) => tex.cs("@nil"),
      (tokens) => tlItems(tokens)[0] ?? [],
    ),
    builtIn("in@", { execute: testInclusion }),
    alias("ifin@", "iffalse"),
    builtIn("@onelevel@sanitize", { execute: sanitize }),
    alias("@makeother", "char_set_catcode_other:N"),
    constant("dospecials", (tex) => [..." \\{}$&#^_%~"].flatMap((name) => [tex.cs("do"), tex.cs(name)])),
    obey("obeylines", "\r", "par"),
    obey("obeyspaces", " ", "space"),
    builtIn("loop", { execute: loop }),
  ];
}
