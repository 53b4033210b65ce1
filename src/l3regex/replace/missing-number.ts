// `\g{}` leaves TeX in the middle of reading a number, so that it expands the macros that follow without running them.
import * as int from "../../expl3/int";
import { Derailment } from "../../tex/errors";
import { Catcode, SPACE, charCodeOf, charToken } from "../../tex/token";
import type { RegexMachine } from "../machine";
import { meaningOf, redefine, type Body, type Macro } from "../macro";
import { replacementChar, replacementSpace } from "./category";
import { replacementPut } from "./compile";
import { replacementRbrace } from "./cs";
import { isDigitNext, putSubmatch, replacementGDigits, submatchEnd } from "./submatch";

function missingNumber(): Derailment {
  return new Derailment("Missing number, treated as zero.", "In a replacement, a digit must follow \\g{.");
}

/** What only a command that TeX cannot expand would change. */
function assignments(r: RegexMachine): string {
  const { build, balance, replacementCategories } = r;
  return [build.value.length, balance.value, replacementCategories.value.length].join();
}

/**
 * The group is whatever the scratch integer last held. If that is too big, the error is expandable and the search
 * goes on. It ends well at an assignment to a `\lccode` or to that integer, which is then read and not assigned.
 */
export function readOnForNumber(r: RegexMachine): void {
  const { report } = r;
  const stream = r.stream.value;
  const before = assignments(r);
  const undo: (() => void)[] = [];
  let isFound = false;
  const stop = (): void => {
    r.report = report;
    for (const restore of undo) restore();
  };
  const endsSearch = <Args extends unknown[]>(target: Macro<Args, void>, rest: Body<Args, void>): void => {
    const meaning = meaningOf(r, target);
    undo.push(() => redefine(r, target, meaning));
    redefine(r, target, (r, ...args) => {
      if (assignments(r) !== before) throw missingNumber();
      isFound = true;
      stop();
      rest(r, ...args);
    });
  };
  endsSearch(replacementChar, (r, catcode) => putUnchanged(r, 0, catcode));
  endsSearch(replacementSpace, (r, char) => {
    if (char === "\0") throw missingNumber();
    putUnchanged(r, charCodeOf(SPACE), Catcode.space);
  });
  endsSearch(replacementGDigits, (r) => {
    while (isDigitNext(stream)) stream.next();
    submatchEnd(r);
  });
  r.report = (message) => {
    if (!message.expandable) throw missingNumber();
    report(message);
  };
  try {
    if (!stream.accept(replacementRbrace, "}")) throw missingNumber();
    putSubmatch(r, r.internalA.value);
    while (!isFound) {
      const { reader, char } = stream.next();
      if (reader === undefined || assignments(r) !== before) throw missingNumber();
      reader(r, char);
    }
  } finally {
    stop();
  }
}

/** `\lowercase` still makes the character that it made last time. */
function putUnchanged(r: RegexMachine, placeholder: number, catcode: number): void {
  const lowercase = r.lowercaseCodes.get(placeholder);
  int.set(r.internalA, lowercase);
  replacementPut(r, charToken(lowercase || placeholder, catcode));
}
