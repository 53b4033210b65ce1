// The public functions that search. A conditional gives the branch that LaTeX takes.
import type { Int } from "../../expl3/int";
import type { Seq } from "../../expl3/seq";
import type { Variable } from "../../expl3/variable";
import type { Tokens } from "../../tex/token";
import { buildAux, buildCompiled, buildText, buildTextAux, caseBuild } from "../build/build";
import { tlEvenItems } from "../helpers/general";
import type { RegexMachine, Tl } from "../machine";
import { macro, type Body } from "../macro";
import type { Regex } from "../regex";
import { regexIn, type CompiledArgument, type RegexArgument } from "../regex-variable";
import { caseReplacement, replacement } from "../replace/compile";
import { chosenItem, regexesOf, type Cases } from "./cases";
import { extractAll, extractOnce, split } from "./extract";
import { count, ifMatch, matchCase } from "./match";
import { peek, peekEnd, peekRemoveEnd } from "./peek";
import { peekReplace } from "./peek-replace";
import { replaceAll, replaceAllAux, replaceOnce, replaceOnceAux } from "./replace";

/** How a function makes its automaton from a text, and from a compiled regex. */
type Builders = readonly [Body<[Tokens], void>, Body<[Regex], void>];

const ANYWHERE: Builders = [(r, text) => buildText(r, text), (r, regex) => buildCompiled(r, regex)];
const AT_THE_START: Builders = [
  (r, text) => buildTextAux(r, false, text),
  (r, regex) => buildAux(r, false, regex),
];

/** Declares the `n` and the `N` form, whose letter replaces the `?` of the name. Gives a function for either. */
function inBothForms<Args extends unknown[], Result>(
  name: string,
  [fromText, fromCompiled]: Builders,
  body: Body<[build: Tl, ...Args], Result>,
): Body<[regex: RegexArgument, ...Args], Result> {
  const withText = macro(name.replace("?", "n"), (r, text: Tokens, ...args: Args) =>
    body(r, (r) => fromText(r, text), ...args),
  );
  const withCompiled = macro(name.replace("?", "N"), (r, regex: CompiledArgument, ...args: Args) =>
    body(r, (r) => fromCompiled(r, regexIn(r, regex)), ...args),
  );
  return (r, regex, ...args) =>
    "text" in regex ? withText(r, regex.text, ...args) : withCompiled(r, regex, ...args);
}

export const regexReturn = macro("__regex_return:", (r): boolean => r.success.value);

function conditional<Args extends unknown[]>(
  name: string,
  search: Body<[build: Tl, ...Args], void>,
): Body<[regex: RegexArgument, ...Args], boolean> {
  return inBothForms<Args, boolean>(name, ANYWHERE, (r: RegexMachine, build: Tl, ...args: Args) => {
    search(r, build, ...args);
    return regexReturn(r);
  });
}

export const regexMatch = conditional<[subject: Tokens]>("regex_match:?nTF", ifMatch);
export const regexCount = inBothForms<[subject: Tokens, result: Int], void>(
  "regex_count:?nN",
  ANYWHERE,
  count,
);

/** Gives the code of the case that matched. */
export const regexMatchCase = macro(
  "regex_match_case:nnTF",
  (r, cases: Cases, subject: Tokens): Tokens | false => matchCase(r, cases, subject) && chosenItem(r, cases),
);

type Extracting = [subject: Tokens, result: Seq<Tokens>];
type Replacing = [replacement: Tokens, subject: Variable<Tokens>];

export const regexExtractOnce = conditional<Extracting>("regex_extract_once:?nNTF", extractOnce);
export const regexExtractAll = conditional<Extracting>("regex_extract_all:?nNTF", extractAll);
export const regexReplaceOnce = conditional<Replacing>("regex_replace_once:?nNTF", replaceOnce);
export const regexReplaceAll = conditional<Replacing>("regex_replace_all:?nNTF", replaceAll);
export const regexSplit = conditional<Extracting>("regex_split:?nNTF", split);

export const regexReplaceCaseOnce = macro(
  "regex_replace_case_once:nNTF",
  (r, cases: Cases, subject: Variable<Tokens>): boolean => {
    const regexes = regexesOf(r, "regex_replace_case_once:nN", cases);
    if (regexes === undefined) return false;
    replaceOnceAux(
      r,
      (r) => caseBuild(r, regexes),
      (r) => replacement(r, chosenItem(r, cases)),
      subject,
    );
    return r.success.value;
  },
);

export const regexReplaceCaseAll = macro(
  "regex_replace_case_all:nNTF",
  (r, cases: Cases, subject: Variable<Tokens>): boolean => {
    const regexes = regexesOf(r, "regex_replace_case_all:nN", cases);
    if (regexes === undefined) return false;
    const compile: Tl = (r) => caseReplacement(r, tlEvenItems(r, cases.items) as Tokens[]);
    replaceAllAux(r, (r) => caseBuild(r, regexes), compile, subject);
    return r.success.value;
  },
);

export const peekRegex = inBothForms<[], boolean>("peek_regex:?TF", AT_THE_START, (r, build) =>
  peek(r, build, (r) => peekEnd(r)),
);

export const peekRegexRemoveOnce = inBothForms<[], boolean>(
  "peek_regex_remove_once:?TF",
  AT_THE_START,
  (r, build) => peek(r, build, peekRemoveEnd),
);

export const peekRegexReplaceOnce = inBothForms<[replacement: Tokens], boolean>(
  "peek_regex_replace_once:?nTF",
  AT_THE_START,
  peekReplace,
);
