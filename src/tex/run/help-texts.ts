// What TeX writes to the log after each error of a run, by how the error begins.
const HELP_TEXTS: readonly (readonly [error: RegExp, help: string])[] = [
  [
    /^Missing \$ inserted/,
    "I've inserted a begin-math/end-math symbol since I think\nyou left one out. Proceed, with fingers crossed.",
  ],
  [
    /^Missing (\}|\\endgroup) inserted/,
    `I've inserted something that you may have forgotten.
(See the <inserted text> above.)
With luck, this will get me unwedged. But if you
really didn't forget anything, try typing \`2' now; then
my insertion and my current dilemma will both disappear.`,
  ],
  [
    /^Missing \{ inserted/,
    `A left brace was mandatory here, so I've put one in.
You might want to delete and/or insert some corrections
so that I will find a matching right brace soon.
(If you're confused by all this, try typing \`I}' now.)`,
  ],
  [
    /^Missing control sequence/,
    `Please don't say \`\\def cs{...}', say \`\\def\\cs{...}'.
I've inserted an inaccessible control sequence so that your
definition will be completed without mixing me up too badly.
You can recover graciously from this error, if you're
careful; see exercise 27.2 in The TeXbook.`,
  ],
  [/^Missing = inserted/, "I was expecting to see `<', `=', or `>'. Didn't."],
  [
    /^Too many \}'s/,
    "You've closed more groups than you opened.\nSuch booboos are generally harmless, so keep going.",
  ],
  [/^Extra \\endgroup/, "Things are pretty mixed up, but I think the worst is over."],
  [/^Extra \\endcsname/, "I'm ignoring this, since I wasn't doing a \\csname."],
  [/^Extra .?(or|else|fi)\./, "I'm ignoring this; it doesn't match any \\if."],
  [
    /^Extra \}, or forgotten/,
    `I've deleted a group-closing symbol because it seems to be
spurious, as in \`$x}$'. But perhaps the } is legitimate and
you forgot something else, as in \`\\hbox{$x}'. In such cases
the way to recover is to insert both the forgotten and the
deleted material, e.g., by typing \`I$}'.`,
  ],
  [
    /^Misplaced alignment tab/,
    `I can't figure out why you would want to use a tab mark
here. If you just want an ampersand, the remedy is
simple: Just type \`I\\&' now. But if some right brace
up above has ended a previous alignment prematurely,
you're probably due for more error messages, and you
might try typing \`S' now just to see what is salvageable.`,
  ],
  [
    /^You can't use .* mode\.$/,
    `Sorry, but I'm not programmed to handle this case;
I'll just pretend that you didn't ask for it.
If you're in the wrong mode, you might be able to
return to the right one by typing \`I}' or \`I$' or \`I\\par'.`,
  ],
  [/^You can't use .* after /, "I'm forgetting what you said and not changing anything."],
  [/^You can't use a prefix/, "I'll pretend you didn't say \\long or \\outer or \\global or \\protected."],
  [/^You can't use `\\unless'/, "Continue, and I'll forget that it ever happened."],
  [
    /^Number too big/,
    `I can only go up to 2147483647='17777777777="7FFFFFFF,\nso I'm using that number instead of yours.`,
  ],
  [
    /^Arithmetic overflow/,
    "I can't carry out that multiplication or division,\nsince the result is out of range.",
  ],
  [
    /^Dimension too large/,
    "I can't work with sizes bigger than about 19 feet.\nContinue and I'll use the largest value I can.",
  ],
  [
    /^Illegal unit of measure/,
    `Dimensions can be in units of em, ex, in, pt, pc,
cm, mm, dd, cc, nd, nc, bp, or sp; but yours is a new one!
I'll assume that you meant to say pt, for printer's points.
To recover gracefully from this error, it's best to
delete the erroneous units; e.g., type \`2' to delete
two letters. (See Chapter 27 of The TeXbook.)`,
  ],
  [/^Invalid code/, "I'm going to use 0 instead of that illegal code value."],
  [
    /^You already have nine/,
    "I'm going to ignore the # sign you just used,\nas well as the token that followed it.",
  ],
  [
    /^Parameters must be numbered/,
    "I've inserted the digit you should have used after the #.\nType `1' to delete what you did use.",
  ],
  [
    /^Incomplete /,
    `The file ended while I was skipping conditional text.
This kind of error happens when you say \`\\if...' and forget
the matching \`\\fi'. I've inserted a \`\\fi'; this might work.`,
  ],
  [/^Emergency stop/, "*** (job aborted, no legal \\end found)"],
  [
    /^TeX capacity exceeded/,
    "If you really absolutely need more capacity,\nyou can ask a wizard to enlarge me.",
  ],
];

export function helpFor(error: string): string {
  return HELP_TEXTS.find(([start]) => start.test(error))?.[1] ?? "";
}
