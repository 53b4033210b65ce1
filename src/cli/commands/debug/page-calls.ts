// Calls for the page, whose form is easier to read and to edit with source than with lists of tokens.
import { L3Regex } from "../../../api/l3regex";
import type { ListedCall } from "../../../debugger/page/start";
import { jsonEqual } from "../../../protocol/conforms";
import type { ProtocolText, Request } from "../../../protocol/schema";
import { callText, placeText } from "../../../testing/capture/describe";
import { Derailment, UsageError } from "../../../tex/errors";
import type { Call } from "./calls";

/** What the work gives, unless the machine refuses it. */
function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UsageError || error instanceof Derailment) return undefined;
    throw error;
  }
}

/** `isString` says that l3regex makes a string of the text, so its catcodes need not come back. */
function plainest(tex: L3Regex, text: ProtocolText, isString: boolean): ProtocolText {
  const list = Array.isArray(text) ? attempt(() => tex.tokenize(text)) : undefined;
  if (list === undefined) return text;
  const string = { str: list.detokenize() };
  const exact = [list.toString(), string].find((form) =>
    jsonEqual(
      attempt(() => tex.tokenize(form).toArray()),
      text,
    ),
  );
  // One token may be a case's variable, and `^^` may stand for a byte that is no character.
  return exact ?? (isString && list.length > 1 && !string.str.includes("^^") ? string : text);
}

function withPlainTexts(tex: L3Regex, request: Request): Request {
  const changed = <Fields extends object>(fields: Fields, names: string[], isString: boolean): Fields => ({
    ...fields,
    ...Object.fromEntries(
      Object.entries(fields).flatMap(([name, text]) =>
        names.includes(name) ? [[name, plainest(tex, text, isString)]] : [],
      ),
    ),
  });
  const plain = changed(changed(request, ["regex", "replacement"], true), ["subject"], false);
  if ("cases" in plain)
    plain.cases = plain.cases.map((each) => changed(each, ["regex", "replacement"], true));
  if (plain.tl) plain.tl = changed(plain.tl, Object.keys(plain.tl), false);
  if (plain.regexes) plain.regexes = changed(plain.regexes, Object.keys(plain.regexes), true);
  return plain;
}

export function pageCalls(calls: readonly Call[]): ListedCall[] {
  const machines = new Map<string, L3Regex | undefined>();
  return calls.map(({ number, request }) => {
    const { engine, regime, catcodes } = request;
    const key = JSON.stringify([engine, regime, catcodes]);
    if (!machines.has(key))
      machines.set(
        key,
        attempt(() => new L3Regex({ engine, regime, catcodes })),
      );
    const tex = machines.get(key);
    const place = request.where === undefined ? "" : placeText(request.where);
    return { number, place, text: callText(request), request: tex ? withPlainTexts(tex, request) : request };
  });
}
