// How earlier releases compiled a regex.
import * as flag from "../../expl3/flag";
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import * as tlBuild from "../../expl3/tl-build";
import { msgError } from "../../expl3/msg";
import { Derailment } from "../../tex/errors";
import { cC } from "../compile/catcode";
import { compileSpecial } from "../compile/compile";
import { compileLeftBrace, listNames } from "../compile/cs";
import { OPEN_BRANCH, put } from "../compile/fragments";
import { compileLeftParenthesis, compileLparen, groupBegin, groupEnd } from "../compile/group";
import { Mode, ifInClass, ifInClassOrCatcode, modeQuitC } from "../compile/mode";
import { compileRaw } from "../compile/raw";
import { compileU, uBrace, uEnd, uLoop, uPayload } from "../compile/variable";
import { compileForVariable } from "../functions/variables";
import { itemCs } from "../helpers/items";
import { patch, redefine, redefineAs } from "../macro";
import type { Regex } from "../regex";
import { acceptLeftBrace, replacementLbrace } from "../replace/cs";
import { replacementNormal } from "../replace/compile";
import { checkCategoryCharacter } from "../replace/category";
import { showClass, showItemExactCs, showOne } from "../show/show";
import type { Changes } from "./index";

/** Stands for a group among the items of a class, which breaks LaTeX down once a token gets as far as that item. */
const GROUP_IN_CLASS: Regex = [[]];

function groupInClass(): never {
  throw new Derailment(
    "Missing number, treated as zero.",
    "A group follows a catcode test in a class, as in [\\cL(a)].",
  );
}

export const SYNTAX: Changes = {
  /** A left brace was an ordinary character, so that `\x7B` could also open a name in a replacement. */
  leftBraceInNameIsError(r) {
    redefine(r, compileLeftBrace, (r) => compileRaw(r, "{"));
    redefine(r, replacementLbrace, (r, char) => replacementNormal(r, char));
    patch(
      r,
      acceptLeftBrace,
      (previous) => (r) => previous(r) || r.stream.value.accept(replacementNormal, "{"),
    );
    redefine(r, uLoop, (r) => {
      const stream = r.stream.value;
      const isInName = (): boolean =>
        [compileRaw, compileSpecial].some((each) => each === stream.peek().reader);
      let name = "";
      while (isInName() && !stream.isNext(compileSpecial, "}")) name += stream.next().char;
      if (!stream.accept(compileSpecial, "}")) msgError(r, r.messages.uMissingRbrace());
      return name;
    });
  },

  composedRegexes(r) {
    patch(r, compileU, (previous) => (r) => (ifInClassOrCatcode(r) ? previous(r) : uBrace(r, uEnd)));
    redefineAs(r, uEnd, uPayload);
  },

  /** In `[\cL(a]` the group opened among the items of the class, and `]` closed the group's branch. */
  groupInClassIsError(r) {
    patch(
      r,
      compileLeftParenthesis,
      (previous) => (r) => (r.mode.value === Mode.catcodeInClass ? compileLparen(r) : previous(r)),
    );
    patch(r, groupBegin, (previous) => (r, type) => {
      if (r.mode.value !== Mode.catcodeInClass) return previous(r, type);
      put(r, { kind: "items", items: [{ kind: "cs", regex: GROUP_IN_CLASS }] });
      modeQuitC(r);
      group.begin(r);
      tlBuild.begin(r.build);
      int.setEq(r.defaultCatcodes, r.catcodesAllowed);
      int.incr(r.groupLevel);
      put(r, OPEN_BRANCH);
      put(r, { kind: "openClass", positive: true });
    });
    patch(r, groupEnd, (previous) => (r) => {
      previous(r);
      if (ifInClass(r)) groupInClass();
    });
    patch(
      r,
      itemCs,
      (previous) => (r, regex) => (regex === GROUP_IN_CLASS ? groupInClass() : previous(r, regex)),
    );
    patch(
      r,
      showClass,
      (previous) => (r, element) =>
        element.items.some((item) => item.kind === "cs" && item.regex === GROUP_IN_CLASS)
          ? groupInClass()
          : previous(r, element),
    );
  },

  categoryMisuseIsError(r) {
    redefine(r, cC, () => {});
    redefine(r, checkCategoryCharacter, () => {});
  },

  exactCsOptimization(r) {
    redefine(r, listNames, (r) => {
      flag.raise(r.csFlag);
      return [];
    });
    redefine(r, showItemExactCs, (r, { names }) => showOne(r, `control sequence \\${names[0]}`));
  },

  settersAreLong(r) {
    patch(r, compileForVariable, (previous) => (r, text) => {
      if (!text.includes(r.cs("par"))) return previous(r, text);
      throw new Derailment(
        "Paragraph ended before \\regex_set:Nn was complete.",
        "Before 2016-10-19 the regex of a variable cannot hold \\par or a blank line.",
      );
    });
  },
};
