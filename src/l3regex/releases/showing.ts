// What `\regex_show:n` printed in earlier releases.
import { showText } from "../functions/variables";
import { patch, redefine } from "../macro";
import { classHeading, showChar } from "../show/show";
import type { Changes } from "./index";

export const SHOWING: Changes = {
  showPrintsCharacters: (r) => redefine(r, showChar, (_, code) => String(code)),

  negatedItemShowsNoSpace(r) {
    patch(
      r,
      classHeading,
      (previous) => (r, positive, lines) => previous(r, positive, lines) + (lines === 1 ? " " : ""),
    );
  },

  emptyRegexShowsAsVariable(r) {
    patch(
      r,
      showText,
      (previous) => (r, text) =>
        text.length === 0 ? previous(r, text).replace("variable ", "{}") : previous(r, text),
    );
  },
};
