import type { Failure } from "../format";
import { counted, listed, quote } from "../words";
import type { Diagnosis } from "./diagnosis";
import { pathOf, type Trail } from "./trail";

/** A test or an assertion that stopped a thread. */
export interface DeadEnd extends Diagnosis {
  readonly event: number;
  readonly trail: Trail;
  readonly position: number;
  readonly label: string;
  /** What the test met, in words. */
  readonly met: string;
}

const MOST_TESTS_NAMED = 4;

/** Positive if `a` tells more about why nothing matched than `b` does. */
function compare(a: DeadEnd, b: DeadEnd): number {
  return (
    a.trail.testsPassed - b.trail.testsPassed ||
    Number(a.wrongCatcode ?? false) - Number(b.wrongCatcode ?? false) ||
    a.trail.tokensRead - b.trail.tokensRead ||
    Number(a.remark !== "") - Number(b.remark !== "")
  );
}

/**
 * Finds where a search that fails came closest. Since a match may start anywhere, some thread always
 * reaches the end of the subject: so what counts first is how far a thread got in the regex.
 */
export class Furthest {
  /** The best dead end, then the others of the same match at the same token. */
  private ends: DeadEnd[] = [];
  private wrongCatcode: DeadEnd | undefined;

  note(end: DeadEnd): void {
    const [best] = this.ends;
    const isAlongside = best?.position === end.position && best.trail.start === end.trail.start;
    if (best === undefined || compare(end, best) > 0) this.ends = isAlongside ? [end, ...this.ends] : [end];
    else if (isAlongside) this.ends.push(end);
    if (end.wrongCatcode && (!this.wrongCatcode || compare(end, this.wrongCatcode) > 0))
      this.wrongCatcode = end;
  }

  failure(): Failure | undefined {
    const { ends, wrongCatcode } = this;
    if (ends.length === 0) return undefined;
    const [{ trail, position, met, remark }] = ends;
    const labels = [...new Set(ends.map(({ label }) => quote(label)))];
    const named = labels.length > MOST_TESTS_NAMED ? [labels[0], `${labels.length - 1} other tests`] : labels;
    const progress =
      trail.tokensRead === 0
        ? "No thread reads a token"
        : `The furthest thread reads ${counted(trail.tokensRead, "token")} from position ${position - trail.tokensRead}`;
    const elsewhere =
      wrongCatcode === undefined || ends[0].wrongCatcode
        ? ""
        : ` At position ${wrongCatcode.position}, ${quote(wrongCatcode.label)} fails on ${wrongCatcode.met}${wrongCatcode.remark}.`;
    const verb = named.length === 1 ? "fails" : "fail";
    return {
      start: position - trail.tokensRead,
      end: position,
      text: `${progress}. At position ${position}, ${listed(named)} ${verb} on ${met}${remark}.${elsewhere}`,
      tests: ends.map(({ event }) => event),
      path: pathOf(trail),
    };
  }
}
