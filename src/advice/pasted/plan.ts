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

function probe(outline: Outline, known: PartialRequest, trial?: Definition, holders: string[] = []): Run {
  const unknown = [...outline.variables.keys()];
  const isEnough = (made: readonly MadeCall[]): boolean => made.length >= MOST_CALLS;
  return new Run(outline, holders.length > 0 ? known : { ...known, subject: undefined }, {
    holders,
    unknown,
    trial,
    isEnough,
    isProbe: true,
  });
}

/** The first that is searched in. Failing that, the first that is a text and may bear on a search. */
function chosenParameter(run: Run, isGiven: boolean): string | undefined {
  const searches = searchesOf(run);
  const searched = searches
    .map(({ subjectNeeds }) => subjectNeeds.filter(isOwnParameter).sort()[0])
    .find(Boolean);
  const mayBear = ([name, after]: [string, number]): boolean =>
    !run.isVariable(name) && (searches.length === 0 || after < run.made.length || (isGiven && name === "#1"));
  return searched ?? [...run.parametersRead].filter(mayBear).sort()[0]?.[0];
}

function chosenVariable(run: Run, hasParameter: boolean): string | undefined {
  const { calls, variables, declared } = run.outline;
  const [first] = searchesOf(run);
  // Beside a parameter, a variable that the code adds to is only where it gathers its text.
  if (first !== undefined) return hasParameter && first.subjectLength > 1 ? undefined : first.subjectVariable;
  const written =
    calls.find(({ op }) => op !== undefined && takesSubject(op))?.arguments.subject?.variable ?? "";
  return !hasParameter &&
    (variables.has(written) || declared.has(written)) &&
    !run.job.assigned.has(run.cs(written))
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

export interface Needs {
  /** False if the code has all that its searches need. */
  readonly needsSubject: boolean;
  /** It adds to an empty variable, which a subject could fill first. */
  readonly mayTakeSubject: boolean;
}

export function planFor(outline: Outline, known: PartialRequest): Plan & Needs {
  const isGiven = known.subject !== undefined;
  const plain = probe(outline, known);
  const isComplete = plain.parametersRead.size > 0 || (!isGiven && searchesOf(plain).length > 0);
  const { trial, run } = (isComplete ? undefined : chosenTrial(plain, known)) ?? {
    trial: undefined,
    run: plain,
  };
  const parameter = chosenParameter(run, isGiven);
  let variable = chosenVariable(run, parameter !== undefined);
  // With its real value the parameter may lead the code to set that variable.
  if (isGiven && parameter !== undefined && variable !== undefined)
    variable = chosenVariable(probe(outline, known, trial, [parameter]), true);
  const [first] = searchesOf(run);
  // Any other variable could hold anything.
  const startsEmpty = (name: string): boolean =>
    outline.declared.has(name) || run.initialMeaning(name) !== undefined;
  const mayTakeSubject =
    !isGiven && variable !== undefined && startsEmpty(variable) && first?.subjectLength > 1;
  const holders = [parameter, mayTakeSubject ? undefined : variable].filter((name) => name !== undefined);
  const unknown = run.made
    .flatMap(({ needs }) => needs.flatMap(({ names }) => names))
    .filter((name) => !startsEmpty(name));
  const needsSubject = holders.length > 0 || first?.hasSubject === false;
  return { holders, unknown, trial, replaces: isGiven && holders.length === 0, needsSubject, mayTakeSubject };
}
