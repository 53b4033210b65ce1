import type { Request } from "../../../protocol/schema";

export interface Example {
  readonly title: string;
  /** What to look for. */
  readonly lesson: string;
  readonly request: Request;
}

const tex = String.raw;

function example(
  title: string,
  lesson: string,
  regex: string,
  subject: string,
  more?: Partial<Request>,
): Example {
  return { title, lesson, request: { op: "extract_all", regex, subject, ...more } as Request };
}

export const GALLERY: Readonly<Record<string, readonly Example[]>> = {
  "How matching works": [
    example(
      "Keys and values",
      "Press Play to watch LaTeX compile the regex, build its automaton, and run all threads over the subject at once.",
      tex`(\w+)=(\d+)`,
      "wd=12, ht=7",
    ),
    example(
      "Greedy and lazy",
      "‘+’ and ‘+?’ build the same transitions. Only their order differs, and with it the priority of the threads.",
      "<(.+?)>(.+)>",
      "<a>b>c>",
    ),
    example(
      "The first alternative wins",
      "Once ‘in’ has matched, the worse thread that could have read ‘int’ is dropped.",
      "in|int",
      "int",
    ),
    example(
      "No backtracking",
      "A state is visited once at each token, so a regex that is exponential elsewhere takes linear time here.",
      "(a+)+b",
      "aaaaaaaa",
    ),
    example(
      "Assertions and \\K",
      "‘\\b’ reads no token, and ‘\\K’ moves the start of the match past what has been read.",
      tex`\bfig\.\K\d+`,
      "config.1 fig.23",
    ),
  ],
  "Tokens, not characters": [
    example(
      "A regex for a command's name",
      "For each control sequence, ‘\\c{…}’ builds a second automaton and runs it over the name.",
      tex`\c{text(bf|it)}`,
      tex`\emph{a}\textit{b}`,
    ),
    example(
      "Braces by their catcode",
      "‘\\cB.’ is any begin-group token. A match whose braces do not balance would be repaired, with an error.",
      tex`\c{emph}\cB.(\c[^BE].*)\cE.`,
      tex`a \emph{big} cat`,
    ),
    example(
      "Bytes under pdfTeX",
      "pdfTeX reads ‘é’ as two active bytes, so ‘.’ takes half of it. Choose another engine to compare.",
      "caf.$",
      "café",
    ),
  ],
  "Why does it not match?": [
    example(
      "Right character, wrong catcode",
      "In a document ‘@’ has catcode 12. It is a letter only after ‘\\makeatletter’.",
      tex`my\cL@name`,
      "my@name",
    ),
    example(
      "Spaces in a regex are ignored",
      "A space must be escaped, or be written ‘\\s’.",
      tex`page \d+`,
      "see page 12",
    ),
    example(
      "A command is one token",
      "‘\\emph’ in a regex is the escape character ‘\\e’ and three letters.",
      tex`\emph`,
      tex`an \emph{example}`,
    ),
    example(
      "A mistake in the regex",
      "LaTeX reports the error, recovers, and matches with what it has understood.",
      "([a-z]+",
      "12 ab",
    ),
  ],
  Replacing: [
    example(
      "Wrap each word in a command",
      "The replacement is compiled only after matching, and is then expanded once for each match.",
      tex`\w+`,
      "That cat.",
      { op: "replace_all", replacement: tex`\c{emph}\cB\{\0\cE\}` },
    ),
    example(
      "Swap two groups",
      "Point at ‘\\1’ or ‘\\2’ in the replacement, then step through its use.",
      tex`(\w+),\ (\w+)`,
      "Knuth, Don",
      {
        op: "replace_once",
        replacement: tex`\2\ \1`,
      },
    ),
    {
      title: "Several cases at once",
      lesson: "All cases share one automaton. The earliest match wins, and among those the first case.",
      request: {
        op: "replace_case_all",
        cases: [
          { regex: tex`\.{3}`, replacement: tex`\c{dots}` },
          { regex: tex`\d+`, replacement: tex`$\0$` },
        ],
        subject: "1, 2...",
      },
    },
  ],
};

export const EXAMPLES: readonly Example[] = Object.values(GALLERY).flat();
