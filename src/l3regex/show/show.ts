// Describes a compiled regex by running it, with each of its macros redefined to write a line.
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import * as seq from "../../expl3/seq";
import * as tlBuild from "../../expl3/tl-build";
import { divideRounded } from "../../tex/numexpr";
import { ASSERTION_TESTS, assertion, commandK } from "../build/assertion";
import { buildClass } from "../build/class";
import { branch, groupCapturing, groupNoCapture, groupResetting, useBranch, useRegex } from "../build/group";
import * as items from "../helpers/items";
import { propAny } from "../helpers/properties";
import type { RegexMachine, Tl } from "../machine";
import { macro, redefine, redefineAs, routine } from "../macro";
import { CATEGORY_LETTERS, UNBOUNDED, categoryBit, strayBranchDerailment } from "../regex";
import type { Class, ExactCsItem, Group, Item, Quantifier, Regex } from "../regex";

const ASSERTION_TEXTS = {
  b: "word boundary",
  Z: "anchor at end (\\Z)",
  A: "anchor at start (\\A)",
  G: "anchor at start of match (\\G)",
};

function text(r: RegexMachine): tlBuild.TlBuild<string> {
  return r.build as tlBuild.TlBuild<string>;
}

/** The lines that follow the heading of `\regex_show:n`, each after a line break. */
export const show = macro("__regex_show:N", (r, regex: Regex): string => {
  group.begin(r);
  tlBuild.begin(r.build);
  redefineElements(r);
  redefineItems(r);
  seq.clear(r.showPrefix);
  showPush(r, " ");
  r.pending.run(() => useRegex(r, regex));
  const lines = tlBuild.end(text(r)).join("");
  group.end(r);
  return lines;
});

function redefineElements(r: RegexMachine): void {
  redefine(r, branch, (r, elements) => {
    const innermost = seq.popRight(r.showPrefix) ?? "";
    showOne(r, "+-branch");
    seq.putRight(r.showPrefix, innermost);
    useBranch(r, elements);
  });
  redefine(r, groupCapturing, (r, element) => showGroup(r, "", element));
  redefine(r, groupNoCapture, (r, element) => showGroup(r, " (no capture)", element));
  redefine(r, groupResetting, (r, element) => showGroup(r, " (resetting)", element));
  redefineAs(r, buildClass, showClass);
  redefine(r, commandK, (r) => void showOne(r, "reset match start (\\K)"));
  // A test is run inside the line of its assertion, and adds its words to it.
  redefine(r, assertion, (r, { positive, test }) => {
    showOne(r, `${positive ? "" : "negative "}assertion: `, ASSERTION_TESTS[test]);
  });
  for (const [test, words] of Object.entries(ASSERTION_TEXTS)) {
    redefine(r, ASSERTION_TESTS[test as keyof typeof ASSERTION_TEXTS], (r) => {
      tlBuild.putRight(text(r), words);
      return false;
    });
  }
}

function redefineItems(r: RegexMachine): void {
  const ends = (min: number, max: number): string => `[${showChar(r, min)},${showChar(r, max)}]`;
  redefine(r, items.itemCasefulEqual, (r, code) => showOne(r, `char code ${showChar(r, code)}`));
  redefine(r, items.itemCasefulRange, (r, min, max) => showOne(r, `range ${ends(min, max)}`));
  redefine(r, items.itemCaselessEqual, (r, code) => showOne(r, `char code ${showChar(r, code)} (caseless)`));
  redefine(r, items.itemCaselessRange, (r, min, max) => showOne(r, `Range ${ends(min, max)} (caseless)`));
  redefine(r, items.itemCatcode, (r, mask, tests) => showItemCatcode(r, true, mask, tests));
  redefine(r, items.itemCatcodeReverse, (r, mask, tests) => showItemCatcode(r, false, mask, tests));
  redefine(r, items.itemReverse, (r, tests) => showScope(r, "Reversed match", tests));
  redefine(r, items.itemExact, (r, catcode, code) =>
    showOne(r, `char ${showChar(r, code)}, catcode ${catcode}`),
  );
  redefineAs(r, items.itemExactCs, showItemExactCs);
  redefine(r, items.itemCs, (r, regex) =>
    showScope(r, "control sequence", (r) => void r.pending.run(() => useRegex(r, regex))),
  );
  redefine(r, propAny, (r) => showOne(r, "any token"));
}

export const showChar = macro("__regex_show_char:n", (_, code: number): string =>
  code >= 32 && code <= 126 ? `${code} (${String.fromCharCode(code)})` : String(code),
);

/** Gives false, as a test does that lets the next one run. */
export const showOne = macro("__regex_show_one:n", (r, line: string, more?: Tl<unknown>): boolean => {
  int.incr(r.showLines);
  tlBuild.putRight(text(r), `\n${r.showPrefix.value.join("")}${line}`);
  more?.(r);
  return false;
});

export const showPush = macro("__regex_show_push:n", (r, prefix: string): void =>
  seq.putRight(r.showPrefix, `${prefix} `),
);

export const showPop = macro("__regex_show_pop:", (r): void => void seq.popRight(r.showPrefix));

export const showScope = macro("__regex_show_scope:nn", (r, heading: string, code: Tl<unknown>): boolean => {
  showOne(r, heading);
  showPush(r, " ");
  code(r);
  showPop(r);
  return false;
});

/** The first branch of a group has no heading. A group without one loses the end of its indentation instead. */
export const showGroup = macro(
  "__regex_show_group_aux:nnnnN",
  (r, note: string, { regex: [first, ...others], quantifier }: Group): void => {
    showOne(r, `,-group begin${note}`);
    showPush(r, "|");
    r.pending.insert(
      () =>
        r.pending.insert(
          () => useBranch(r, first ?? []),
          () => useRegex(r, others),
        ),
      () => {
        if (first !== undefined) showPop(r);
        showOne(r, `\`-group end${msgRepeated(r, quantifier)}`);
      },
    );
  },
);

/** The stretches of a class between its stray branches. */
function partsOf(all: readonly Item[]): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of all) {
    if (item.kind === "strayBranch") parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  return parts;
}

/** A trial run counts the lines. A class takes a heading unless it is empty, or positive and of one line. */
export const showClass = macro("__regex_show_class:NnnnN", (r, element: Class): void => {
  const { positive, quantifier } = element;
  const [tests, ...stray] = partsOf(element.items);
  group.begin(r);
  tlBuild.begin(r.build);
  int.zero(r.showLines);
  showPush(r, " ");
  items.useItems(r, tests);
  const [count, lines] = [r.showLines.value, tlBuild.end(text(r))];
  group.end(r);
  if (count === 0) {
    showOne(r, positive ? "Fail" : "Pass");
    showStrayBranches(r, stray);
  } else if (stray.length > 0) throw strayBranchDerailment();
  else if (positive && count === 1) {
    items.useItems(r, tests);
    tlBuild.putRight(text(r), msgRepeated(r, quantifier));
  } else {
    showOne(r, `${classHeading(r, positive, count)}${msgRepeated(r, quantifier)}`);
    tlBuild.putAllRight(text(r), lines);
  }
});

export const classHeading = routine((_, positive: boolean, _lines: number): string =>
  positive ? "Match" : "Don't match",
);

/** The class has taken the first for its quantifier, and the macro of the second, whose braces are now a group. */
function showStrayBranches(r: RegexMachine, [, second = [], ...others]: Item[][]): void {
  r.saveStack.inGroup(() => items.useItems(r, second));
  for (const tests of others) {
    r.pending.run(() => branch(r, []));
    items.useItems(r, tests);
  }
}

export const showItemCatcode = macro(
  "__regex_show_item_catcode:NnT",
  (r, positive: boolean, mask: number, tests: Tl<boolean>): boolean => {
    const letters = [...CATEGORY_LETTERS].filter(
      (letter, catcode) => letter !== "-" && int.ifOdd(divideRounded(mask, categoryBit(catcode))),
    );
    return showScope(r, `categories ${letters.join("")}, ${positive ? "" : "negative "}class`, tests);
  },
);

/** Splitting the list of names trims their real spaces. */
export const showItemExactCs = macro(
  "__regex_show_item_exact_cs:n",
  (r, { names, otherSpaces }: ExactCsItem): boolean => {
    const shown = names.map((name) => `\\${otherSpaces ? name : name.replace(/^ +| +$/g, "")}`);
    return showOne(r, `control sequence ${shown.join(" or ")}`);
  },
);

export const msgRepeated = macro("__regex_msg_repeated:nnN", (_, { min, more, lazy }: Quantifier): string => {
  if (more === 0) return min === 1 ? "" : `, repeated ${min} times`;
  const count = more === UNBOUNDED ? `${min} or more` : `between ${min} and ${min + more}`;
  return `, repeated ${count} times, ${lazy ? "lazy" : "greedy"}`;
});
