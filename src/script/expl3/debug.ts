// `\debug_on:n`, and its check that a variable is declared, and assigned as local or as global as its name says.
import { readArgument } from "../../tex/macro-call";
import { macro, type Primitive } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { lineNumber, notify } from "../../tex/run/job";
import { braced, type Token } from "../../tex/token";
import { codingError, exists } from "../../expl3/checks";
import { command, type Expl3Binding, type Expl3Interpreter } from "./binding";

const OPTIONS = ["check-declarations", "log-functions"] as const;

export function isDebugging(tex: Expl3Interpreter, option: (typeof OPTIONS)[number]): boolean {
  return exists(tex, tex.cs(`__debug_${option}`));
}

const SCOPES: Readonly<Record<string, string>> = { l: "local", g: "global" };
const ASSIGNMENT =
  /^(?:tl_build|tl|str|seq|clist|prop|int|bool|dim|skip)_(g?)(?:set|put|push|clear:|zero:|add|sub|incr|decr|concat|begin|end)/;

function checkAssignment(tex: Expl3Interpreter, variable: Token, scope: string): void {
  const name = tokenToString(tex, variable);
  if (!exists(tex, variable)) {
    const help =
      `Checking is active, and you have tried do so something like:\n  \\tl_set:Nn ${name} { ... }\n` +
      `without first having:\n  \\tl_new:N ${name}\n\nLaTeX will create the variable and continue.`;
    const text = `The variable ${name} has not been declared on line ${lineNumber(tex)}.`;
    codingError(tex, "debug/non-declared-variable", text, help);
  }
  const declared = /^.(.)_/.exec(name)?.[1] ?? scope;
  if (declared === scope) return;
  const help = `${scope === "l" ? "Local" : "Global"} assignment to a ${SCOPES[declared] ?? "constant"} variable '${name}'.`;
  codingError(tex, "debug/local-global", "Inconsistent local/global assignment", help);
}

/** Makes a function that assigns to its first argument check it, while `check-declarations` is on. */
export function withDeclarationCheck(binding: Expl3Binding): Expl3Binding {
  const g = ASSIGNMENT.exec(binding.name)?.[1];
  if (g === undefined) return binding;
  return {
    name: binding.name,
    meaning(tex) {
      const meaning = binding.meaning(tex);
      if (meaning?.kind !== "primitive") return meaning;
      const execute: Primitive["execute"] = (_, caller) => {
        if (isDebugging(tex, "check-declarations")) {
          const variable = readArgument(tex, caller);
          if (variable.length === 1) checkAssignment(tex, variable[0], g || "l");
          tex.input.push(braced(variable));
        }
        meaning.execute?.(tex, caller);
      };
      return { ...meaning, execute };
    },
  };
}

export function debugBindings(): readonly Expl3Binding[] {
  return (["on", "off"] as const).map((state) =>
    command(`debug_${state}:n`, (tex, list) => {
      const given = detokenize(tex, list);
      for (const option of OPTIONS.filter((option) => given.includes(option) || given.includes("all")))
        tex.meanings.set(tex.cs(`__debug_${option}`), state === "on" ? macro([]) : undefined);
      if (state === "on" && /all|check-expressions/.test(given))
        notify(tex, "skipped the checks of expressions");
    }),
  );
}
