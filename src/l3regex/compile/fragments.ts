// What `\l__regex_build_tl` holds while a regex is compiled. As in the original, braces are opened and closed by
// different macros, so the list is flat until it is complete.
import * as tlBuild from "../../expl3/tl-build";
import { Derailment } from "../../tex/errors";
import type { RegexMachine } from "../machine";
import {
  ONCE,
  type Element,
  type GroupType,
  type Item,
  type Quantifier,
  type Regex,
  type Span,
} from "../regex";

export type Opener =
  | { readonly kind: "openClass"; readonly positive: boolean }
  | { readonly kind: "openCatcode"; readonly reverse: boolean; readonly mask: number }
  | { readonly kind: "openGroup"; readonly type: GroupType };

export type Fragment =
  | Opener
  /** Also closes the branch before it. */
  | { readonly kind: "openBranch" }
  /** A class or a group closes with its quantifier. */
  | { readonly kind: "close"; readonly quantifier?: Quantifier }
  | { readonly kind: "items"; readonly items: readonly Item[] }
  | { readonly kind: "elements"; readonly elements: readonly Element[] }
  | { readonly kind: "branches"; readonly branches: Regex };

/** With the stretch of the regex that was being read when it was put. */
export interface Placed extends Span {
  readonly fragment: Fragment;
}

export const OPEN_BRANCH: Fragment = { kind: "openBranch" };

export function fragmentsOf(r: RegexMachine): tlBuild.TlBuild<Placed> {
  return r.build as tlBuild.TlBuild<Placed>;
}

/** As `\tl_build_put_right:Nn \l__regex_build_tl`. */
export function put(r: RegexMachine, fragment: Fragment): void {
  tlBuild.putRight(fragmentsOf(r), { fragment, start: r.constructStart.value, end: r.stream.value.position });
}

interface Level {
  readonly opener: Opener | undefined;
  readonly start: number;
  readonly items: Item[];
  readonly branches: Element[][];
}

/** A quantifier that was given up has been read with the element before it, and is then read again. */
function append(branch: Element[], element: Element & { span: Span }): void {
  const last = branch.at(-1);
  const { start } = element.span;
  if (last?.span !== undefined && last.span.start < start && start < last.span.end) {
    branch[branch.length - 1] = { ...last, span: { start: last.span.start, end: start } };
  }
  branch.push(element);
}

function close(
  { opener, start, items, branches }: Level,
  outer: Level,
  quantifier: Quantifier,
  end: number,
): void {
  const [branch, span] = [outer.branches[outer.branches.length - 1], { start, end }];
  if (opener?.kind === "openCatcode") {
    outer.items.push({ kind: "catcode", reverse: opener.reverse, mask: opener.mask, items });
  } else if (opener?.kind === "openClass") {
    append(branch, { kind: "class", positive: opener.positive, items, quantifier, span });
  } else if (opener?.kind === "openGroup") {
    append(branch, { kind: "group", type: opener.type, regex: branches, quantifier, span });
  }
}

/** The branches that a complete list stands for. */
export function assemble(list: readonly Placed[]): Regex {
  const outer: Level[] = [];
  let level: Level = { opener: undefined, start: 0, items: [], branches: [] };
  for (const { fragment, start, end } of list) {
    switch (fragment.kind) {
      case "openBranch":
        if (level.opener?.kind === "openClass") level.items.push({ kind: "strayBranch" });
        else level.branches.push([]);
        break;
      case "items":
        level.items.push(...fragment.items);
        break;
      case "elements": {
        const [branch, span] = [level.branches[level.branches.length - 1], { start, end }];
        for (const element of fragment.elements) append(branch, Object.assign({}, element, { span }));
        break;
      }
      case "branches":
        for (const branch of fragment.branches) level.branches.push(branch as Element[]);
        break;
      case "close":
        close(level, outer[outer.length - 1], fragment.quantifier ?? ONCE, end);
        level = outer.pop() as Level;
        break;
      default:
        outer.push(level);
        level = { opener: fragment, start, items: [], branches: [] };
    }
  }
  if (outer.length === 0) return level.branches;
  throw new Derailment(
    "File ended while scanning definition.",
    "A class that holds a catcode test, such as [\\cL, is never closed.",
  );
}
