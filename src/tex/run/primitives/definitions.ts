import { meaningAsRead } from "../../expand";
import { RELAX, type Meaning, type Prefixes } from "../../meaning";
import { Catcode, END_OF_INPUT, otherToken } from "../../token";
import { beginGroup, endGroup } from "../groups";
import { known, primitive, type Binding, type Interpreter } from "../job";
import { assign } from "../main-control";
import { meaningText } from "../meaning-text";
import {
  actingCatcode,
  nextNonBlankNonRelax,
  scanCharCode,
  scanDefinable,
  scanInt,
  scanOptionalEquals,
  scanRegisterNumber,
} from "../scan";
import { scanMacro } from "../scan-tokens";
import { toksName } from "./registers";
import { lengthName } from "./lengths";

function definer(name: string, { global = false, expand = false }): Binding {
  return primitive(name, {
    assign(tex, prefixes) {
      const token = scanDefinable(tex);
      const macro = { ...scanMacro(tex, token, expand), long: prefixes.long, protected: prefixes.protected };
      tex.meanings.set(token, macro, global || prefixes.global);
    },
  });
}

function prefix(name: keyof Prefixes): Binding {
  return primitive(name, {
    assign(tex, prefixes) {
      const token = nextNonBlankNonRelax(tex);
      const meaning = meaningAsRead(tex, token);
      if (assign(tex, token, meaning, { ...prefixes, [name]: true })) return;
      tex.input.back(token);
      tex.error({ text: `You can't use a prefix with \`${meaningText(tex, meaning)}'.` });
    },
  });
}

/** `\chardef` and its kin. The name means `\relax` while its number is read. */
function shorthand(name: string, scanMeaning: (tex: Interpreter) => Meaning): Binding {
  return primitive(name, {
    assign(tex, { global }) {
      const token = scanDefinable(tex);
      tex.meanings.set(token, RELAX, global);
      scanOptionalEquals(tex);
      tex.meanings.set(token, scanMeaning(tex), global);
    },
  });
}

function letBe(tex: Interpreter, { global }: Prefixes): void {
  const name = scanDefinable(tex);
  let token = tex.input.next();
  while (actingCatcode(tex, token) === Catcode.space) token = tex.input.next();
  if (token === otherToken("=")) {
    token = tex.input.next();
    if (actingCatcode(tex, token) === Catcode.space) token = tex.input.next();
  }
  tex.meanings.set(name, meaningAsRead(tex, known(tex, token)), global);
}

function futureLet(tex: Interpreter, { global }: Prefixes): void {
  const name = scanDefinable(tex);
  const [first, second] = [tex.input.next(), tex.input.next()];
  tex.meanings.set(name, meaningAsRead(tex, second), global);
  tex.input.back(second);
  tex.input.back(first);
}

export function definitionsBindings(): readonly Binding[] {
  return [
    definer("def", {}),
    definer("gdef", { global: true }),
    definer("edef", { expand: true }),
    definer("xdef", { global: true, expand: true }),
    prefix("global"),
    prefix("long"),
    prefix("protected"),
    primitive("let", { assign: letBe }),
    primitive("futurelet", { assign: futureLet }),
    shorthand("chardef", (tex) => ({ kind: "chardef", value: scanCharCode(tex) })),
    shorthand("mathchardef", (tex) => ({ kind: "chardef", value: Math.max(scanInt(tex), 0), isMath: true })),
    shorthand("countdef", (tex) => ({ kind: "count", register: scanRegisterNumber(tex) })),
    shorthand("dimendef", (tex) => lengthName("dimen", scanRegisterNumber(tex))),
    shorthand("skipdef", (tex) => lengthName("skip", scanRegisterNumber(tex))),
    shorthand("toksdef", (tex) => toksName(scanRegisterNumber(tex))),
    primitive("begingroup", { execute: (tex) => beginGroup(tex, "semi simple") }),
    primitive("endgroup", { execute: (tex, token) => endGroup(tex, "semi simple", token) }),
    primitive("aftergroup", {
      execute(tex) {
        const token = tex.input.next();
        if (token !== END_OF_INPUT) tex.job.groups.at(-1)?.after.push(token);
      },
    }),
    primitive("afterassignment", { execute: (tex) => void (tex.job.afterAssignment = tex.input.next()) }),
  ];
}
