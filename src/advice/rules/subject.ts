// A subject that is not the tokens that its author had in mind.
import { itemsOf } from "../parts";
import { hasMatched, type Reading } from "../reading";
import { edited, withText } from "../request";
import { TypedText } from "../typed-text";
import { quote } from "../words";
import { suspect, type Rule, type Suspicion } from "./rule";

const EXPL3_VARIABLE = /^[lgc]_[\w@]*_[a-z]+$/;

export function unexpandedCause(written: string, isAlone: boolean): string {
  const remedy = isAlone ? `a variant with ${quote("V")} passes its value` : "expand it first";
  return `LaTeX does not expand the subject, so it searches ${quote(written)} itself; ${remedy}`;
}

/** Such a regex may well be meant for the command itself. */
export function testsCommands(regex: string): boolean {
  return /\\c\s*(\{|C|\[[^\]]*C|\[\s*\^)|\\u/.test(regex);
}

function unexpanded({ subject = [], request, regexes }: Reading, text: () => TypedText): Suspicion[] {
  const tokens = subject.filter((token) => token !== "S: ");
  const name = tokens.length === 1 && tokens[0].startsWith("C:") ? tokens[0].slice(2) : "";
  const isVariable = EXPL3_VARIABLE.test(name) || Object.hasOwn(request.tl ?? {}, name);
  if (!isVariable || /replace|peek/.test(request.op ?? "")) return [];
  if (regexes.some((regex) => testsCommands(regex.text.plain))) return [];
  const cause = unexpandedCause(`\\${name}`, true);
  return [suspect("unexpanded-subject", text(), text().rangeOf(), cause)];
}

/** The regex names a command that the subject spells, but TeX has cut that name short. */
function cutNames({ subject = [], regexes }: Reading, text: TypedText): Suspicion[] {
  const items = regexes.flatMap(({ parts }) => parts.flatMap(({ element }) => itemsOf(element)));
  return items
    .flatMap((item) => (item.kind === "exactCs" ? item.names : []))
    .flatMap((name) => {
      const [, letters, stopper] = /^([A-Za-z]+|@)(.)/.exec(name.replace(/^[A-Za-z]+$/, "")) ?? [];
      const start = text.plain.indexOf(`\\${name}`);
      if (start < 0 || subject.includes(`C:${name}`) || !subject.includes(`C:${letters}`)) return [];
      const cause = `TeX ends this name before ${quote(stopper)}, as the catcodes in force do not make it one word`;
      return suspect("subject-catcodes", text, { start, end: start + 1 + name.length }, cause);
    });
}

function droppedSpaces(reading: Reading, text: TypedText): Suspicion[] {
  const cause = `under expl3 TeX drops the spaces of the subject, and ${quote("~")} makes one`;
  const edits = text
    .find(/(?<=\S) +(?=\S)/g)
    .filter(({ start, end }) => /^ +$/.test(text.typed.slice(start, end)))
    .map((range) => ({ ...range, piece: "~" }));
  if (text.hasSpaces || edits.length === 0) return [];
  const response = reading.searchWith(withText(reading.request, "subject", edited(text.typed, edits)));
  return hasMatched(response)
    ? edits.map((edit) => suspect("subject-catcodes", text, edit, cause, { piece: "~" }))
    : [];
}

export const subjectRule: Rule = (reading) => {
  const { subject } = reading.request;
  if (subject === undefined) return [];
  let typed: TypedText | undefined;
  const text = (): TypedText => (typed ??= new TypedText(reading.tex, "subject", subject));
  const response = reading.searchWith({});
  const mayBeMisread =
    (typeof subject === "string" || "source" in subject) && response && !hasMatched(response);
  return [
    ...unexpanded(reading, text),
    ...(mayBeMisread ? [...cutNames(reading, text()), ...droppedSpaces(reading, text())] : []),
  ];
};
