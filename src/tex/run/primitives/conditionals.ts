import { meaningAsRead, nextUnexpandable, scanName } from "../../expand";
import { checkMainMemory } from "../../limits";
import { sameMeaning, type Meaning } from "../../meaning";
import { escapeText } from "../../print";
import { END_OF_INPUT, catcodeOf, charCodeOf, isDefinable, otherToken, Catcode } from "../../token";
import { isInMath } from "../groups";
import { known, lineNumber, primitive, type Binding, type Condition, type Interpreter } from "../job";
import { meaningText } from "../meaning-text";
import { nextNonBlank, scanInt } from "../scan";
import { certain, scanDimen } from "../scan-length";

type Test = (tex: Interpreter) => boolean;
type Ending = "or" | "else" | "fi";

const ORDER = ["test", "fi", "else", "or"] as const;
const [LESS, EQUAL, GREATER] = [..."<=>"].map(otherToken);

/** Skips to the next `\or`, `\else` or `\fi` that belongs to no conditional within the skipped text. */
function skipBranch(tex: Interpreter): Ending {
  const line = lineNumber(tex);
  for (let depth = 0; ;) {
    const token = tex.input.next();
    if (token === END_OF_INPUT) {
      const name = tex.job.conditions.at(-1)?.name;
      tex.input.push([tex.cs("fi")], "inserted text");
      tex.error({ text: `Incomplete \\${name}; all text was ignored after line ${line}.` });
      tex.input.next();
      return "fi";
    }
    const meaning = isDefinable(token) ? meaningAsRead(tex, token) : undefined;
    const role = meaning?.kind === "primitive" ? meaning.role : undefined;
    if (role === "if") depth++;
    else if (role !== undefined && depth === 0) return role;
    else if (role === "fi") depth--;
  }
}

/** As {@link skipBranch}, but also past the end of conditionals that the test has left open. */
function skipOwnBranch(tex: Interpreter, condition: Condition): Ending {
  const { conditions } = tex.job;
  for (;;) {
    const ending = skipBranch(tex);
    if (conditions.at(-1) === condition || conditions.length === 0) return ending;
    if (ending === "fi") conditions.pop();
  }
}

function open(tex: Interpreter, name: string): Condition {
  const condition: Condition = { name, line: lineNumber(tex), expects: "test" };
  checkMainMemory(2 * tex.job.conditions.push(condition));
  return condition;
}

function enterLastBranch(tex: Interpreter, condition: Condition, ending: Ending): void {
  if (ending === "fi") tex.job.conditions.pop();
  else condition.expects = "fi";
}

function branch(tex: Interpreter, name: string, test: Test): void {
  const condition = open(tex, name);
  if (test(tex)) {
    condition.expects = "else";
    return;
  }
  let ending = skipOwnBranch(tex, condition);
  for (; ending === "or"; ending = skipOwnBranch(tex, condition)) tex.error({ text: "Extra \\or." });
  enterLastBranch(tex, condition, ending);
}

function ifCase(tex: Interpreter): void {
  const condition = open(tex, "ifcase");
  for (let left = scanInt(tex); left !== 0; left--) {
    const ending = skipOwnBranch(tex, condition);
    if (ending !== "or") return enterLastBranch(tex, condition, ending);
  }
  condition.expects = "or";
}

function ending(role: Ending): Binding {
  return primitive(role, {
    role,
    expand(tex, token) {
      const expects = tex.job.conditions.at(-1)?.expects;
      if (expects === "test") return tex.input.push([tex.cs("relax"), token], "inserted text");
      if (expects === undefined || ORDER.indexOf(role) > ORDER.indexOf(expects)) {
        return tex.error({
          text: `Extra ${escapeText(tex)}${role}.`,
        });
      }
      for (let last = role; last !== "fi";) last = skipBranch(tex);
      tex.job.conditions.pop();
    },
  });
}

/** What `\if` and `\ifcat` see of a token: a character, or -1 for all other commands alike. */
export function asCharacter(token: number, meaning: Meaning | undefined): number {
  if (meaning?.kind === "character") return meaning.token;
  return catcodeOf(token) === Catcode.active ? token : END_OF_INPUT;
}

function nextAsCharacter(tex: Interpreter): number {
  const token = nextUnexpandable(tex);
  const meaning = meaningAsRead(tex, token);
  return tex.input.suppressed || meaning?.kind === "character" ? asCharacter(token, meaning) : END_OF_INPUT;
}

/** The test of `\ifnum` or `\ifdim`. */
export function scanComparison(tex: Interpreter, name: "ifnum" | "ifdim" = "ifnum"): boolean {
  const scan = (): number => (name === "ifnum" ? scanInt(tex) : certain(scanDimen(tex)));
  const left = scan();
  let relation = nextNonBlank(tex);
  if (relation !== LESS && relation !== EQUAL && relation !== GREATER) {
    tex.input.back(relation);
    tex.error({ text: `Missing = inserted for \\${name}.` });
    relation = EQUAL;
  }
  const right = scan();
  return relation === (left < right ? LESS : left > right ? GREATER : EQUAL);
}

function nextMeaning(tex: Interpreter): Meaning | undefined {
  const meaning = meaningAsRead(tex, known(tex, tex.input.next()));
  // After `\noexpand` a token acts as `\relax`, yet `\ifx` tells the two apart.
  return tex.input.suppressed ? { kind: "primitive", name: "notexpanded:" } : meaning;
}

const TESTS = new Map<string, Test>([
  ["iftrue", () => true],
  ["iffalse", () => false],
  ["if", (tex) => charCodeOf(nextAsCharacter(tex)) === charCodeOf(nextAsCharacter(tex))],
  ["ifcat", (tex) => catcodeOf(nextAsCharacter(tex)) === catcodeOf(nextAsCharacter(tex))],
  ["ifx", (tex) => sameMeaning(nextMeaning(tex), nextMeaning(tex))],
  ["ifnum", scanComparison],
  ["ifdim", (tex) => scanComparison(tex, "ifdim")],
  ["ifodd", (tex) => scanInt(tex) % 2 !== 0],
  ["ifdefined", (tex) => nextMeaning(tex) !== undefined],
  ["ifcsname", (tex) => tex.meanings.get(known(tex, tex.cs(scanName(tex)))) !== undefined],
  ["ifincsname", (tex) => tex.namesBeingRead > 0],
  ["ifmmode", isInMath],
  ["ifhmode", (tex) => tex.job.page.inParagraph && !isInMath(tex)],
  ["ifvmode", (tex) => !tex.job.page.inParagraph],
]);

function unless(tex: Interpreter): void {
  const token = tex.input.next();
  const meaning = meaningAsRead(tex, token);
  const name = meaning?.kind === "primitive" ? meaning.name : "";
  const test = TESTS.get(name);
  if (test) return branch(tex, `unless\\${name}`, () => !test(tex));
  tex.input.back(token);
  tex.error({ text: `You can't use \`\\unless' before \`${meaningText(tex, meaning)}'.` });
}

export function conditionalsBindings(): readonly Binding[] {
  return [
    ...[...TESTS].map(([name, test]) =>
      primitive(name, { role: "if", expand: (tex) => branch(tex, name, test) }),
    ),
    primitive("ifcase", { role: "if", expand: ifCase }),
    primitive("unless", { expand: unless }),
    ending("or"),
    ending("else"),
    ending("fi"),
  ];
}
