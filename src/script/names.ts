// The names that pdfLaTeX has, from scripts/record-latex-names.ts. They tell a command that the emulator lacks
// from one that is undefined, and say which variants and conditional forms exist.
import recorded from "./latex-names.json";
import characters from "./characters.json";

/** `macro` is expandable, `command` is not or is protected, `robust` uses `\protect`, `symbol` is a math character. */
export type NameKind = "macro" | "command" | "robust" | "symbol";

interface Entry {
  readonly kind: NameKind;
  /** The first and the last of the recorded releases that have the name. */
  readonly first: string;
  readonly last: string;
}

/** Whether pdfLaTeX can typeset this character beyond ASCII without a package. */
export function isSetUpCharacter(char: string): boolean {
  return [...char].length === 1 && characters.setUp.includes(char);
}

/** The `\mathchar` code of a name of the kind `symbol`. */
export function symbolCode(name: string): number {
  return characters.symbols[name as keyof typeof characters.symbols];
}

let entries: Map<string, Entry> | undefined;

export function latexNames(): ReadonlyMap<string, Entry> {
  return (entries ??= new Map(
    Object.entries(recorded).flatMap(([key, names]) => {
      const [kind, first, last] = key.split(" ");
      const entry = { kind: kind as NameKind, first, last };
      return names.split(" ").map((name) => [name, entry] as const);
    }),
  ));
}

const RELEASES = [...new Set(Object.keys(recorded).flatMap((key) => key.split(" ").slice(1)))].sort();

/** expl3's public functions and variables. Only they depend on the release. */
export function isPublicExpl3Name(name: string): boolean {
  return /^[a-z]+(_[A-Za-z0-9]|:)/.test(name);
}

/** A release between two recorded ones counts as having the names of both. */
export function kindOfName(name: string, release: string): NameKind | undefined {
  const entry = latexNames().get(name);
  if (entry === undefined || !isPublicExpl3Name(name)) return entry?.kind;
  const before = RELEASES.findLast((date) => date <= release) ?? RELEASES[0];
  const after = RELEASES.find((date) => date >= release) ?? before;
  return entry.first <= after && entry.last >= before ? entry.kind : undefined;
}

const [RELAXED, TRANSIENT] = [characters.relaxed, characters.transient].map(
  (names) => new Set(names.split(" ")),
);

/** Whether the name means `\relax` when a document begins. */
export function isRelaxed(name: string): boolean {
  return RELAXED.has(name);
}

/** Whether the name has no meaning when a document begins, and gets one from LaTeX's commands but not from ours. */
export function isTransient(name: string): boolean {
  return TRANSIENT.has(name) && !/^@(captype|enumctr|listctr)$/.test(name);
}

/** Whether the name is one of the kernel's private ones, which are not recorded. */
export function isKernelInternal(name: string): boolean {
  return characters.privateModules.includes(/^[lgcqs]?__([a-z]+)_/.exec(name)?.[1] ?? "");
}
