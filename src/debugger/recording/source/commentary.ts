// The prose that l3regex.dtx has above a macro's code, as plain text. Code in it stands in single quotation marks.

const TOKEN = /\|[^|\n]+\||\\verb\*?(.).*?\1|\\[a-zA-Z]+\s*|\\[^]|---?|``|''|[^]/g;

const SIGNS: Readonly<Record<string, string>> = {
  "\\ldots": "…",
  "\\dots": "…",
  "\\cdots": "…",
  "\\to": "→",
  "\\times": "×",
  "\\cdot": "·",
  "\\leq": "≤",
  "\\le": "≤",
  "\\geq": "≥",
  "\\ge": "≥",
  "\\neq": "≠",
  "\\pm": "±",
  "\\in": "∈",
  "\\infty": "∞",
  "\\lfloor": "⌊",
  "\\rfloor": "⌋",
  "\\TeX": "TeX",
  "\\eTeX": "ε-TeX",
  "\\LaTeX": "LaTeX",
  "\\LuaTeX": "LuaTeX",
  "\\XeTeX": "XeTeX",
  "\\emph": "",
  "\\text": "",
  "\\textbf": "",
  "\\pkg": "",
  "\\item": "\n\n• ",
  "\\\\": "\n\n",
  "\\@": "",
  "\\,": " ",
  "~": " ",
  $: "",
  "--": "–",
  "---": "—",
  "``": "“",
  "''": "”",
};

const asCode = (text: string): string => `‘${text.replace(/[‘’]/g, "")}’`;

/** What the commands make of their argument. */
const COMMANDS: Readonly<Record<string, (text: string) => string>> = {
  "\\cs": (name) => asCode(`\\${name}`),
  "\\tn": (name) => asCode(`\\${name}`),
  "\\texttt": asCode,
  "\\meta": (text) => `⟨${text}⟩`,
  "\\Arg": (text) => `{⟨${text}⟩}`,
  "\\enquote": (text) => `“${text}”`,
  "\\textsc": (text) => text.toUpperCase(),
  "\\sb": (text) => `_${text}`,
  "\\begin": () => "\n\n",
  "\\end": () => "\n\n",
  "\\label": () => "",
};

/** Takes tokens up to the end of the group. */
function groupText(tokens: string[]): string {
  let text = "";
  for (let token = tokens.pop(); token !== undefined && token !== "}"; token = tokens.pop()) {
    const name = token.length > 2 ? token.trimEnd() : token;
    if (token === "{") text += groupText(tokens);
    else if (/^\|.+\|$/.test(token)) text += asCode(token.slice(1, -1));
    else if (/^\\verb\W/.test(token)) text += asCode(token.replace(/^\\verb\*?.|.$/g, ""));
    else if (Object.hasOwn(COMMANDS, name) && tokens.at(-1) === "{")
      text += COMMANDS[name](groupText((tokens.pop(), tokens)));
    else if (Object.hasOwn(SIGNS, name)) text += SIGNS[name] + (SIGNS[name] && token.slice(name.length));
    else text += /^\\\W$/.test(token) ? token[1] : token;
  }
  return text;
}

/** The paragraphs of the `macro` environment that holds this line of code, up to that line. */
export function commentaryAbove(lines: readonly string[], index: number): string[] {
  const head = lines
    .slice(0, index)
    .findLastIndex((line) => /^% *\\(begin|end)\{(macro|variable)\}/.test(line));
  if (head < 0 || lines[head].includes("\\end{")) return [];
  const source = lines
    .slice(head, index)
    .flatMap((line) =>
      /^%(?!<)/.test(line)
        ? line
            .slice(1)
            .replace(/\^\^A.*/, "")
            .trim()
        : [],
    )
    .join("\n")
    .replace(/^\\begin\{\w+\}\s*(\[.*?\])?\s*(\+.*?\+)?/, "")
    .replace(/(?<=\\(?:cs|tn))\[.*?\]/g, "");
  const tokens = Array.from(source.matchAll(TOKEN), ([token]) => token).reverse();
  // The first group lists the macros.
  if (source.startsWith("{")) groupText((tokens.pop(), tokens));
  let text = "";
  while (tokens.length > 0) text += groupText(tokens);
  return text.split(/\n\s*\n/).flatMap((paragraph) => paragraph.replace(/\s+/g, " ").trim() || []);
}
