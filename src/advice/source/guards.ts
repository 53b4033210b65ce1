// What a file defines itself, and what it tests for before it relies on it.
import { slotsAround, type Command, type Item } from "./commands";
import type { SourceFile } from "./file";

const DEFINES =
  /^(cs_(new|g?set)\w*|(regex|tl)_(new|const|g?set|clear_new)\w*):[Nc]|^(let|[gex]?def|(new|provide)command)$/;
const DEFINES_FORMS = /^prg_(new|g?set)(_protected|_eq)?_conditional:/;
const TESTS_NAME = /_if_(exist|free)|^(if_cs_exist:N|ifdefined|ifdef|ifcsdef|@ifundefined|ifx|IfFileExists)$/;
const TESTS_DATE = /^(If(Expl|Format|Package)AtLeast|@ifpackagelater|@ifl@t@r)/;
const REFUSES = /\\(msg_(error|critical|fatal)|(Package|Class)Error|endinput|file_input_stop:)/;
/** No name, date or list of variants is longer, while a branch or a subject may be huge. */
const LONGEST_ARGUMENT = 2000;

export interface Test {
  readonly command: Command;
  /** What it asks for: a name, or a kernel of a date. */
  readonly name?: string;
  readonly date?: string;
  /** Whether an older kernel gets an error, and no other code. */
  readonly refuses: boolean;
}

export function textOf({ code }: SourceFile, item: Item | undefined): string {
  return item === undefined
    ? ""
    : code
        .slice(item.start, item.end)
        .slice(0, LONGEST_ARGUMENT)
        .replace(/%.*|\s/g, "");
}

/** The control sequence that an argument of type `N` or `c` stands for. */
export function nameIn(file: SourceFile, item: Item | undefined): string {
  return item?.variable ?? textOf(file, item);
}

export function namesDefinedBy(file: SourceFile, { name, items, letters }: Command): string[] {
  const first = nameIn(file, items[0]);
  const list = (index: number): string[] => textOf(file, items[index]).split(",");
  const withForms = (base: string, index: number): string[] =>
    list(index).map((form) => (form === "p" ? base.replace(":", "_p:") : base + form));
  const variants = (): string[] => {
    const [base, signature = ""] = first.split(":");
    return list(1).map((variant) => `${base}:${variant}${signature.slice(variant.length)}`);
  };
  if (name.startsWith("cs_generate_variant:")) return variants();
  if (name.startsWith("prg_generate_conditional_variant:"))
    return variants().flatMap((each) => withForms(each, 2));
  if (DEFINES_FORMS.test(name)) return withForms(first, letters.length - (name.includes("_eq_") ? 1 : 2));
  return DEFINES.test(name) ? [first] : [];
}

/** Whether the command's first argument is what it defines or asks about, and so need not exist. */
export function declares({ name }: Command): boolean {
  return DEFINES.test(name) || DEFINES_FORMS.test(name) || TESTS_NAME.test(name);
}

/** The index of the branch that is taken if the thing is there, or is not. */
function branchIndex({ name, letters }: Command, isThere: boolean): number {
  return letters.indexOf(isThere === name.includes("_if_free") ? "F" : "T");
}

export function isInBranch(use: Command, { command }: Test, isThere: boolean): boolean {
  return [...slotsAround(use)].some(
    (slot) => slot.command === command && slot.index === branchIndex(command, isThere),
  );
}

export function testsOf(file: SourceFile): Test[] {
  return file.commands.flatMap((each): Test | [] => {
    const command = each.operandOf?.command.name === "ifx" ? each.operandOf.command : each;
    const refuses = REFUSES.test(textOf(file, command.items[branchIndex(command, false)]));
    if (command !== each) return { command, name: each.name, refuses };
    if (TESTS_NAME.test(each.name)) return { command, name: nameIn(file, each.items[0]), refuses };
    if (/^(ifcsname|if_cs_exist:w)$/.test(each.name))
      return { command, name: /[\w:]+/.exec(file.code.slice(each.end, each.end + 80))?.[0], refuses };
    const asked = each.items.slice(0, each.letters.search(/[TF]/)).map((item) => textOf(file, item));
    const date = /^\d{4}[-/]\d\d[-/]\d\d/.exec(asked.at(-1) ?? "")?.[0].replaceAll("/", "-");
    const isOfKernel = asked.length === 1 || /^(expl3|\\Expl(Loader)?FileDate|\\fmtversion)$/.test(asked[0]);
    return TESTS_DATE.test(each.name) && isOfKernel && date ? { command, date, refuses } : [];
  });
}
