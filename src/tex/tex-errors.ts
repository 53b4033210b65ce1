/** A low-level error, from which TeX recovers. */
export interface TexError {
  /** What follows "! ", with its period. */
  readonly text: string;
  /** The lines that TeX writes to the log after the context. */
  readonly help?: string;
  /** The likely cause, for a caller that has no context lines to show. */
  readonly hint?: string;
  /** What TeX had gathered when an argument or a definition ran away. */
  readonly runaway?: { readonly of: "argument" | "definition" | "text"; readonly gathered: string };
}

export function undefinedControlSequence(name: string): TexError {
  return {
    text: "Undefined control sequence.",
    hint: `${name} has no meaning.`,
    help: `The control sequence at the end of the top line
of your error message was never \\def'ed. If you have
misspelled it (e.g., \`\\hobx'), type \`I' and the correct
spelling (e.g., \`I\\hbox'). Otherwise just continue,
and I'll forget about whatever was undefined.`,
  };
}

export function missingEndCsname(culprit: string): TexError {
  return {
    text: "Missing \\endcsname inserted.",
    hint: `A name holds only characters, not ${culprit}.`,
    help: "The control sequence marked <to be read again> should\nnot appear between \\csname and \\endcsname.",
  };
}

export function useDoesNotMatch(name: string): TexError {
  return {
    text: `Use of ${name} doesn't match its definition.`,
    hint: "The tokens that must follow it are missing.",
    help: `If you say, e.g., \`\\def\\a1{...}', then you must always
put \`1' after \`\\a', since control sequence names are
made up of letters only. The macro here has not been
followed by the required stuff, so I'm ignoring it.`,
  };
}

const BAD_ARGUMENT = "Its argument is missing or unbalanced.";

export function extraBrace(name: string): TexError {
  return {
    text: `Argument of ${name} has an extra }.`,
    hint: BAD_ARGUMENT,
    help: `I've run across a \`}' that doesn't seem to match anything.
For example, \`\\def\\a#1{...}' and \`\\a}' would produce
this error. If you simply proceed now, the \`\\par' that
I've just inserted will cause me to report a runaway
argument that might be the root of the problem. But if
your \`}' was spurious, just type \`2' and it will go away.`,
  };
}

export function paragraphEnded(name: string, gathered: string): TexError {
  return {
    text: `Paragraph ended before ${name} was complete.`,
    hint: BAD_ARGUMENT,
    runaway: { of: "argument", gathered },
    help: `I suspect you've forgotten a \`}', causing me to apply this
control sequence to too much text. How can we recover?
My plan is to forget the whole thing and hope for the best.`,
  };
}

export function fileEnded(name: string, runaway: NonNullable<TexError["runaway"]>): TexError {
  return {
    text: `File ended while scanning ${runaway.of === "argument" ? "use" : runaway.of} of ${name}.`,
    hint: BAD_ARGUMENT,
    runaway,
    help: `I suspect you have forgotten a \`}', causing me
to read past where you wanted me to stop.
I'll try to recover; but if the error is serious,
you'd better type \`E' or \`X' now and fix your file.`,
  };
}

export function invalidCharacter(char: string, line: number): TexError {
  return {
    text: "Text line contains an invalid character.",
    hint: `Character ${char} on line ${line} has catcode 15.`,
    help: "A funny symbol that I can't read has just been input.\nContinue, and I'll forget that it ever happened.",
  };
}

export function notAQuantity(meaning: string): TexError {
  return {
    text: `You can't use \`${meaning}' after \\the.`,
    hint: "It is not a variable.",
    help: "I'm forgetting what you said and using zero instead.",
  };
}

export const INVALID_UTF8: TexError = {
  text: "String contains an invalid utf-8 sequence.",
  hint: "LuaTeX refuses U+FFFD, and ^^ before a character beyond ASCII in a name.",
};
