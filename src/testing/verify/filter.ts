import { DEFAULT_RELEASE } from "../../l3regex/releases";
import type { Case } from "./suite";

/** Each is a list of patterns in which `*` stands for any text. A case must pass every filter that is given. */
export interface Filters {
  id?: string[];
  op?: string[];
  engine?: string[];
  release?: string[];
  skipId?: string[];
  skipOp?: string[];
}

function matchesPattern(text: string, pattern: string): boolean {
  const [first, ...pieces] = pattern.split("*");
  const last = pieces.pop();
  if (last === undefined) return text === first;
  let position = first.length;
  for (const piece of pieces) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.startsWith(first) && text.slice(position).endsWith(last);
}

export function releaseOf({ request }: Case): string {
  return String(request.release ?? DEFAULT_RELEASE);
}

/** What a filter or a list of known failures may call the case: its id alone, or with its release. */
export function namesOf(testCase: Case): [id: string, qualified: string] {
  return [testCase.id, `${testCase.id}@${releaseOf(testCase)}`];
}

export function passesFilters(testCase: Case, filters: Filters): boolean {
  const { op, engine = "pdftex" } = testCase.request;
  const ops = [String(op), String(op).replaceAll("_", "-")];
  const matches = (texts: string[], patterns?: string[]): boolean | undefined =>
    patterns?.some((pattern) => texts.some((text) => matchesPattern(text, pattern)));
  const wanted = [
    matches(namesOf(testCase), filters.id),
    matches(ops, filters.op),
    matches([String(engine)], filters.engine),
    matches([releaseOf(testCase)], filters.release),
  ];
  return (
    !wanted.includes(false) && !matches(namesOf(testCase), filters.skipId) && !matches(ops, filters.skipOp)
  );
}
