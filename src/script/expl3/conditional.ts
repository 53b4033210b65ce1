// How one test gives the forms `_p`, `T`, `F` and `TF`. The list of LaTeX's names says which of them exist.
import { readArgument, readDelimited } from "../../tex/macro-call";
import type { Machine } from "../../tex/machine";
import { known, type Binding } from "../../tex/run/job";
import type { Token, Tokens } from "../../tex/token";
import {
  argumentCount,
  builtIn,
  readArguments,
  splitName,
  type Arguments,
  type Expl3Interpreter,
} from "./binding";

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
  /** Whether the branches are out of the way while the test runs. An error's line shows which it is. */
  readonly readsBranchesFirst?: boolean;
}

/** Runs a test. What it leaves in the input, such as the rest of a bad number, is returned and not taken for a branch. */
function withLeftOver<Outcome>(tex: Machine, test: () => Outcome): [Outcome, Tokens] {
  const end = tex.cs("__prg_test_end:");
  tex.input.push([end]);
  return [test(), readDelimited(tex, end, [end])];
}

function conditionals({ forms, action, readsBranchesFirst }: Style) {
  return <Name extends string, T extends Expl3Interpreter = Expl3Interpreter>(
    name: Name,
    test: Test<T, Name>,
  ): Binding<T>[] =>
    forms.map((form) =>
      builtIn<T>(formName(name, form), {
        takes: argumentCount(readsBranchesFirst ? name + form : name),
        [action](tex: T, token: Token) {
          const args = readArguments(tex, name, token);
          if (action === "expand") for (const arg of args) if (typeof arg === "number") known(tex, arg);
          if (readsBranchesFirst) return readBranches(tex, form, token)(test(tex, ...args));
          const [outcome, leftOver] = withLeftOver(tex, () => test(tex, ...args));
          readBranches(tex, form, token)(outcome);
          if (leftOver.length > 0) tex.input.push(leftOver);
        },
      }),
    );
}

/** An expandable test. */
export const predicate = conditionals({ forms: ["p", ...BRANCHES], action: "expand" });
/** An expandable choice among cases, which also has a form without branches. */
export const caseSwitch = conditionals({
  forms: ["", ...BRANCHES],
  action: "expand",
  readsBranchesFirst: true,
});
/** A protected test, which may also have a form without branches. */
export const conditional = conditionals({ forms: ["", ...BRANCHES], action: "execute" });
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
