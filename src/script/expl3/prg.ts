import { checkMainMemory } from "../../tex/limits";
import { meaningOf, type Meaning } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { isInMath } from "../../tex/run/groups";
import { braced, type Token, type Tokens } from "../../tex/token";
import { codingError } from "../../expl3/checks";
import { parseClist } from "../../expl3/clist";
import { msgExpandableError } from "../../expl3/msg";
import { command, constant, expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { boolToken, formName, predicate, type Form } from "./conditional";
import { SCOPES, makeMacro, parametersFromSignature } from "./cs";
import { evaluate } from "./int-expression";
import { selector } from "./use";
import { announce, define, signatureOf } from "./variables";

type Scope = (typeof SCOPES)[number];

/** What follows a conditional's code. `\prg_return_true:` takes the first of the next two items, `…false:` the second. */
const ENDINGS: Readonly<Record<Form, (tex: Expl3Interpreter) => Tokens>> = {
  p: (tex) => [boolToken(tex, true), boolToken(tex, false)],
  T: (tex) => [tex.cs("use:n"), tex.cs("use_none:n")],
  F: () => braced([]),
  TF: () => [],
};

function isForm(form: string): form is Form {
  return Object.hasOwn(ENDINGS, form);
}

/** Defines each of the listed forms of a conditional. */
function defineForms(
  tex: Expl3Interpreter,
  scope: Scope,
  name: Token,
  forms: Tokens,
  meaningOfForm: (form: Form, target: Token) => Meaning | undefined,
): void {
  const [base, signature] = signatureOf(tex, name);
  if (signature === undefined) return;
  for (const form of parseClist(forms).map((item) => detokenize(tex, item))) {
    if (!isForm(form)) {
      const shown = tokenToString(tex, name);
      const help = `LaTeX has been asked to define the conditional form '${form}' of the function '${shown}', but only 'TF', 'T', 'F', and 'p' forms exist.`;
      codingError(
        tex,
        "kernel/conditional-form-unknown",
        `Conditional form '${form}' for function '${shown}' unknown.`,
        help,
      );
      continue;
    }
    const target = tex.cs(formName(`${base}:${signature}`, form));
    const meaning = meaningOfForm(form, target);
    if (meaning === undefined) continue;
    if (scope === "new") announce(tex, target);
    define(tex, target, meaning, scope !== "set");
  }
}

function protectedPredicate(tex: Expl3Interpreter, target: Token): undefined {
  const name = tokenToString(tex, target);
  const help = `LaTeX has been asked to define '${name}' as a protected predicate. Only expandable tests can have a predicate version.`;
  codingError(tex, "kernel/protected-predicate", `Predicate '${name}' must be expandable.`, help);
}

function conditionalDefiners(scope: Scope, isProtected: boolean): Expl3Binding[] {
  const base = `prg_${scope}${isProtected ? "_protected" : ""}_conditional`;
  const defineAll = (
    tex: Expl3Interpreter,
    name: Token,
    parameters: Tokens,
    forms: Tokens,
    code: Tokens,
  ): void =>
    defineForms(tex, scope, name, forms, (form, target) => {
      if (form === "p" && isProtected) return protectedPredicate(tex, target);
      const body = [...code, tex.cs("exp_end:"), ...ENDINGS[form](tex)];
      return { ...makeMacro(tex, target, parameters, body), protected: isProtected };
    });
  return [
    command(`${base}:Npnn`, defineAll),
    command(`${base}:Nnn`, (tex, name, forms, code) => {
      const parameters = parametersFromSignature(tex, name);
      if (parameters) defineAll(tex, name, parameters, forms, code);
    }),
  ];
}

/** Expands what is left of the conditional's code, such as `\fi:`, before `chooser` takes a branch. */
function returner(name: string, chooser: string): Expl3Binding {
  return constant(name, (tex) => [tex.cs("exp_after:wN"), tex.cs(chooser), tex.cs("exp:w")]);
}

export function prgBindings(): readonly Expl3Binding[] {
  return [
    ...SCOPES.flatMap((scope) => [
      ...conditionalDefiners(scope, false),
      ...conditionalDefiners(scope, true),
      command(`prg_${scope}_eq_conditional:NNn`, (tex, name, source, forms) => {
        const original = signatureOf(tex, source).join(":");
        defineForms(tex, scope, name, forms, (form) => meaningOf(tex, tex.cs(formName(original, form))));
      }),
    ]),
    returner("prg_return_true:", "use_i:nn"),
    returner("prg_return_false:", "use_ii:nn"),
    selector("prg_do_nothing:", 0, []),
    expandable("prg_replicate:nn", (tex, expression, tokens) => {
      const count = evaluate(tex, expression);
      if (count < 0)
        msgExpandableError(tex, {
          name: "prg/negative-replication",
          text: "Negative argument for \\prg_replicate:nn.",
        });
      checkMainMemory(count * tokens.length);
      return Array.from({ length: count * tokens.length }, (_, index) => tokens[index % tokens.length]);
    }),
    ...predicate("mode_if_math:", isInMath),
    ...predicate("mode_if_vertical:", (tex) => !tex.job.page.inParagraph),
    ...predicate("mode_if_horizontal:", (tex) => tex.job.page.inParagraph && !isInMath(tex)),
    command("mode_leave_vertical:", (tex) => tex.job.page.add("")),
  ];
}
