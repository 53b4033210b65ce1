// Where LaTeX's message misleads, or it has none but a low-level error.
import { presentName } from "../../l3regex/messages";
import type { Compiled, Reading } from "../reading";
import { overlap } from "../request";
import { quote } from "../words";
import { suspect, type Rule, type Suspicion } from "./rule";

/** The faulty piece, what the message should say of it, and its rewrite as for `replace`. */
type Correction = readonly [piece: RegExp, cause: string, rewrite?: string];

const CORRECTIONS: Readonly<Record<string, Correction>> = {
  "regex/x-overflow": [
    /\\x\s*\{[^}]*\}/g,
    "the code is beyond the engine's last character, which under pdfTeX is FF",
  ],
  "regex/x-missing-rbrace": [/\\x\s*\{[^}]*\}?/g, `only hexadecimal digits may stand in ${quote("\\x{…}")}`],
  "regex/replacement-g": [
    /\\g\s*(\d*)/g,
    `a submatch is written as ${quote("\\1")} or ${quote("\\g{1}")}`,
    "\\g{$1}",
  ],
  "regex/u-missing-rbrace": [
    /\\u\s*r?\s*\{\s*[^\s\\}][^\\}]*\\[A-Za-z0-9]/g,
    "an escaped letter or digit ends the name of a variable",
  ],
  "regex/c-C-invalid": [/\\c\s*C(?=\s*$)/g, `nothing follows ${quote("\\cC")}`, "\\cC."],
  "regex/cu-lbrace": [/\\c\s*\{[^{}]*\{/g, `the left brace stands in ${quote("\\c{…}")}`],
  "regex/range-missing-end": [
    /-(?=\s*(\]|\\[A-Za-z]))/g,
    "the hyphen has no character after it, and stands for itself",
    "\\-",
  ],
  "regex/backwards-quantifier": [
    /\{\s*(\d+)\s*,\s*(\d+)\s*\}/g,
    "the smaller number must come first",
    "{$2,$1}",
  ],
};

function corrections({ role, text, messages }: Compiled): Suspicion[] {
  return messages.flatMap(({ message, start, end }) => {
    const name = presentName(message);
    if (!(name in CORRECTIONS) || (name === "regex/cu-lbrace" && role === "regex")) return [];
    const [pattern, cause, rewrite] = CORRECTIONS[name];
    const found = text.find(pattern).findLast((each) => overlap(each, { start, end: end + 1 }));
    if (found === undefined) return [];
    const piece = rewrite?.replace(/\$(\d)/g, (_, group: string) => found.groups[Number(group)]);
    return suspect("misleading-message", text, found, cause, {
      piece,
      certainty: name === "regex/c-C-invalid" ? undefined : "certain",
    });
  });
}

function breakdowns({ role, text, breakdown }: Compiled): Suspicion[] {
  const culprit = role === "regex" ? /\[[^\]]*\\c\s*[A-Z]\s*$/g : /\\g\s*\{(?!\s*\d)/g;
  if (breakdown === undefined) {
    const stale = `no digit follows ${quote("\\g{")}, so LaTeX takes a stale number, and spoils the next character`;
    return role === "regex"
      ? []
      : text.find(culprit).map((found) => suspect("stale-submatch", text, found, stale));
  }
  const cause = `LaTeX stops with ${quote(breakdown.texError)} ${breakdown.hint.replace(/\.$/, "")}`;
  return [suspect("breakdown", text, text.find(culprit)[0] ?? text.rangeOf(), cause)];
}

function emptyShow({ request, regexes }: Reading): Suspicion[] {
  const cause = "LaTeX calls an empty regex a variable";
  return regexes
    .filter(({ text }) => request.op === "show" && text.typed === "")
    .map(({ text }) => suspect("misleading-message", text, text.rangeOf(), cause));
}

export const messageRule: Rule = (reading) => [
  ...reading.texts.flatMap((compiled) => [...corrections(compiled), ...breakdowns(compiled)]),
  ...emptyShow(reading),
];
