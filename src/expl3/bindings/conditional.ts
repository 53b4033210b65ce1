// How one test gives the forms `_p`, `T`, `F` and `TF`. The list of LaTeX's names says which of them exist.
import { readArgument } from "../../tex/macro-call";
import type { Machine } from "../../tex/machine";
import type { Binding } from "../../tex/run/job";
import type { Token, Tokens } from "../../tex/token";
import { builtIn, readArguments, splitName, type Arguments, type Expl3Interpreter } from "./binding";

/** A token list stands for true, and is the code of the case that matched. It runs before the true branch. */
type Test<T, Name> = (tex: T, ...args: Arguments<Name>) => boolean | Tokens;

const BRANCHES = ["T", "F", "TF"] as const;
export type Form = "p" | (typeof BRANCHES)[number];

export function formName(name: string, form: string): string {
  const [base, signature] = splitName(name);
  return form === "p" ? `${base}_p:${signature}` : name + form;
}

export function boolToken(tex: Machine, value: boolean): Token {
  return tex.cs(value ? "c_true_bool" : "c_false_bool");
}

/** Reads the branches, and returns the function that takes one. */
function readBranches(tex: Machine, form: string, caller: Token): (outcome: boolean | Tokens) => void {
  const [ifTrue, ifFalse] = ["T", "F"].map((branch) =>
    form.includes(branch) ? readArgument(tex, caller) : [],
  );
  return (outcome) => {
    tex.input.push(form === "p" ? [boolToken(tex, outcome !== false)] : outcome === false ? ifFalse : ifTrue);
    if (typeof outcome !== "boolean") tex.input.push(outcome);
  };
}

interface Style {
  readonly forms: readonly string[];
  readonly action: "expand" | "execute";
  /** Whether the branches are out of the way while the test runs. An error's context shows which it is. */
  readonly readsBranchesFirst: boolean;
}

function conditionals({ forms, action, readsBranchesFirst }: Style) {
  return <Name extends string, T extends Expl3Interpreter = Expl3Interpreter>(
    name: Name,
    test: Test<T, Name>,
  ): Binding<T>[] =>
    forms.map((form) =>
      builtIn<T>(formName(name, form), {
        [action](tex: T, token: Token) {
          const args = readArguments(tex, name, token);
          const take = readsBranchesFirst ? readBranches(tex, form, token) : undefined;
          const outcome = test(tex, ...args);
          (take ?? readBranches(tex, form, token))(outcome);
        },
      }),
    );
}

/** An expandable test. */
export const predicate = conditionals({
  forms: ["p", ...BRANCHES],
  action: "expand",
  readsBranchesFirst: true,
});
/** An expandable choice among cases, which also has a form without branches. */
export const caseSwitch = conditionals({
  forms: ["", ...BRANCHES],
  action: "expand",
  readsBranchesFirst: true,
});
/** A protected test, which may also have a form without branches. */
export const conditional = conditionals({
  forms: ["", ...BRANCHES],
  action: "execute",
  readsBranchesFirst: false,
});
/** A protected test on what follows its branches. */
export const lookAhead = conditionals({
  forms: ["", ...BRANCHES],
  action: "execute",
  readsBranchesFirst: true,
});

/** The code of the first of the pairs `{key}{code}` whose key passes, or false. */
export function firstCase(items: readonly Tokens[], passes: (key: Tokens) => boolean): Tokens | false {
  for (let index = 0; index + 1 < items.length; index += 2) if (passes(items[index])) return items[index + 1];
  return false;
}
