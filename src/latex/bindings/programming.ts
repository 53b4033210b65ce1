// LaTeX2e's and plain TeX's small tools for macro writers.
import {
  alias,
  builtIn,
  call,
  constant,
  type Expl3Binding,
  type Expl3Interpreter,
} from "../../expl3/bindings/binding";
import { newCount } from "../../expl3/bindings/int";
import { selector } from "../../expl3/bindings/use";
import { define, store } from "../../expl3/bindings/variables";
import { exists } from "../../expl3/checks";
import { contents } from "../../expl3/tl";
import { readArgument, readDelimited } from "../../tex/macro-call";
import { RELAX, macro, type Meaning } from "../../tex/meaning";
import { tokenToString } from "../../tex/print";
import { allocateRegister } from "../../tex/run/job";
import { toksName } from "../../tex/run/primitives/registers";
import { scanDefinable } from "../../tex/run/scan";
import { scanMacro } from "../../tex/run/scan-tokens";
import { Catcode, SPACE, stringTokens, type Token } from "../../tex/token";
import { STAR, isNext, readName, takeIfNext } from "./arguments";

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

function allocator(name: string, allocate: (tex: Expl3Interpreter) => Meaning): Expl3Binding {
  return builtIn(name, {
    execute: (tex, caller) => define(tex, readArgument(tex, caller)[0] ?? SPACE, allocate(tex), true),
  });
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

export const PROGRAMMING: readonly Expl3Binding[] = [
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
  ...Object.entries({ "@ne": 1, "tw@": 2, "thr@@": 3, "m@ne": -1, "z@": 0, active: Catcode.active }).map(
    ([name, value]): Expl3Binding => ({ name, meaning: () => ({ kind: "chardef", value }) }),
  ),
  { name: "count@", meaning: () => ({ kind: "count", register: 255 }) },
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
      choose(tex, caller, () => !exists(tex, tex.cs(name)));
    },
  }),
  builtIn("@ifnextchar", {
    execute(tex, caller) {
      const [wanted = SPACE] = readArgument(tex, caller);
      choose(tex, caller, () => isNext(tex, wanted));
    },
  }),
  builtIn("@ifstar", { execute: (tex, caller) => choose(tex, caller, () => takeIfNext(tex, STAR)) }),
  builtIn("g@addto@macro", { execute: addToMacro }),
  allocator("newcount", newCount),
  allocator("newtoks", (tex) => toksName(allocateRegister(tex))),
  builtIn("newif", { execute: newIf }),
  builtIn("loop", { execute: loop }),
];
