// The text of docs/commands.md, from the bindings.
import { expl3Bindings } from "../src/script/expl3";
import { kernelNames } from "../src/expl3/kernel-variables";
import { l3regexBindings } from "../src/script/l3regex";
import { regexNameSince } from "../src/script/l3regex/since";
import { latexProgrammingBindings, latexTextBindings } from "../src/script/latex";
import { ACCEPTED_PACKAGES } from "../src/script/latex/document";
import { testHelperBindings } from "../src/script/latex/regression-test";
import { latexNames } from "../src/script/names";
import { caretNotation } from "../src/tex/print";
import { primitiveBindings } from "../src/tex/run/primitives";

const WIDTH = 110;

function namesOf(bindings: readonly { name: string }[]): string[] {
  return [...new Set(bindings.map(({ name }) => name))];
}

/** Bindings are made by rule, so some have names that LaTeX does not have, and that a file never sees. */
function existing(names: readonly string[]): string[] {
  return names.filter((name) => latexNames().has(name));
}

/** One entry for all the forms of a conditional. */
function withFormsJoined(names: readonly string[]): string[] {
  const all = new Set(names);
  return names.flatMap((name) => {
    const base = name.replace("_p:", ":").replace(/(?<=:.*)(TF|T|F)$/, "");
    if (!all.has(`${base}TF`)) return name;
    return name === `${base}TF` ? (all.has(base) ? `${base}(TF)` : name) : [];
  });
}

function block(names: readonly string[]): string {
  const lines = [""];
  for (const name of withFormsJoined(names).sort()) {
    const word = `\\${name.replace(/\p{Cc}/u, (char) => caretNotation(char.charCodeAt(0))).replace(" ", "␣")}`;
    if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push("");
    lines[lines.length - 1] += ` ${word}`;
  }
  return ["```", ...lines.map((line) => line.trimStart()), "```"].join("\n");
}

function sections(names: readonly string[], titleOf: (name: string) => string): string {
  const titles = [...new Set(names.map(titleOf))].sort();
  return titles
    .map((title) => `### ${title}\n\n${block(names.filter((name) => titleOf(name) === title))}`)
    .join("\n\n");
}

function releaseTitle(name: string): string {
  const since = regexNameSince(name);
  return since === undefined ? "All releases" : `From ${since}`;
}

export function commandsPage(): string {
  const expl3 = existing([...new Set([...namesOf(expl3Bindings()), ...kernelNames()])]);
  const latex = existing(namesOf(latexTextBindings()));
  return `# The commands of \`l3regex run\`

\`npm run commands\` writes this page from the bindings. [Running expl3 code](run.md) describes the command.

A function comes with all the argument variants that the kernel has for it, and \`\\cs_generate_variant:Nn\` makes
others. \`\\exp_args:N…\` and \`\\exp_last_unbraced:N…\` take any signature. A name that ends in \`TF\` also has the forms
\`T\`, \`F\` and, where LaTeX has it, \`_p\`; with \`(TF)\` it has a form without branches too. A name exists only under
the releases that have it.

## l3regex

${sections(existing(namesOf(l3regexBindings())), releaseTitle)}

## expl3

${sections(
  [...expl3, ...latex].filter((name) => /^[a-z].*:/.test(name)),
  (name) => name.replace(/[_:].*/, ""),
)}

### Variables and constants

${block(expl3.filter((name) => /^[cglqs]_[^:]*$/.test(name)))}

The scratch regexes, such as \`\\l_tmpa_regex\`, exist too. Boxes, math lengths and floating point numbers can be read with
\`\\u{…}\` and \`V\`, and not changed.

## LaTeX2e

\`\\usepackage\` accepts ${ACCEPTED_PACKAGES.map((name) => `\`${name}\``).join(", ")}, and skips any other
with a notice.

### Programming

${block(existing(namesOf(latexProgrammingBindings())))}

### Text

These pass on their text, and math symbols such as \`\\alpha\` print as their names.

${block(latex.filter((name) => !/^[a-z].*:|^UTF/.test(name)))}

## TeX's primitives

Each also has its name \`\\tex_…:D\`.

${block([...namesOf(primitiveBindings()), "detokenize"])}

## l3build

These exist after \`\\input{regression-test}\`.

${block(namesOf(testHelperBindings()))}
`;
}
