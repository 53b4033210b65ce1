// A run's searches as a conformance file, in the form that `capture` gives but without LaTeX's answers.
import { Inexpressible, requestFor } from "../../../protocol/search-request";
import type { LatexMachine } from "../../../script/machine";
import { takesSubject, type Search } from "../../../script/searches";
import type { Notice } from "../../../tex/run/job";

export class CallFile {
  readonly lines: string[] = [];
  /** One for each search that is left out. */
  readonly notices: Notice[] = [];

  constructor(private readonly file: string) {}

  readonly add = (tex: LatexMachine, search: Search): void => {
    const { op, line } = search;
    if (!takesSubject(op)) return;
    try {
      const request = {
        id: this.lines.length + 1,
        ...requestFor(tex, search),
        where: { file: this.file, line },
      };
      this.lines.push(`${JSON.stringify(request)}\n`);
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      this.notices.push({ text: `a search is not saved: ${error.message}`, line });
    }
  };
}
