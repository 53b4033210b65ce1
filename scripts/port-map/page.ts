import { readFileSync } from "node:fs";
import { findTags, type Ported } from "./tags";

export const PAGE_PATH = "docs/port-map.md";

/** The names that LuaLaTeX has defined with l3kernel 2024-01-04 loaded; `~` stands for a space. */
const MACROS_PATH = "scripts/port-map/macros.txt";

const DELIMITER = "Skips to a marker in the input: an early `return` or `break`.";
const BALANCE = "Reads the brace balance of a submatch; `braceDepths` counts on the tokens themselves.";
const TOKS = "A primitive assignment or read: `ToksRegisters` does it.";

const NEEDS_NO_FUNCTION: Readonly<Record<string, string>> = {
  "\\__regex_int_eval:w": "Integer arithmetic, which the language has.",
  "\\__regex_intarray_item:NnF": BALANCE,
  "\\__regex_intarray_item_aux:nNF": BALANCE,
  "\\__regex_maplike_break:": "Leaves the loop over the subject: the `return` in `Matcher.match`.",
  "\\__regex_match_case_aux:nn": "The original never calls it.",
  "\\__regex_if_quark_nil:w": "Tests for the end of a list.",
  "\\__regex_quark_if_nil:NF": "Tests for the end of a list.",
  "\\__regex_tmp:w": "A scratch macro: a local variable.",
  "\\__regex_toks_set:Nn": TOKS,
  "\\__regex_toks_set:No": TOKS,
  "\\__regex_toks_use:w": TOKS,
  "\\__regex_use_i_delimit_by_q_recursion_stop:nw": DELIMITER,
  "\\__regex_use_none_delimit_by_q_nil:w": DELIMITER,
  "\\__regex_use_none_delimit_by_q_recursion_stop:w": DELIMITER,
};

const INTRODUCTION = `# Port map

Every macro of l3regex in l3kernel 2024-01-04, with the code that ports it. \`npm run port-map\` writes this page
from the \`@macro\` tags in \`src/l3regex\`, and a test fails when it is stale. Where one function stands for several
macros, they are the steps of one loop or the arms of one \`switch\`. A variant differs from its base only in how
an argument is expanded, or in which of the true and false branches it takes.
`;

function code(text: string): string {
  return `\`${text.replaceAll("|", "\\|")}\``;
}

/** The name less what variants change: the branches, and how arguments are expanded. */
function baseOf(macro: string): string {
  const colon = macro.lastIndexOf(":");
  return (
    macro.slice(0, colon + 1) +
    macro
      .slice(colon + 1)
      .replace(/T?F?$/, "")
      .replace(/[Ve]/g, "n")
  );
}

function describe(macro: string, tags: ReadonlyMap<string, readonly Ported[]>): string {
  const ported = tags.get(macro);
  if (ported !== undefined) return ported.map(({ name, file }) => `[${code(name)}](../${file})`).join(", ");
  if (macro in NEEDS_NO_FUNCTION) return NEEDS_NO_FUNCTION[macro];
  const base = [...tags.keys()].find((tagged) => baseOf(tagged) === baseOf(macro));
  if (base === undefined) throw new Error(`${macro} has neither a @macro tag nor a reason to need none`);
  return `A variant of ${code(base)}.`;
}

export function portMapPage(): string {
  const macros = readFileSync(MACROS_PATH, "utf8").trim().split("\n");
  const tags = findTags("src/l3regex");
  const strangers = [...tags.keys()].filter(
    (tagged) => /^\\(__|peek_)?regex/.test(tagged) && !macros.includes(tagged),
  );
  if (strangers.length > 0) throw new Error(`the original has no ${strangers.join(", ")}`);
  const section = (title: string, isPrivate: boolean): string => {
    const rows = macros
      .filter((macro) => macro.startsWith("\\__") === isPrivate)
      .map((macro) => `| ${code(macro)} | ${describe(macro, tags)} |\n`);
    return `\n## ${title}\n\n| macro | here |\n|---|---|\n${rows.join("")}`;
  };
  return INTRODUCTION + section("Private macros", true) + section("Public functions", false);
}
