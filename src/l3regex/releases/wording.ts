// The names and texts of the messages in earlier releases.
import { msgError, type MessageText } from "../../expl3/msg";
import { escapeTrailingBackslash } from "../escape/escape";
import { escapeXEnd, escapeXLoopError } from "../escape/hexadecimal";
import type { RegexMachine } from "../machine";
import { patch, redefine } from "../macro";
import { message, type messages } from "../messages";
import { INTRODUCED } from "./dates";
import type { Changes } from "./index";

type Maker = (...args: unknown[]) => MessageText;

function reword(r: RegexMachine, changed: Partial<typeof messages>): void {
  r.messages = { ...r.messages, ...changed };
}

function rewordAll(r: RegexMachine, wrap: (make: Maker) => Maker): void {
  const makers = Object.entries(r.messages) as [string, Maker][];
  reword(r, Object.fromEntries(makers.map(([key, make]) => [key, wrap(make)])));
}

function inModule(module: string): (r: RegexMachine) => void {
  return (r) =>
    rewordAll(r, (make) => (...args) => {
      const made = make(...args);
      return { ...made, name: made.name.replace(/^\w+/, module) };
    });
}

/** Every other apostrophe opens a quotation. `bare` is the same text but for those of the user's. */
function withBackticks(text: string, bare: string): string {
  let quotes = 0;
  return text.replaceAll("'", (quote, index: number) =>
    bare[index] === quote && quotes++ % 2 === 0 ? "`" : quote,
  );
}

function hexadecimal(code: number): string {
  return code.toString(16).toUpperCase();
}

export const WORDING: Changes = {
  hexMessagesLoseArguments(r) {
    reword(r, {
      xMissingRbrace: (next) =>
        message("x-missing-rbrace", `Missing brace '}' in regex '...\\x{...${next}'.`),
      xOverflow: (code) =>
        message("x-overflow", `Character code ${code} too large in \\x{${hexadecimal(code)}} regex.`),
    });
  },

  trailingBackslashIsShort(r) {
    reword(r, {
      trailingBackslash: () =>
        message("trailing-backslash", "Trailing escape char '\\' in regex or replacement."),
    });
  },

  messagesOfRegex: inModule("kernel"),

  /** The message was raised but not declared, so that LaTeX printed the name of the macro for its text. */
  backwardsQuantifierHasText(r) {
    const name = `${r.release < INTRODUCED.messagesOfKernel ? "regex" : "kernel"}/backwards-quantifier`;
    reword(r, {
      backwardsQuantifier(min, max) {
        const call = `text > LaTeX/${name} {${min}}{${max}}{}{}`;
        return { name, text: `\\msg ${call}`, help: `\\msg extra ${call}` };
      },
    });
  },

  badModeMentionsCategories(r) {
    const made = r.messages.cBadMode();
    reword(r, { cBadMode: () => ({ ...made, help: made.help?.replace(" nor another category test", "") }) });
  },

  escapeErrorsAreExpandable(r) {
    reword(r, {
      trailingBackslash: () => ({
        name: "kernel/trailing-backslash",
        text: "Trailing escape character '\\'.",
        help: "A regular expression or its replacement text ends with the escape character '\\'. It will be ignored.",
      }),
      xMissingRbrace: (next) => ({
        name: "kernel/x-missing-rbrace",
        text: "Missing closing brace in '\\x' hexadecimal sequence.",
        help: `You wrote something like '\\x{...${next}'. The closing brace is missing.`,
      }),
      xOverflow: (code) => ({
        name: "kernel/x-overflow",
        text: `Character code '${code}' too large in '\\x' hexadecimal sequence.`,
        help:
          `You wrote something like '\\x{${hexadecimal(code)}}'. The character code ${code} is larger than the ` +
          `maximum value ${r.engine.maxCharCode}.`,
      }),
    });
    redefine(r, escapeTrailingBackslash, (r) => msgError(r, r.messages.trailingBackslash()));
    redefine(r, escapeXLoopError, (r, next) => msgError(r, r.messages.xMissingRbrace(next)));
    patch(
      r,
      escapeXEnd,
      (previous) => (r, code) =>
        code > r.engine.maxCharCode ? msgError(r, r.messages.xOverflow(code)) : previous(r, code),
    );
  },

  messagesOfKernel: inModule("regex"),

  straightQuotes(r) {
    rewordAll(r, (make) => (...args) => {
      const { name, text, help } = make(...args);
      const bare = make(...args.map((arg) => (typeof arg === "string" ? arg.replaceAll("'", '"') : arg)));
      const made = { name, text: withBackticks(text, bare.text) };
      return help === undefined ? made : { ...made, help: withBackticks(help, bare.help as string) };
    });
  },
};
