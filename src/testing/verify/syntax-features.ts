// The features of a regex or a replacement as it is typed. The compiled form has lost some, such as `(?i)` and `{1}`,
// so they are read off the macros that the port's compiler enters.
import type { L3Regex } from "../../api/l3regex";
import type { Text } from "../../api/texts";
import { compileSpecial } from "../../l3regex/compile/compile";
import { ifInClass, ifInClassOrCatcode, Mode } from "../../l3regex/compile/mode";
import { compileUr, urEnd } from "../../l3regex/compile/variable";
import type { Stream } from "../../l3regex/escape/stream";
import type { RegexMachine } from "../../l3regex/machine";
import { findMacro, patch, withObserver } from "../../l3regex/macro";
import { ALL_CATEGORIES, type GroupType, type Item } from "../../l3regex/regex";
import { isDigitNext } from "../../l3regex/replace/submatch";
import { Derailment } from "../../tex/errors";
import type { Feature } from "./features";

/** Besides features, what makes a bug of LaTeX's together with a certain subject or release. */
export type Sign = Feature | "range-under-test" | "submatch-in-name" | "name-in-name";

/** What it shows that a macro is entered. */
type Signs = Record<string, Sign | ((r: RegexMachine, ...args: never[]) => Sign | false)>;

const GROUPS = {
  capturing: "groups",
  noCapture: "non-capturing-groups",
  resetting: "resetting-groups",
} as const;

function isNextOneOf(r: RegexMachine, operators: string): boolean {
  const { reader, char } = r.stream.value.peek();
  return reader === compileSpecial && operators.includes(char);
}

function startsRange(r: RegexMachine): boolean {
  const isInClass = ifInClass(r) || r.mode.value === Mode.catcodeInClass;
  return isInClass && isNextOneOf(r, "-") && !r.stream.value.isNext(compileSpecial, "]", 1);
}

function each(chars: string, nameOf: (char: string) => string, sign: Signs[string]): Signs {
  return Object.fromEntries([...chars].map((char) => [nameOf(char), sign]));
}

/** A backslash counts as an escape unless it begins a construct of its own. */
function escapes(isConstruct: (char: string) => boolean): Signs {
  return {
    "escape_\\:w": (_, { text, position }: Stream) => !isConstruct(text[position]) && "escapes",
    "escape_x_end:w": (_, code: number) => code > 127 && "non-ascii",
  };
}

function byMacro(signs: Signs): ReadonlyMap<string, Signs[string]> {
  return new Map(Object.entries(signs).map(([name, sign]) => [`__regex_${name}`, sign]));
}

const hasSpacedName = (item: Item): boolean => item.kind === "exactCs" && item.names.join().includes(" ");

const OF_REGEX = byMacro({
  ...escapes((char) => findMacro(`__regex_compile_/${char}:`) !== undefined),
  ...each("dhsvwDHSVWN", (letter) => `compile_/${letter}:`, "character-types"),
  "compile_.:": (r) => !ifInClass(r) && "character-types",
  "compile_class:TFNN": "classes",
  "compile_class_posix_test:w": (r) => isNextOneOf(r, ":=.") && "posix-classes",
  ...each("?*+", (operator) => `compile_quantifier_${operator}:w`, "quantifiers"),
  "compile_quantifier_{:w": "counted-quantifiers",
  "compile_quantifier_lazyness:nnNN": (r) => isNextOneOf(r, "?") && "lazy-quantifiers",
  "compile_|:": (r) => (r.mode.value === Mode.catcodeInClass ? "latex-bugs" : !ifInClass(r) && "alternation"),
  "compile_group_begin:N": (_, type: GroupType) => GROUPS[type],
  "compile_group_end:": (r) => r.groupLevel.value > 0 && isNextOneOf(r, "?*+{") && "repeated-groups",
  ...each("AGZz", (letter) => `compile_/${letter}:`, "anchors"),
  ...each(
    "^$",
    (operator) => `compile_${operator}:`,
    (r) => !ifInClassOrCatcode(r) && "anchors",
  ),
  ...each("bB", (letter) => `compile_/${letter}:`, "word-boundaries"),
  "compile_/K:": "reset-start",
  ...each("i-", (char) => `compile_special_group_${char}:w`, "caseless"),
  "compile_/c:": (r) => (isNextOneOf(r, "{") ? "cs-tests" : "catcode-tests"),
  "compile_/u:": "variables",
  // A test before the whole class, as in `\cO[a-z]`, has been put aside by now.
  "compile_raw:N": (r) => r.catcodesAllowed.value !== ALL_CATEGORIES && startsRange(r) && "range-under-test",
  "compile_one:n": (_, items: Item[]) => items.some(hasSpacedName) && "latex-bugs",
  "compile_end:": (r) => r.mode.value === Mode.catcodeInClass && "latex-bugs",
});

const OF_REPLACEMENT = byMacro({
  ...escapes((char) => /^[\dcgu]$/.test(char)),
  "replacement_put_submatch:n": (r) => r.replacementCsnames.value > 0 && "submatch-in-name",
  "replacement_escaped:N": (_, char: string) => /[\dg]/.test(char) && "submatches",
  "replacement_g_digits:NN": (r) => !isDigitNext(r.stream.value) && "latex-bugs",
  "replacement_c:w": (r) =>
    r.stream.value.peek().char === "{" ? "replacement-names" : "replacement-catcodes",
  "replacement_u:w": "variables",
  "replacement_cu_aux:Nw": (r) => r.replacementCsnames.value > 0 && "name-in-name",
});

/** Adds the signs of a text to `found`, as far as LaTeX can read it. */
export function readSyntax(tex: L3Regex, role: "regex" | "replacement", text: Text, found: Set<Sign>): void {
  const r = tex.machine;
  const signs = role === "regex" ? OF_REGEX : OF_REPLACEMENT;
  r.saveStack.inGroup(() => {
    // The text goes on after a `\ur` on which LaTeX breaks down.
    patch(r, urEnd, (previous) => (r, variable) => {
      try {
        previous(r, variable);
      } catch (error) {
        if (!(error instanceof Derailment)) throw error;
        found.add("latex-bugs");
        compileUr(r, [[]]);
      }
    });
    withObserver(
      r,
      {
        enter({ macroName }, args) {
          const entry = signs.get(macroName);
          const sign = typeof entry === "function" ? entry(r, ...(args as never[])) : entry;
          if (sign) found.add(sign);
        },
        message({ name }) {
          const blamesTheEnd =
            name === "regex/u-missing-rbrace" && r.stream.value.peek().reader !== undefined;
          const blamesU =
            name === "regex/cu-lbrace" && role === "replacement" && found.has("replacement-names");
          if (blamesTheEnd || blamesU) found.add("latex-bugs");
        },
      },
      () => (role === "regex" ? tex.compile(text) : tex.compileReplacement("", text)),
    );
  });
}
