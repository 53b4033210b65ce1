import { meaningAsRead } from "../../tex/expand";
import { actingCatcode, nextNonBlankNonRelax } from "../../tex/run/scan";
import { Catcode, END_OF_INPUT, type Token } from "../../tex/token";
import { command, inBothScopes, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { lookAhead } from "./conditional";
import { TOKEN_COMPARISONS } from "./token";

/** Takes the next token, and lets `\l_peek_token` or `\g_peek_token` mean what it does. */
function takeNext(tex: Expl3Interpreter, global = false): Token {
  const token = tex.input.next();
  tex.meanings.set(tex.cs(global ? "g_peek_token" : "l_peek_token"), meaningAsRead(tex, token), global);
  return token;
}

function takeNonSpace(tex: Expl3Interpreter): Token {
  let token = takeNext(tex);
  while (actingCatcode(tex, token) === Catcode.space) token = takeNext(tex);
  return token;
}

function comparisons(remove: boolean, ignoreSpaces: boolean): Expl3Binding[] {
  const suffix = (remove ? "_remove" : "") + (ignoreSpaces ? "_ignore_spaces" : "");
  return Object.entries(TOKEN_COMPARISONS).flatMap(([aspect, same]) =>
    lookAhead(`peek_${aspect}${suffix}:N`, (tex, wanted) => {
      const token = ignoreSpaces ? takeNonSpace(tex) : takeNext(tex);
      const isSame = token !== END_OF_INPUT && same(tex, token, wanted);
      if (!isSame || !remove) tex.input.back(token);
      return isSame;
    }),
  );
}

const NOT_N_TYPE: readonly (number | undefined)[] = [Catcode.beginGroup, Catcode.endGroup, Catcode.space];

export function peekBindings(): readonly Expl3Binding[] {
  return [
    ...inBothScopes((g, global) => [
      command(`peek_${g}after:Nw`, (tex, name) => {
        tex.input.back(takeNext(tex, global));
        return [name];
      }),
    ]),
    ...[false, true].flatMap((remove) => [...comparisons(remove, false), ...comparisons(remove, true)]),
    command("peek_remove_spaces:n", (tex, code) => {
      tex.input.back(takeNonSpace(tex));
      return code;
    }),
    command("peek_remove_filler:n", (tex, code) => {
      tex.input.back(nextNonBlankNonRelax(tex));
      return code;
    }),
    ...lookAhead("peek_N_type:", (tex) => {
      const token = takeNext(tex);
      const isNType = !NOT_N_TYPE.includes(actingCatcode(tex, token));
      tex.input.back(token);
      return isNType;
    }),
  ];
}
