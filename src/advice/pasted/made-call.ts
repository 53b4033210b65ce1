// What is kept of a call that pasted code has made.
import { writeNotations } from "../../api/notation";
import type { Message } from "../../expl3/msg";
import { contents } from "../../expl3/tl";
import { jsonEqual } from "../../protocol/conforms";
import { respond } from "../../protocol/respond";
import type { Request } from "../../protocol/schema";
import { Inexpressible, requestFor } from "../../protocol/search-request";
import type { LatexMachine } from "../../script/machine";
import type { Search } from "../../script/searches";
import { hasOpenName, type VariableRead } from "../../script/variables-read";
import { isControlSequence, type Token, type Tokens } from "../../tex/token";
import type { Call } from "../source/calls";
import type { Outline } from "./outline";
import { nameText, type Unknowns } from "./unknowns";

export interface MadeCall {
  readonly name: string;
  readonly op: string;
  readonly site: Call | undefined;
  readonly line: number;
  /** Or why there is none. */
  readonly request: Request | string;
  readonly messages: readonly Message[];
  /** What is unknown in its regexes, its replacements and the variables that they read. */
  readonly needs: readonly { readonly role: string; readonly names: string[]; readonly text: string }[];
  readonly subjectLength: number;
  /** What is unknown in its subject. */
  readonly subjectNeeds: readonly string[];
  /** The unset variable that its subject came from. */
  readonly subjectVariable: string | undefined;
  /** Whether the code has a subject for it. */
  readonly hasSubject: boolean;
  readonly isComplete: boolean;
}

function tokensRead(variables: readonly VariableRead[]): Tokens {
  return variables.flatMap(({ value, compilation }) => [
    ...(typeof value === "object" ? value : []),
    ...(compilation ? [...compilation.text, ...tokensRead(compilation.variables)] : []),
  ]);
}

export function needsOf(
  tex: LatexMachine & { readonly outline: Outline; readonly unknowns: Unknowns },
  { regexes, replacements, variables }: Search,
): MadeCall["needs"] {
  const { unknowns, outline } = tex;
  // Among cases, a regex variable that is not set would be taken for text.
  const asVariable = ([token, ...rest]: Token[]): Tokens =>
    rest.length === 0 &&
    isControlSequence(token ?? -1) &&
    outline.variables.get(tex.names.name(token)) === "regex"
      ? contents(tex, token)
      : [];
  const read = unknowns.namesIn([
    ...tokensRead(variables),
    ...regexes.flatMap((regex) => asVariable([regex].flat())),
  ]);
  const inText = (role: string, tokens: Tokens): MadeCall["needs"][number] => ({
    role,
    names: unknowns.namesIn(tokens),
    text: unknowns.text(tex, tokens),
  });
  return [
    inText("regex", regexes.flat()),
    inText("replacement", replacements.flat()),
    {
      role: replacements.length > 0 ? "regex or the replacement" : "regex",
      names: read,
      text: read.map(nameText).join(", "),
    },
  ].filter(({ names }) => names.length > 0);
}

/** A name that is made of a submatch may use any macro, so then the request is held against the machine's result. */
function isFaithful(
  tex: LatexMachine,
  { op, args, replacements, isComplete }: Search,
  request: Request,
): boolean {
  if (!isComplete || !op.startsWith("replace") || !replacements.some((text) => hasOpenName(tex, text)))
    return true;
  const response = respond(request);
  const result = writeNotations(tex, contents(tex, args[args.length - 1] as Token));
  return "messages" in response && jsonEqual(response.tokens, result);
}

/** Or why there is none. */
export function requestOf(tex: LatexMachine, search: Search): Request | string {
  try {
    const request = requestFor(tex, search);
    return isFaithful(tex, search, request)
      ? request
      : "a name in its replacement is made with macros of the code";
  } catch (error) {
    if (error instanceof Inexpressible) return error.message;
    throw error;
  }
}
