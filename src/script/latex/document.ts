// The frame of a document: class, packages, syntax switches, environments and the end of the job.
import { builtIn, call, constant, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { withLetters } from "../expl3/int-conversion";
import { define, store } from "../expl3/variables";
import { exists } from "../../expl3/checks";
import { contents } from "../../expl3/tl";
import { EXPL3_CATCODES } from "../../tex/catcodes";
import { readArgument } from "../../tex/macro-call";
import type { Primitive } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { beginGroup, endGroup } from "../../tex/run/groups";
import { EndOfJob, Unsupported, isInDoubt, lineNumber, notify } from "../../tex/run/job";
import { Catcode, codeOf, stringTokens, type Token } from "../../tex/token";
import { lacking } from "../lacking";
import { readName, readOptional } from "./arguments";
import { TRY_TO_PROCEED, latexError } from "./messages";
import { CLASS_COUNTERS } from "./counters";

/** These change nothing that the emulator shows. */
export const ACCEPTED_PACKAGES = ["expl3", "xparse", "inputenc", "fontenc", "lmodern"];
/** These were packages until they joined the kernel, and their files went in the release below. */
const FORMER_PACKAGES = ["l3regex", "l3sort", "l3str", "l3tl-analysis"];
const FORMER_PACKAGES_GONE = "2019-01-01";
const NOT_IN_MINIMAL = "part section subsection subsubsection paragraph figure table maketitle".split(" ");
const HAS_BEGUN = "@documenthasbegun";
const CLASS = "@documentclassname";

export function hasDocumentClass(tex: Expl3Interpreter): boolean {
  return exists(tex, tex.cs(CLASS));
}

function textOf(tex: Expl3Interpreter, name: string): string {
  return detokenize(tex, contents(tex, tex.cs(name)));
}

/** Says whether the document has yet to begin, after an error if not. */
function checkPreamble(tex: Expl3Interpreter): boolean {
  if (exists(tex, tex.cs(HAS_BEGUN))) latexError(tex, "Can be used only in preamble");
  return !exists(tex, tex.cs(HAS_BEGUN));
}

function markLoaded(tex: Expl3Interpreter, file: string): void {
  for (const name of [`ver@${file}`, `opt@${file}`]) define(tex, tex.cs(name), lacking(name, "macro"), true);
}

function skip(tex: Expl3Interpreter, what: string): void {
  tex.job.hasSkipped = true;
  notify(tex, `skipped the ${what}: whatever it defines or changes is missing`);
}

function documentClass(tex: Expl3Interpreter, caller: Token): void {
  if (!checkPreamble(tex)) return;
  readOptional(tex, caller);
  const name = readName(tex, caller);
  store(tex, tex.cs(CLASS), stringTokens(name), true);
  if (name !== "article") {
    for (const prefix of ["ver@", "opt@"]) define(tex, tex.cs(`${prefix}article.cls`), undefined, true);
    markLoaded(tex, `${name}.cls`);
    // Another class numbers its parts in its own way.
    for (const counter of Object.keys(CLASS_COUNTERS))
      define(tex, tex.cs(`the${counter}`), lacking(`the${counter}`, "macro"), true);
  }
  if (name === "minimal") {
    const names = NOT_IN_MINIMAL.flatMap((part) => [part, `end${part}`, `c@${part}`, `the${part}`]);
    for (const absent of names) define(tex, tex.cs(absent), undefined, true);
  } else if (name !== "article") skip(tex, `class ${name}`);
  readOptional(tex, caller);
  tex.job.page.onParagraphStart = () =>
    latexError(tex, "Missing \\begin{document}", `You're in trouble here.  ${TRY_TO_PROCEED}`);
}

export function hasPackage(tex: Expl3Interpreter, name: string): boolean {
  return exists(tex, tex.cs(`ver@${name}.sty`));
}

/** LaTeX asks for another name, and nobody is there to answer. */
function stopAtMissingFile(tex: Expl3Interpreter, file: string): never {
  const prompt =
    "Type X to quit or <RETURN> to proceed,\nor enter new name. (Default extension: sty)\n\nEnter file name: ";
  tex.job.transcript.writeLine(`\n! LaTeX Error: File \`${file}' not found.\n\n${prompt}`);
  tex.error({ text: "Emergency stop.", help: "*** (cannot \\read from terminal in nonstop modes)" });
  throw new EndOfJob();
}

function usePackage(tex: Expl3Interpreter, caller: Token): void {
  if (!checkPreamble(tex)) return;
  const options = detokenize(tex, readOptional(tex, caller) ?? []).trim();
  for (const name of readName(tex, caller).match(/[^ ,]+/g) ?? []) {
    const isFormer = FORMER_PACKAGES.includes(name);
    if (isFormer && tex.release >= FORMER_PACKAGES_GONE) stopAtMissingFile(tex, `${name}.sty`);
    const isAccepted = name === "inputenc" ? /^(utf8)?$/.test(options) : ACCEPTED_PACKAGES.includes(name);
    if (!isFormer && !isAccepted) skip(tex, `package ${name}`);
    markLoaded(tex, `${name}.sty`);
  }
  readOptional(tex, caller);
}

function explSyntaxOn(tex: Expl3Interpreter): void {
  const off = tex.cs("ExplSyntaxOff");
  const current = tex.meanings.get(off);
  if (current === tex.initialMeaning("ExplSyntaxOff")) {
    const [endLineChar, catcodes] = [
      tex.endLineChar.value,
      EXPL3_CATCODES.map(([code]) => [code, tex.catcodes.get(code)]),
    ];
    const restore = (): void => {
      for (const [code, catcode] of catcodes) tex.catcodes.set(code, catcode);
      tex.endLineChar.set(endLineChar);
      tex.meanings.set(off, current);
    };
    tex.meanings.set(off, { ...(current as Primitive), execute: restore });
  }
  tex.explSyntaxOn();
}

function begin(tex: Expl3Interpreter, caller: Token): void {
  const name = readName(tex, caller);
  if (name === "document") {
    if (!checkPreamble(tex)) return;
    store(tex, tex.cs(HAS_BEGUN), [], true);
    tex.job.page.onParagraphStart = () => undefined;
    return tex.input.push([...contents(tex, tex.cs("@begindocumenthook")), tex.cs("ignorespaces")]);
  }
  if (isInDoubt(tex, tex.cs(name))) throw new Unsupported(`the environment ${name}`);
  const isDefined = exists(tex, tex.cs(name));
  beginGroup(tex, "semi simple");
  if (!isDefined) return latexError(tex, `Environment ${name} undefined`);
  store(tex, tex.cs("@currenvir"), withLetters(name));
  store(tex, tex.cs("@currenvline"), stringTokens(` on input line ${lineNumber(tex)}`));
  tex.input.push([tex.cs(name)]);
}

function checkEnd(tex: Expl3Interpreter, name: string): void {
  const open = textOf(tex, "@currenvir");
  if (open !== name)
    latexError(tex, `\\begin{${open}}${textOf(tex, "@currenvline")} ended by \\end{${name}}`);
}

function end(tex: Expl3Interpreter, caller: Token): void {
  const name = readName(tex, caller);
  const check = call(tex, "@checkend", stringTokens(name));
  if (name === "document")
    return tex.input.push([
      ...contents(tex, tex.cs("@enddocumenthook")),
      ...check,
      tex.cs("@@par"),
      tex.cs("@refwarnings"),
      tex.cs("@@end"),
    ]);
  const code = tex.cs(`end${name}`);
  tex.input.push([...(exists(tex, code) ? [code] : []), ...check, tex.cs("@endenvironment")]);
}

/** TeX's `\end`, which names what is still open. */
export function endJob({ job: { transcript, groups, conditions } }: Expl3Interpreter): never {
  if (groups.length > 0)
    transcript.printOnNewLine(`(\\end occurred inside a group at level ${groups.length})\n`);
  [...groups.entries()].reverse().forEach(([index, { kind, line }]) => {
    const opener = { simple: "{", "semi simple": "\\begingroup", "math shift": "$" }[kind];
    transcript.print(
      `\n### ${kind} group (level ${index + 1}) entered at line ${line} (${opener})${index === 0 ? "\n### bottom level" : ""}`,
    );
  });
  for (const { name, line } of conditions.toReversed())
    transcript.printOnNewLine(`(\\end occurred when \\${name} on line ${line} was incomplete)`);
  throw new EndOfJob();
}

function hookAdder(name: string, hook: string): Expl3Binding[] {
  const add = (tex: Expl3Interpreter, caller: Token): void =>
    store(tex, tex.cs(hook), [...contents(tex, tex.cs(hook)), ...readArgument(tex, caller)], true);
  return [constant(hook, () => []), builtIn(name, { execute: add })];
}

export function documentBindings(): readonly Expl3Binding[] {
  return [
    builtIn("documentclass", { execute: documentClass }),
    builtIn("usepackage", { execute: usePackage }),
    builtIn("RequirePackage", { execute: usePackage }),
    builtIn("ExplSyntaxOn", { execute: explSyntaxOn }),
    builtIn("ExplSyntaxOff", { execute: () => undefined }),
    builtIn("makeatletter", { execute: (tex) => tex.catcodes.set(codeOf("@"), Catcode.letter) }),
    builtIn("makeatother", { execute: (tex) => tex.catcodes.set(codeOf("@"), Catcode.other) }),
    builtIn("begin", { execute: begin }),
    builtIn("end", { execute: end }),
    builtIn("@checkend", { execute: (tex, caller) => checkEnd(tex, readName(tex, caller)) }),
    builtIn("@endenvironment", { execute: (tex) => endGroup(tex, "semi simple", tex.cs("tex_endgroup:D")) }),
    constant("@currenvir", () => withLetters("document")),
    constant("@currenvline", () => []),
    ...hookAdder("AtBeginDocument", "@begindocumenthook"),
    ...hookAdder("AtEndDocument", "@enddocumenthook"),
    builtIn("@@end", { execute: endJob }),
    builtIn("stop", { execute: (tex) => tex.input.push([tex.cs("@@par"), tex.cs("@@end")]) }),
  ];
}
