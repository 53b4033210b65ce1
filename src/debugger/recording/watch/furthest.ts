import { Suspicion, type Diagnosis } from "../../../advice/diagnosis";
import type { Failure } from "../format";
import { counted, listed } from "../../../advice/words";
import { pathOf, type Trail } from "./trail";

/** A test or an assertion that stopped a thread. */
export interface DeadEnd extends Diagnosis {
  readonly event: number;
  readonly trail: Trail;
  readonly position: number;
  readonly state: number;
  /** The test, as a sentence names it. */
  readonly label: string;
  /** What the test met, in words. */
  readonly met: string;
}

const MOST_TESTS_NAMED = 4;

function isSuspect({ suspicion }: DeadEnd): boolean {
  return suspicion === Suspicion.strong;
}

/** The test after a loop says more than the loop's own, which the thread has passed before. */
function isAhead({ state, trail }: DeadEnd): boolean {
  return state > trail.highestTest;
}

/** Positive if `a` tells more about why nothing matched than `b` does. */
function compare(a: DeadEnd, b: DeadEnd): number {
  return (
    a.trail.testsPassed - b.trail.testsPassed ||
    Number(isSuspect(a)) - Number(isSuspect(b)) ||
    a.trail.tokensRead - b.trail.tokensRead ||
    a.suspicion - b.suspicion ||
    Number(isAhead(a)) - Number(isAhead(b))
  );
}

function labelsOf(ends: readonly DeadEnd[]): string[] {
  return [...new Set(ends.map(({ label }) => label))];
}

function failingClause(ends: readonly DeadEnd[]): string {
  const labels = labelsOf(ends);
  const named = labels.length > MOST_TESTS_NAMED ? [labels[0], `${labels.length - 1} other tests`] : labels;
  return `${listed(named)} ${named.length === 1 ? "fails" : "fail"} on ${ends[0].met}`;
}

/** The remark is that of the first. */
function failingText(ends: readonly DeadEnd[]): string {
  const [{ position, label, remark }] = ends;
  const link = labelsOf(ends).length === 1 ? ":" : `. For ${label},`;
  return `At position ${position}, ${failingClause(ends)}${remark && `${link} ${remark}`}.`;
}

/**
 * Finds where a search that fails came closest. Since a match may start anywhere, some thread always
 * reaches the end of the subject: so what counts first is how far a thread got in the regex.
 */
export class Furthest {
  /** The best dead end, then the others of the same match at the same token. */
  private ends: DeadEnd[] = [];
  /** The best of those that look like a mistake, however early they came. */
  private suspect: DeadEnd | undefined;

  private get best(): DeadEnd | undefined {
    return this.ends[0];
  }

  /** What failed at the furthest point, in a few words. */
  get obstacle(): string | undefined {
    return this.best && failingClause(this.ends);
  }

  note(end: DeadEnd): void {
    const { best, suspect } = this;
    const isAlongside = best?.position === end.position && best.trail.start === end.trail.start;
    if (best === undefined || compare(end, best) > 0) this.ends = isAlongside ? [end, ...this.ends] : [end];
    else if (isAlongside) this.ends.push(end);
    if (isSuspect(end) && (suspect === undefined || compare(end, suspect) > 0)) this.suspect = end;
  }

  failure(): Failure | undefined {
    const { best, ends, suspect } = this;
    if (best === undefined) return undefined;
    const { trail, position } = best;
    const start = position - trail.tokensRead;
    const sentences = [
      start === position
        ? "Not one token is matched."
        : `The furthest thread reads ${counted(trail.tokensRead, "token")} from position ${start}.`,
      failingText(ends),
      ...(suspect === undefined || isSuspect(best) ? [] : [failingText([suspect])]),
    ];
    const tests = ends.map(({ event }) => event);
    const [text, brief] = [
      sentences.join(" "),
      `${sentences[0]} At position ${position}, ${failingClause(ends)}.`,
    ];
    return { start, end: position, text, ...(brief !== text && { brief }), tests, path: pathOf(trail) };
  }
}
