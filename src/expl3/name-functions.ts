// What a replacement puts between `\cs:w` and `\cs_end:` for a name inside a name. A machine that runs no script
// has no other expandable functions.
import { expandOnce, readArgument, scanCsname } from "../tex/expand";
import type { Meaning, Primitive } from "../tex/meaning";
import { stringTokens, type Token, type Tokens } from "../tex/token";
import type { Expl3Machine } from "./machine";
import { toStr } from "./str";
import { contents, valueOf } from "./tl";

type Expander = NonNullable<Primitive<Expl3Machine>["expand"]>;

function stringOf(read: (tex: Expl3Machine, variable: Token) => Tokens): Expander {
  return (tex, caller) => {
    const [variable = tex.cs("scan_stop:")] = readArgument(tex, caller);
    tex.input.push(stringTokens(toStr(tex, read(tex, variable))));
  };
}

const EXPANDERS = new Map<string, Expander>(
  Object.entries<Expander>({
    "cs:w": (tex) => tex.input.push([scanCsname(tex)]),
    "exp_after:wN"(tex) {
      const [first, second] = [tex.input.next(), tex.input.next()];
      if (!expandOnce(tex, second)) tex.input.back(second);
      tex.input.back(first);
    },
    "tl_to_str:N": stringOf(contents),
    "tl_to_str:V": stringOf(valueOf),
  }),
);

export function nameFunctionMeaning(name: string): Meaning | undefined {
  const expand = EXPANDERS.get(name);
  return expand && ({ kind: "primitive", name, standsForMacro: true, expand } as Primitive);
}
