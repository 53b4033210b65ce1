import { LATEX_COMMANDS } from "../../protocol/latex-functions";
import type { Engine } from "../../tex/engine";
import { runBatch } from "./batch";

/** What pdfLaTeX's active bytes expand to inside the name of a control sequence. */
const UTF8_MACROS = ["two", "three", "four"].flatMap((count) => [
  `UTFviii@${count}@octets`,
  `UTF@${count}@octets@string`,
]);

/** Prints where each run of equal catcodes starts, and the meanings of active characters. */
function question({ maxCharCode }: Engine): string {
  return String.raw`
\count1=0 \count2=-1
\loop
  \ifnum\catcode\count1=\count2 \else \count2=\catcode\count1 \typeout{run \the\count1=\the\count2}\fi
\ifnum\count1<${maxCharCode} \advance\count1 1 \repeat
\newlinechar=-1 \count1=1
\loop
  \lccode126=\count1 \lowercase{\immediate\write16{meaning \the\count1=\meaning~}}
\ifnum\count1<255 \advance\count1 1 \repeat
${UTF8_MACROS.map((name) => String.raw`\immediate\write16{meaning ${name}=\expandafter\meaning\csname ${name}\endcsname}`).join("\n")}
\csname @@end\endcsname
`;
}

function definition(name: string, meaning: string): string {
  const [, prefixes = "", parameters, body] = /^(.*?)macro:(.*?)->(.*)$/s.exec(meaning) ?? [];
  const [command, rest] =
    body === undefined ? ["\\let", "\\undefined"] : [`${prefixes}\\def`, `${parameters}{${body}}`];
  return /^\d/.test(name)
    ? `\\begingroup\\lccode126=${name} \\lowercase{\\endgroup${command}~}${rest}`
    : `${command}\\${name}${rest}`;
}

/**
 * TeX code that gives a plain engine all that a request can see of the installed LaTeX: the catcodes, and the
 * meanings of active characters.
 */
export async function latexSurroundings(engine: Engine, folder: string): Promise<string> {
  const output = await runBatch([LATEX_COMMANDS[engine.name]], folder, question(engine), "list its catcodes");
  const runs = [...output.matchAll(/^run (\d+)=(\d+)/gm)];
  const meanings = [...output.matchAll(/^meaning ([\w@]+)=([^\r\n]*)/gm)];
  return String.raw`
\def\setrun#1#2#3{\count255=#1 \loop \ifnum\count255<#2 \catcode\count255=#3 \advance\count255 1 \repeat}
${runs.map(([, first, catcode], index) => `\\setrun{${first}}{${runs[index + 1]?.[1] ?? engine.maxCharCode + 1}}{${catcode}}`).join("\n")}
\let\setrun\undefined
\catcode64=11
${meanings.map(([, name, meaning]) => definition(name, meaning)).join("\n")}
\catcode64=12
\newlinechar=10
`;
}
