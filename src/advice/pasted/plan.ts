// What the subject stands for. A first run, in which all that the code leaves open has a mark for its value, shows
// which of the marks a search is made in.
import { takesSubject } from "../../script/searches";
import type { PartialRequest } from "../request";
import type { Definition } from "./definitions";
import type { MadeCall } from "./made-call";
import type { Outline } from "./outline";
import { Run, SUBJECT, type Plan } from "./run";
import { isParameter } from "./unknowns";

/** A loop may never end on a mark. */
const MOST_CALLS = 100;
const MOST_TRIALS = 4;

function isOwnParameter(name: string): boolean {
  return isParameter(name) && name !== SUBJECT;
}

export function searchesOf({ made }: Run): MadeCall[] {
  return made.filter(({ op }) => takesSubject(op));
}

function probe(outline: Outline, known: PartialRequest, trial?: Definition): Run {
  const unknown = [...outline.variables.keys()];
  const isEnough = (made: readonly MadeCall[]): boolean => made.length >= MOST_CALLS;
  return new Run(
    outline,
    { ...known, subject: undefined },
    { holders: [], unknown, trial, isEnough, isProbe: true },
  );
}

/** The first that is searched in. Failing that `#1`, unless nothing that came before a search has read it. */
function chosenParameter(run: Run, isGiven: boolean): string | undefined {
  const searches = searchesOf(run);
  const searched = searches
    .map(({ subjectNeeds }) => subjectNeeds.filter(isOwnParameter).sort()[0])
    .find(Boolean);
  if (searched !== undefined) return searched;
  if (searches.length === 0)
    return [...run.parametersRead.keys()].sort().find((name) => !run.isVariable(name));
  const readAfter = run.parametersRead.get("#1") ?? Infinity;
  return readAfter < (isGiven ? Infinity : run.made.length) && !run.isVariable("#1") ? "#1" : undefined;
}

function chosenVariable(run: Run, hasParameter: boolean): string | undefined {
  const { calls, variables } = run.outline;
  const [first] = searchesOf(run);
  // Beside a parameter, a variable that the code adds to is only where it gathers its text.
  if (first !== undefined)
    return hasParameter && first.subjectNeeds.join() !== first.subjectVariable
      ? undefined
      : first.subjectVariable;
  const written =
    calls.find(({ op }) => op !== undefined && takesSubject(op))?.arguments.subject?.variable ?? "";
  return !hasParameter && variables.has(written) && !run.job.assigned.has(run.cs(written))
    ? written
    : undefined;
}

/** The uncalled definitions that a run has not been in. */
export function untouched({ outline: { callers }, made }: Run): Definition[] {
  return callers.uncalled.filter((each) => !made.some(({ site }) => site && callers.holdsCall(each, site)));
}

/** The likeliest definition that gets to a search, or else the likeliest. */
function chosenTrial(plain: Run, known: PartialRequest): { trial: Definition; run: Run } | undefined {
  let likeliest;
  for (const trial of untouched(plain).slice(-MOST_TRIALS).reverse()) {
    const run = probe(plain.outline, known, trial);
    if (searchesOf(run).length > searchesOf(plain).length) return { trial, run };
    likeliest ??= { trial, run };
  }
  return likeliest;
}

/** `needsSubject` is false if the code has all that its searches need. */
export function planFor(outline: Outline, known: PartialRequest): Plan & { readonly needsSubject: boolean } {
  const isGiven = known.subject !== undefined;
  const plain = probe(outline, known);
  const isComplete = plain.parametersRead.size > 0 || (!isGiven && searchesOf(plain).length > 0);
  const { trial, run } = (isComplete ? undefined : chosenTrial(plain, known)) ?? {
    trial: undefined,
    run: plain,
  };
  const parameter = chosenParameter(run, isGiven);
  const holders = [parameter, chosenVariable(run, parameter !== undefined)].filter(
    (name) => name !== undefined,
  );
  // A scratch variable is empty, but any other in a regex could be anything.
  const unknown = run.made
    .flatMap(({ needs }) => needs.flatMap(({ names }) => names))
    .filter((name) => run.initialMeaning(name) === undefined);
  const needsSubject = holders.length > 0 || searchesOf(run)[0]?.hasSubject === false;
  return { holders, unknown, trial, replaces: isGiven && holders.length === 0, needsSubject };
}
