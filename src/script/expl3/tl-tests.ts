import { meaningOf, sameMeaning } from "../../tex/meaning";
import { SPACE, braceStep, sameTokens, type Token } from "../../tex/token";
import { contents, ifIn, tlItems } from "../../expl3/tl";
import type { Expl3Binding, Expl3Interpreter } from "./binding";
import { caseSwitch, conditional, firstCase, predicate } from "./conditional";
import { TOKEN_COMPARISONS } from "./token";

function sameValue(tex: Expl3Interpreter, a: Token, b: Token): boolean {
  return sameMeaning(meaningOf(tex, a), meaningOf(tex, b));
}

export function tlTestsBindings(): readonly Expl3Binding[] {
  return [
    ...predicate("tl_if_empty:n", (_, tokens) => tokens.length === 0),
    ...predicate("tl_if_blank:n", (_, tokens) => tokens.every((token) => token === SPACE)),
    ...predicate("tl_if_eq:NN", sameValue),
    ...conditional("tl_if_eq:Nn", (tex, variable, tokens) =>
      sameMeaning(meaningOf(tex, variable), { kind: "macro", body: tokens }),
    ),
    ...conditional("tl_if_eq:nn", (_, a, b) => sameTokens(a, b)),
    ...conditional("tl_if_in:nn", (_, tokens, part) => ifIn(tokens, part)),
    ...conditional("tl_if_in:Nn", (tex, variable, part) => ifIn(contents(tex, variable), part)),
    ...predicate("tl_if_novalue:n", (tex, tokens) =>
      sameTokens(tokens, contents(tex, tex.cs("c_novalue_tl"))),
    ),
    ...predicate("tl_if_single:n", (_, tokens) => tlItems(tokens).length === 1),
    ...predicate("tl_if_single:N", (tex, variable) => tlItems(contents(tex, variable)).length === 1),
    ...predicate("tl_if_single_token:n", (_, tokens) => tokens.length === 1),
    ...predicate("tl_if_head_is_group:n", (_, tokens) => tokens.length > 0 && braceStep(tokens[0]) > 0),
    ...predicate("tl_if_head_is_space:n", (_, tokens) => tokens[0] === SPACE),
    ...predicate("tl_if_head_is_N_type:n", (_, [head = SPACE]) => head !== SPACE && braceStep(head) === 0),
    ...Object.entries(TOKEN_COMPARISONS).flatMap(([aspect, same]) =>
      predicate(
        `tl_if_head_eq_${aspect}:nN`,
        (tex, tokens, token) => tokens.length > 0 && same(tex, tokens[0], token),
      ),
    ),
    ...caseSwitch("tl_case:Nn", (tex, variable, cases) =>
      firstCase(tlItems(cases), ([key = SPACE]) => sameValue(tex, variable, key)),
    ),
  ];
}
