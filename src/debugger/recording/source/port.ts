// Finds declarations and calls in the port's own text, which prettier has laid out.
import { PORT_MAP } from "./port-map";
import { marked, matchesIn, unmarked, withWholeLine } from "./site";
import type { Language, MarkedPassage, Mention, Passage, Site } from "./site";

/** Whatever calls a macro is given the machine first. */
const CALL = /([\w.]*\w|[)\]])(?=(?:\?\.)?\(\s*r[,)])/g;
const LOOP = /\b(for|while) \(|(Each|Inline|\.map|\.some)\(/;

/** Whether the debugger may need to read that file, which is given from the package's root. */
export function isPortText(file: string): boolean {
  return /^src\/l3regex\/(?!releases\/)\w+\//.test(file);
}

/** The statement that starts on that line, with its comment. Prettier indents all but its first and last lines. */
function statementAt({ file, line, lines }: Passage, first: number): Passage {
  const indent = lines[first].search(/\S/);
  const continues = (text: string): boolean =>
    text === "" || (/^[\s)\]}>]/.test(text.slice(indent)) && text.search(/\S/) >= indent);
  let end = first + 1;
  while (end < lines.length && continues(lines[end])) end++;
  while (lines[end - 1] === "") end--;
  while (first > 0 && /^ *(\/[/*]| \*)/.test(lines[first - 1])) first--;
  return { file, line: line + first, lines: lines.slice(first, end) };
}

function codeOf({ lines }: Passage): string[] {
  return lines.map((text) => (/^ *(\/[/*]| \*)/.test(text) ? "" : text));
}

/** The constant that holds the macro, alone or with its family. */
function constantOf(macro: string): string | undefined {
  const entry = PORT_MAP.get(macro);
  return entry && "marks" in entry ? /^export const (\w+)/.exec(entry.marks[0])?.[1] : undefined;
}

function escaped(text: string): string {
  return text.replace(/[^\w ]/g, "\\$&");
}

/** In a `switch` on the kind of an action, only that case runs. */
function withinCase(lines: string[], kind: string | undefined): string[] {
  const first = lines.findIndex((text) => text.trim() === `case "${kind}":`);
  if (first < 0) return lines;
  const end = lines.findIndex((text, index) => index > first && text.trim().startsWith("case "));
  return lines.map((text, index) => (index > first && (end < 0 || index < end) ? text : ""));
}

export class Port {
  private readonly files = new Map<string, Passage>();
  private readonly callees = new Map<string, Passage | "other" | "unknown">();

  /** `read` gives the text of a file that {@link isPortText}. */
  constructor(private readonly read: (file: string) => string) {}

  /** Its declaration and, for a member of a family, the functions that make it. TeX's plumbing has none. */
  declarationOf(macro: string): Passage[] {
    const entry = PORT_MAP.get(macro);
    if (entry === undefined || "instead" in entry) return [];
    const whole = this.file(entry.file);
    const text = whole.lines.join("\n");
    return entry.marks.map((mark) =>
      statementAt(whole, text.slice(0, Math.max(text.indexOf(mark), 0)).split("\n").length - 1),
    );
  }

  /** The code that a frame runs, with its place marked. */
  passagesAt(site: Site): MarkedPassage[] {
    const { inner, edge, definer, through } = site;
    const declared = this.declarationOf(site.meaning);
    const passages = definer ? this.redefinitionOf(site.macro, definer) : declared;
    if (site.release || passages.length === 0) return declared.map(unmarked);
    if (inner === undefined) return withEdge(passages, site.macro, edge);
    const attempts = site.port?.anchor
      ? [this.anchored(site.port.anchor)]
      : [this.calling(site, "named"), this.calling(site, "unknown")];
    const found = attempts.map((language) => marked(passages, language, site, site.port));
    const best = found.find((each) => each.some(({ marks }) => marks.length > 0)) ?? found[0];
    return through ? [...best.slice(0, passages.length), ...this.passagesAt(through)] : best;
  }

  private anchored(anchor: string): Language {
    const pattern = new RegExp(escaped(anchor), "g");
    return {
      loop: LOOP,
      mentionsIn: (passage) =>
        matchesIn(codeOf(passage), pattern).map((mark) => ({ ...mark, isDirect: true })),
    };
  }

  /** The calls that name the inner macro, or else those of a function that is only known as the port runs. */
  private calling({ inner = "", action }: Site, wanted: "named" | "unknown"): Language {
    const constant = constantOf(inner);
    const mentionsIn = (passage: Passage): Mention[] => {
      const lines = withinCase(codeOf(passage), action);
      return matchesIn(lines, CALL).map(({ match: [name], index, start, end }) => {
        // As in `TABLE[key](r)` and `(test ? one : other)(r)`.
        const expression = /^\W/.test(name)
          ? (/(\w*\[[^[]*|\w*\([^(]*)$/.exec(lines[index].slice(0, start))?.[0] ?? "")
          : "";
        const callee = expression ? "unknown" : this.calleeOf(passage.file, name);
        const isNamed = (expression + name).split(/\W+/).includes(constant ?? " ");
        const isDirect = wanted === "named" ? isNamed : callee === "unknown";
        return {
          index,
          start: start - expression.length,
          end,
          isDirect,
          helper: typeof callee === "object" ? callee : undefined,
        };
      });
    };
    return { loop: LOOP, mentionsIn };
  }

  /** A plain function of the port, or a macro or a function of another layer, or a value that is passed around. */
  private calleeOf(file: string, name: string): Passage | "other" | "unknown" {
    const key = `${file} ${name}`;
    if (!this.callees.has(key)) this.callees.set(key, this.resolve(file, name));
    return this.callees.get(key) ?? "other";
  }

  private resolve(file: string, name: string): Passage | "other" | "unknown" {
    const [root, member] = name.split(".");
    const whole = this.file(file);
    const imports = new RegExp(`^import (?:\\* as ${root}|\\{[^}]*\\b${root}\\b[^}]*\\}) from "(.*)"`, "m");
    const [, path] = imports.exec(whole.lines.join("\n")) ?? [];
    if (path !== undefined) {
      const target = `${new URL(path, `file:///${file}`).pathname.slice(1)}.ts`;
      return isPortText(target) && /^[a-z]/.test(root) ? this.calleeOf(target, member ?? root) : "other";
    }
    const declares = new RegExp(`^(export )?(function ${root}\\b|const ${root}\\b)`);
    const first = whole.lines.findIndex((text) => declares.test(text));
    if (first < 0) return "unknown";
    return /\bfunction |= routine\(/.test(whole.lines[first]) ? statementAt(whole, first) : "other";
  }

  /** The call of `redefine` in the definer, or in a function that this calls. */
  private redefinitionOf(macro: string, definer: string): Passage[] {
    const pattern = new RegExp(`\\bredefine\\(\\s*r,\\s*(\\w+\\.)?${constantOf(macro)}\\b`, "g");
    const passages = this.declarationOf(definer);
    for (const passage of passages) {
      const [found] = matchesIn(codeOf(passage), pattern);
      if (found !== undefined) {
        // A function may make the new body.
        const [, maker] = /, (\w+)\(\w+\)\);$/.exec(passage.lines[found.index]) ?? [];
        const made = maker && this.calleeOf(passage.file, maker);
        return [statementAt(passage, found.index), ...(typeof made === "object" ? [made] : [])];
      }
      for (const { match } of matchesIn(codeOf(passage), CALL)) {
        const callee = /^\w/.test(match[0]) && this.calleeOf(passage.file, match[0]);
        if (typeof callee === "object" && !passages.includes(callee)) passages.push(callee);
      }
    }
    return [];
  }

  private file(file: string): Passage {
    const known = this.files.get(file) ?? { file, line: 1, lines: this.read(file).split(/\r?\n/) };
    this.files.set(file, known);
    return known;
  }
}

/** A family has several passages, and there the line that names the macro stands for both edges. */
function withEdge(passages: readonly Passage[], macro: string, edge: Site["edge"]): MarkedPassage[] {
  const [first, ...others] = passages;
  if (edge === undefined || first.lines.length === 0) return passages.map(unmarked);
  const code = codeOf(first);
  const member = code.findIndex(
    (text) => text.includes(`"${macro.slice(1)}"`) || text.includes(`("${macro.slice(9, -1)}",`),
  );
  const start = Math.max(
    member,
    code.findIndex((text) => text !== ""),
  );
  const isFamily = others.length > 0 || code.filter((text) => /\bmacro\(/.test(text)).length > 1;
  return [
    withWholeLine(first, edge === "start" || isFamily ? start : code.length - 1),
    ...others.map(unmarked),
  ];
}
