// The texts are LaTeX's, misprints included: they are part of the interface.
import type { MessageText } from "../expl3/msg";
import { codeOf } from "../tex/token";

export function message(name: string, text: string, help?: string): MessageText {
  return help === undefined ? { name: `regex/${name}`, text } : { name: `regex/${name}`, text, help };
}

/** A message's name in today's form. From 2017 to 2021 those of l3regex were filed under `kernel`. */
export function presentName({ name }: MessageText): string {
  return name.replace(/^kernel\//, "regex/");
}

function plural(count: number, one: string, many: string): string {
  return count === 1 ? one : many;
}

function missingCount(count: number, one: string, many: string): string {
  return `There ${plural(count, "was", "were")} ${count} missing right ${plural(count, one, many)}.`;
}

const C_IN_REPLACEMENT =
  "In a replacement text, the '\\c' escape sequence can be followed by one of the letters 'ABCDELMOPSTU'";
const CATEGORY_THEN_CHARACTER = `${C_IN_REPLACEMENT} representing the character category. Then, a character must follow`;

const BAD_ESCAPE_PLACES = {
  cs: ["within a control sequence.", "within a control sequence test introduced by '\\c{'."],
  class: [
    "in a character class.",
    "within a character class because it does not match exactly one character.",
  ],
  catcode: [
    "following a category test.",
    "following a category test such as '\\cL' because it does not match exactly one character.",
  ],
};

/** Every message of the module. Warnings have no help here, since LaTeX never prints it. */
export const messages = {
  trailingBackslash: () => message("trailing-backslash", "Trailing '\\' in regex or replacement."),
  // These two are defined with doubled parameter characters, and so lose their arguments.
  xMissingRbrace: (_next: string) =>
    message("x-missing-rbrace", "Missing brace '}' in regex '...\\x{...##1'."),
  xOverflow: (_code: number) => message("x-overflow", "Character code ##1 too large in \\x{##2} regex."),
  invalidQuantifier: (read: string, next: string) =>
    message("invalid-quantifier", `Braced quantifier '${read}' may not be followed by '${next}'.`),
  missingRbrack: () =>
    message(
      "missing-rbrack",
      "Missing right bracket inserted in regular expression.",
      "LaTeX was given a regular expression where a character class was started with '[', " +
        "but the matching ']' is missing.",
    ),
  missingRparen: (count: number) =>
    message(
      "missing-rparen",
      `Missing right ${plural(count, "parenthesis", "parentheses")} inserted in regular expression.`,
      `LaTeX was given a regular expression with ${count} more left parentheses than right parentheses.`,
    ),
  extraRparen: () => message("extra-rparen", "Extra right parenthesis ignored in regular expression."),
  badEscape: (letter: string, place: keyof typeof BAD_ESCAPE_PLACES) =>
    message(
      "bad-escape",
      `Invalid escape '\\${letter}' ${BAD_ESCAPE_PLACES[place][0]}`,
      `The escape sequence '\\${letter}' may not appear ${BAD_ESCAPE_PLACES[place][1]}`,
    ),
  rangeMissingEnd: (first: string, last: string) =>
    message("range-missing-end", `Invalid end-point for range '${first}-${last}' in character class.`),
  rangeBackwards: (first: string, last: string) =>
    message(
      "range-backwards",
      `Range '[${first}-${last}]' out of order in character class.`,
      "In ranges of characters '[x-y]' appearing in character classes, the first character code must not be " +
        `larger than the second. Here, '${first}' has character code ${codeOf(first)}, while '${last}' has ` +
        `character code ${codeOf(last)}.`,
    ),
  cBadMode: () =>
    message(
      "c-bad-mode",
      "Invalid nested '\\c' escape in regular expression.",
      "The '\\c' escape cannot be used within a control sequence test '\\c{...}' nor another category test. " +
        "To combine several category tests, use '\\c[...]'.",
    ),
  cCInvalid: (next: string) =>
    message(
      "c-C-invalid",
      `'\\cC' should be followed by '.' or '(', not '${next}'.`,
      "The '\\cC' construction restricts the next item to be a control sequence or the next group to be made " +
        "of control sequences. It only makes sense to follow it by '.' or by a group.",
    ),
  cuLbrace: (letter: string) =>
    message(
      "cu-lbrace",
      `Left braces must be escaped in '\\${letter}{...}'.`,
      `Constructions such as '\\${letter}{...{...}' are not allowed and should be replaced by ` +
        `'\\${letter}{...\\{...}'.`,
    ),
  cLparenInClass: () =>
    message(
      "c-lparen-in-class",
      "Catcode test cannot apply to group in character class",
      "Construction such as '\\cL(abc)' are not allowed inside a class '[...]' because classes do not match " +
        "multiple characters at once.",
    ),
  cMissingRbrace: () =>
    message(
      "c-missing-rbrace",
      "Missing right brace inserted for '\\c' escape.",
      "LaTeX was given a regular expression where a '\\c{...' construction was not ended with a closing brace '}'.",
    ),
  cMissingRbrack: () =>
    message(
      "c-missing-rbrack",
      "Missing right bracket inserted for '\\c' escape.",
      "A construction '\\c[...' appears in a regular expression, but the closing ']' is not present.",
    ),
  cMissingCategory: (next: string) =>
    message(
      "c-missing-category",
      `Invalid character '${next}' following '\\c' escape.`,
      "In regular expressions, the '\\c' escape sequence may only be followed by a left brace, a left bracket, " +
        "or a capital letter representing a character category, namely one of 'ABCDELMOPSTU'.",
    ),
  cTrailing: () =>
    message(
      "c-trailing",
      "Trailing category code escape '\\c'...",
      "A regular expression ends with '\\c' followed by a letter. It will be ignored.",
    ),
  uMissingLbrace: () =>
    message(
      "u-missing-lbrace",
      "Missing left brace following '\\u' escape.",
      "The '\\u' escape sequence must be followed by a brace group with the name of the variable to use.",
    ),
  // LaTeX tests an argument that it never passes, so the help always speaks of the end of the string.
  uMissingRbrace: () =>
    message(
      "u-missing-rbrace",
      "Missing right brace inserted for '\\u' escape.",
      "LaTeX reached the end of the string when parsing the argument of an '\\u{...}' escape.",
    ),
  posixUnsupported: (char: string) =>
    message("posix-unsupported", `POSIX collating element '[${char} ${char}]' not supported.`),
  posixUnknown: (name: string) => message("posix-unknown", `POSIX class '[:${name}:]' unknown.`),
  posixMissingClose: (read: string, next: string) =>
    message(
      "posix-missing-close",
      "Missing closing ':]' for POSIX class.",
      `The POSIX syntax '${read}' must be followed by ':]', not '${next}'.`,
    ),
  resultUnbalanced: (activity: string, left: number, right: number) =>
    message(
      "result-unbalanced",
      `Missing brace inserted when ${activity}.`,
      "LaTeX was asked to do some regular expression operation, and the resulting token list would not have " +
        `the same number of begin-group and end-group tokens. Braces were inserted: ${left} left, ${right} right.`,
    ),
  unknownOption: (option: string) =>
    message("unknown-option", `Unknown option '${option}' for regular expressions.`),
  specialGroupUnknown: (start: string) =>
    message("special-group-unknown", `Unknown special group '${start} ...' in a regular expression.`),
  replacementC: (next: string) =>
    message(
      "replacement-c",
      "Misused '\\c' command in a replacement text.",
      `${C_IN_REPLACEMENT} or a brace group, not by '${next}'.`,
    ),
  replacementU: () =>
    message(
      "replacement-u",
      "Misused '\\u' command in a replacement text.",
      "In a replacement text, the '\\u' escape sequence must be followed by a brace group holding the name of " +
        "the variable to use.",
    ),
  // LaTeX means to print \d, but writes the command for a line break in place of the backslash.
  replacementG: () =>
    message(
      "replacement-g",
      "Missing brace for the '\\g' construction in a replacement text.",
      "In the replacement text for a regular expression search, submatches are represented either as " +
        "'\\g{dd..d}', or '\nd', where 'd' are single digits. Here, a brace is missing.",
    ),
  replacementCatcodeEnd: () =>
    message(
      "replacement-catcode-end",
      "Missing character for the '\\c<category><character>' construction in a replacement text.",
      `${CATEGORY_THEN_CHARACTER}. LaTeX reached the end of the replacement when looking for that.`,
    ),
  replacementCatcodeEscaped: (char: string) =>
    message(
      "replacement-catcode-escaped",
      "Escaped letter or digit after category code in replacement text.",
      `${CATEGORY_THEN_CHARACTER}, not '\\${char}'.`,
    ),
  replacementCatcodeInCs: (letter: string) =>
    message(
      "replacement-catcode-in-cs",
      `Category code '\\c${letter}' ignored inside '\\c{...}' in a replacement text.`,
      "In a replacement text, the category codes of the argument of '\\c{...}' are ignored when building the " +
        "control sequence name.",
    ),
  replacementNullSpace: () =>
    message(
      "replacement-null-space",
      "TeX cannot build a space token with character code 0.",
      "You asked for a character token with category space, and character code 0, for instance through " +
        "'\\cS\\x00'. This specific case is impossible and will be replaced by a normal space.",
    ),
  replacementMissingRbrace: (count: number) =>
    message(
      "replacement-missing-rbrace",
      "Missing right brace inserted in replacement text.",
      missingCount(count, "brace", "braces"),
    ),
  replacementMissingRparen: (count: number) =>
    message(
      "replacement-missing-rparen",
      "Missing right parenthesis inserted in replacement text.",
      missingCount(count, "parenthesis", "parentheses"),
    ),
  submatchTooBig: (group: number, groups: number) =>
    message("submatch-too-big", `Submatch ${group} used but regex only has ${groups} group(s)`),
  backwardsQuantifier: (min: number, max: number) =>
    message(
      "backwards-quantifier",
      `Quantifer "{${min},${max}}" is backwards.`,
      "The values given in a quantifier must be in order.",
    ),
  caseOdd: (functionName: string, count: number, cases: string) =>
    message(
      "case-odd",
      `${functionName} with odd number of items`,
      `There must be a code part for each regex: found odd number of items (${count}) in\n    ${cases}`,
    ),
} satisfies Record<string, (...args: never[]) => MessageText>;
