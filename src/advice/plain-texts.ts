// A request is easier to read, to edit and to give hints on with source than with lists of tokens.
import { L3Regex } from "../api/l3regex";
import { jsonEqual } from "../protocol/conforms";
import type { ProtocolText, Request } from "../protocol/schema";
import { unlessRefused } from "./reading";

/** The forms in which a text was perhaps typed, given its path, such as `cases.0.regex` or `tl.NAME`. */
export type Spellings = (path: string) => readonly (ProtocolText | undefined)[];

/** `isString` says that l3regex makes a string of the text, so its catcodes need not come back. */
function plainest(
  tex: L3Regex,
  text: ProtocolText,
  isString: boolean,
  typed: ReturnType<Spellings>,
): ProtocolText {
  const list = Array.isArray(text) ? unlessRefused(() => tex.tokenize(text)) : undefined;
  if (list === undefined) return text;
  const string = { str: list.detokenize() };
  // One token may be a case's variable.
  const mayDiffer = isString && list.length > 1;
  const says = (form: ProtocolText | undefined, asString: boolean): boolean => {
    const read = form === undefined ? undefined : unlessRefused(() => tex.tokenize(form));
    return asString ? read?.detokenize() === string.str : jsonEqual(read?.toArray(), text);
  };
  return (
    typed.find((form) => says(form, mayDiffer)) ??
    [list.toString(), string].find((form) => says(form, false)) ??
    // `^^` may stand for a byte that is no character.
    (mayDiffer && !string.str.includes("^^") ? string : text)
  );
}

export class PlainTexts {
  private readonly machines = new Map<string, L3Regex | undefined>();

  /** The same request, with each list of tokens as source or as a string where that says the same. */
  request(request: Request, spellings: Spellings = () => []): Request {
    const { engine, regime, catcodes } = request;
    const key = JSON.stringify([engine, regime, catcodes]);
    if (!this.machines.has(key))
      this.machines.set(
        key,
        unlessRefused(() => new L3Regex({ engine, regime, catcodes })),
      );
    const tex = this.machines.get(key);
    if (tex === undefined) return request;
    const changed = <Fields extends object>(
      fields: Fields,
      prefix: string,
      names: string[],
      isString: boolean,
    ): Fields => ({
      ...fields,
      ...Object.fromEntries(
        Object.entries(fields).flatMap(([name, text]) =>
          names.includes(name) && text !== undefined
            ? [[name, plainest(tex, text, isString, spellings(prefix + name))]]
            : [],
        ),
      ),
    });
    const plain = changed(changed(request, "", ["regex", "replacement"], true), "", ["subject"], false);
    if ("cases" in plain)
      plain.cases = plain.cases.map((each, index) =>
        changed(each, `cases.${index}.`, ["regex", "replacement"], true),
      );
    if (plain.tl) plain.tl = changed(plain.tl, "tl.", Object.keys(plain.tl), false);
    if (plain.regexes) plain.regexes = changed(plain.regexes, "regexes.", Object.keys(plain.regexes), true);
    return plain;
  }
}
