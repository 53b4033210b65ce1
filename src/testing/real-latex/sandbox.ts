import { readFile } from "node:fs/promises";
import { findTexFiles } from "./installation";

/** TeX cannot list its names, so they are taken from the sources of the format. */
const FORMAT_SOURCES = [
  "latex.ltx",
  "expl3-code.tex",
  "fontmath.ltx",
  "fonttext.ltx",
  "ot1enc.def",
  "t1enc.def",
  "ts1enc.def",
  "tuenc.def",
  "utf8.def",
  "hyphen.cfg",
];

/** Primitives of LuaTeX that those sources never mention, and whose effect would outlast a request. */
const UNLISTED_NAMES = ["glet", "gtoksapp", "gtokspre", "xtoksapp", "xtokspre", "endlocalcontrol"];

const LATEX2E_NAME = /(?<=\\)[A-Za-z@]+(?![A-Za-z@])/g;
const EXPL3_FUNCTION = /(?<=\\)[A-Za-z_]+:[A-Za-z]*/g;

/** What pdfLaTeX's active UTF-8 bytes need to turn into text inside the name of a control sequence. */
const UTF8_SUPPORT = /^(ifincsname|ifx|else|fi|expandafter|detokenize|UTF(viii)?@\w+@octets(@string)?)$/;
const KEPT = /^(relax|endcsname)$/;

/** The modules of expl3, and its copies of primitives, that reach files, Lua or other programs. */
const REACHES_OUTSIDE = new RegExp(
  [
    "^_*(file|ior|lua|pdf|graphics|kernel_file|sys_(get_)?shell)_",
    "^[a-z]*tex_(input|read|readline|write|special|shipout|font|dump|primitive|pdfobj|pdfextension):",
    "^[a-z]*tex_\\w*(open|file|mdfive|image|lua|Lua)\\w*:",
  ].join("|"),
);

/** Until 2020 a kernel on LuaTeX compared strings and made characters through `\directlua`. */
const LUA_NEEDED = /^(_*lua_(now|escape)(_x)?|[a-z]*tex_(directlua|luaescapestring)):/;

/** Puts a `\directlua` that can do those two things, and no others, in the place of the kernel's copies. */
function narrowLuaCode(names: readonly string[]): string {
  return String.raw`
\sys_if_engine_luatex:T
  {
    \@@_define_lua:Nn \@@_narrow_lua:n
      {
        local ~ allowed = { strcmp = l3kernel.strcmp, charcat = l3kernel.charcat }
        load(token.scan_string(), "kernel", "t", { l3kernel = allowed })()
      }
    \luadef \@@_narrow_lua:n \@@_function:
    \clist_map_inline:nn { ${names.join(",\n")} }
      { \cs_if_eq:cNT {#1} \directlua { \cs_set_eq:cN {#1} \@@_narrow_lua:n } }
  }`;
}

function isRemoved(name: string): boolean {
  return name.includes(":") ? REACHES_OUTSIDE.test(name) : !KEPT.test(name) && !UTF8_SUPPORT.test(name);
}

/** The TeX code that the installed LaTeX was made of. */
export async function latexSource(): Promise<string> {
  const paths = await findTexFiles(FORMAT_SOURCES);
  return (await Promise.all(paths.map((path) => readFile(path, "latin1")))).join("\n");
}

function removedNames(source: string): string[] {
  const names = new Set([...(source.match(LATEX2E_NAME) ?? []), ...(source.match(EXPL3_FUNCTION) ?? [])]);
  return [...names, ...UNLISTED_NAMES].filter(isRemoved);
}

/**
 * TeX code that takes their meaning from LaTeX2e's commands and from all that reaches outside TeX.
 * l3regex expands the user's tokens in `\c{\0}` and `\ur{…}`, so quoting the texts would not be enough.
 */
export function sandboxCode(source: string): string {
  const all = removedNames(source);
  const narrowed = source.includes("l3kernel.strcmp") ? all.filter((name) => LUA_NEEDED.test(name)) : [];
  const names = all.filter((name) => !narrowed.includes(name));
  return String.raw`
${narrowed.length > 0 ? narrowLuaCode(narrowed) : ""}
% Some of plain TeX's macros may not be an argument. A robust command keeps its code under its name and a space.
\cs_new_protected:Npn \@@_undefine:n #1 { \exp_after:wN \tex_let:D \cs:w #1 \cs_end: \tex_undefined:D }
\cs_new_protected:Npn \@@_remove:n #1
  {
    \@@_undefine:n {#1}
    \if_cs_exist:w #1 ~ \cs_end: \@@_undefine:n { #1 ~ } \fi:
  }
\@@_remove:n { }
\int_step_inline:nnn { 0 } { 255 } { \@@_remove:n { \@@_other:n {#1} } }
${names.map((name) => `\\@@_remove:n{${name}}`).join("\n")}
% For some months of 2015, setting a catcode updated these lists.
\cs_if_exist:NT \__char_set_catcode:NNN { \tl_clear:c { dospecials } \tl_clear:c { @sanitize } }
`;
}

/**
 * Whether a text, as `\detokenize` prints it, may hold a command that still has a meaning. Expanding one can
 * change TeX's state beyond the request's group, so the process is not used again.
 */
export function mayHoldCommand(detokenized: string): boolean {
  return /\\(\w*\w:|\w*__|endcsname )/.test(detokenized);
}

/** l3regex and l3msg run whatever they find under such names. */
export function isHookName(name: string): boolean {
  return /^(__|c__regex_|conditionally@trace)/.test(name);
}
