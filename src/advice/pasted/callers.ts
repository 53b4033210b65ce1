// Which of the definitions in pasted code lead to a search, and which of those nothing calls.
import { splitName } from "../../script/expl3/binding";
import { takesSubject } from "../../script/searches";
import type { Call } from "../source/calls";
import { knownFunction } from "../source/functions";
import type { CodeToken } from "../source/read-code";
import { holds, type Definition } from "./definitions";
import { spelling } from "./items";

const CALLS_BY_NAME = /^(use:c|cs:w|csname|cs_if_exist_use:c|@nameuse|UseName|exp_args:Nc$)/;
const COPIES = /^(cs_(new|g?set)_eq:NN|let|(New|Renew|Declare)CommandCopy)$/;

/** What a function has in common with its variants and its conditional forms. */
function family(name: string): string {
  const [base, signature] = splitName(name);
  return signature === undefined
    ? name
    : `${base.replace(/_p$/, "")}:${signature.replace(/[TF]/g, "").length}`;
}

function isSearch(name: string): boolean {
  const { op } = knownFunction(splitName(name)[0]) ?? {};
  return op !== undefined && takesSubject(op) && name.includes(":");
}

export class Callers {
  /** The one that a document is most likely to call comes last. */
  readonly uncalled: readonly Definition[];
  private readonly named: readonly Definition[];
  /** The families of the functions that lead to a search. */
  private readonly searching = new Set<string>();
  /** For each copy of a function, the family of the original. */
  private readonly originals = new Map<string, string>();

  constructor(
    private readonly tokens: readonly CodeToken[],
    definitions: readonly Definition[],
  ) {
    this.named = definitions.filter(({ name }) => name !== undefined);
    tokens.forEach(({ name = "" }, index) => {
      const [copy, original] = tokens.slice(index + 1, index + 3).map((token) => token.name);
      if (COPIES.test(name) && copy && original) this.originals.set(family(copy), this.familyOf(original));
    });
    this.findSearching();
    const isPrivate = ({ name = "" }: Definition): number => Number(/^(__|@@)/.test(name));
    this.uncalled = this.named
      .filter((each) => this.leadsToSearch(each.name ?? "") && !this.isNamed(each))
      .filter((each) => !definitions.some((other) => other !== each && holds(other, each.first)))
      .sort((a, b) => isPrivate(b) - isPrivate(a));
  }

  leadsToSearch(name: string): boolean {
    return isSearch(name) || this.searching.has(this.familyOf(name));
  }

  holdsCall({ first, end }: Definition, { start }: Call): boolean {
    return this.tokens.slice(first, end).some((token) => token.start === start);
  }

  private familyOf(name: string): string {
    return this.originals.get(family(name)) ?? family(name);
  }

  /** A call by name may reach any function that searches. */
  private findSearching(): void {
    const { tokens, searching } = this;
    const searches = ({ name = "" }: CodeToken): boolean =>
      this.leadsToSearch(name) || (searching.size > 0 && CALLS_BY_NAME.test(name));
    for (let before = -1; before < searching.size;) {
      before = searching.size;
      for (const { name = "", first, end } of this.named)
        if (tokens.slice(first, end).some(searches)) searching.add(family(name));
    }
  }

  /** Whether it is mentioned outside itself, other than to make a copy or a variant of it. */
  private isNamed({ name: own = "" }: Definition): boolean {
    const { tokens } = this;
    const versions = this.named.filter(({ name = "" }) => family(name) === family(own));
    const nameAt = (index: number): string => tokens[index]?.name ?? "";
    return tokens.some(({ name }, index) => {
      if (name === "begin")
        return (
          tokens
            .slice(index + 1, index + own.length + 3)
            .map(spelling)
            .join("") === `{${own}}`
        );
      return (
        name !== undefined &&
        this.familyOf(name) === family(own) &&
        !versions.some(({ first, end }) => first - 2 <= index && index < end) &&
        !/generate_\w*variant:/.test(nameAt(index - 1)) &&
        ![1, 2].some((back) => COPIES.test(nameAt(index - back)))
      );
    });
  }
}
