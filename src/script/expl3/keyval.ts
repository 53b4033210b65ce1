import { lineNumber } from "../../tex/run/job";
import { braced, otherToken, unbraced, type Tokens } from "../../tex/token";
import { COMMA } from "../../expl3/clist";
import { msgExpandableError } from "../../expl3/msg";
import { splitAt, trimSpaces } from "../../expl3/tl";
import { expandable, unexpanded, type Expl3Binding, type Expl3Interpreter } from "./binding";

export const EQUALS: Tokens = [otherToken("=")];

/** The items of a list `key = value, key, …`. A faulty one is reported and dropped. */
export function parseKeyvals(tex: Expl3Interpreter, list: Tokens): [key: Tokens, value?: Tokens][] {
  const fail = (name: string, fault: string): [] => {
    msgExpandableError(tex, {
      name: `keyval/${name}`,
      text: `${fault} in key-value input on line ${lineNumber(tex)}`,
    });
    return [];
  };
  return splitAt(list, COMMA).flatMap((item): [Tokens, Tokens?][] => {
    if (trimSpaces(item).length === 0) return [];
    const [key, value, extra] = splitAt(item, EQUALS).map((part) => unbraced(trimSpaces(part)));
    if (extra !== undefined) return fail("misplaced-equals-sign", "Misplaced '='");
    return trimSpaces(key).length === 0 ? fail("blank-key-name", "Blank key name") : [[key, value]];
  });
}

function parse(tex: Expl3Interpreter, forKey: Tokens, forPair: Tokens, list: Tokens): Tokens {
  const calls = parseKeyvals(tex, list).flatMap(([key, value]) =>
    value === undefined ? [...forKey, ...braced(key)] : [...forPair, ...braced(key), ...braced(value)],
  );
  return unexpanded(tex, calls);
}

export function keyvalBindings(): readonly Expl3Binding[] {
  return [
    expandable("keyval_parse:nnn", parse),
    expandable("keyval_parse:NNn", (tex, forKey, forPair, list) => parse(tex, [forKey], [forPair], list)),
  ];
}
