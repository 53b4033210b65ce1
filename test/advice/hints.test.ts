import { describe, expect, it } from "vitest";
import { remedies } from "../../src/advice/remedies";
import {
  answer,
  check,
  explain,
  hints,
  isPastedCall,
  parseCall,
  Derailment,
  UsageError,
} from "../../src/index";
import { readSuite } from "../../src/testing/verify/suite";

const r = String.raw;
const expl3 = (source) => ({ source, regime: "expl3" });
const brief = (request) => hints(request).map(({ name, source, rewrite }) => [name, source, rewrite?.text]);

describe("a regex", () => {
  it.each([
    [r`\section{(.*)}`, "command-as-text", r`\section`, r`\c{section}\{(.*)\}`],
    [r`\frac{\d{2}}{b}`, "command-as-text", r`\frac`, r`\c{frac}\{\d{2}\}\{b\}`],
    [r`a\item`, "command-as-text", r`\item`, r`a\c{item}`],
    [r`\begin`, "command-as-text", r`\begin`, r`\c{begin}`],
    [r`\cite`, "command-as-text", r`\cite`, r`\c{cite}`],
    [r`\c{\textbf}`, "command-as-text", r`\textbf`, r`\c{textbf}`],
    [expl3(r`\l_tmpa_tl`), "command-as-text", r`\l_tmpa_tl`, r`\u{l_tmpa_tl}`],
    [expl3(r`\scan_stop:`), "command-as-text", r`\scan_stop:`, r`\c{scan_stop:}`],
    [r`(a)\1`, "backreference", r`\1`, undefined],
    [r`(a)\k<n>`, "backreference", r`\k<n>`, undefined],
    [r`[\p{Lu}_]`, "unicode-property", r`\p{Lu}`, "[[:upper:]_]"],
    [r`\p{Greek}`, "unicode-property", r`\p{Greek}`, undefined],
    ["a(?=b)", "lookaround", "(?=", undefined],
    ["a(?<!b)", "lookaround", "(?<!", undefined],
    ["(?P<n>a)", "named-group", "(?P<n>", "(a)"],
    ["(a|b)*+", "possessive", "+", "(a|b)*"],
    ["(?>a)", "possessive", "(?>", "(?:a)"],
    ["(?i:a)b", "foreign-syntax", "(?i:", "(?:(?i)a)b"],
    ["(?s).", "foreign-syntax", "(?s)", "."],
    [r`\Q+.\E`, "foreign-syntax", r`\Q+.\E`, r`\+\.`],
    ["[:digit:]+", "foreign-syntax", "[:digit:]", "[[:digit:]]+"],
    ["[éè]", "multibyte", "[éè]", "(?:é|è)"],
    ["😀 [a-zà-â]+", "multibyte", "[a-zà-â]+", "😀 (?:[a-z]|à|á|â)+"],
    ["[^é]", "multibyte", "[^é]", undefined],
    ["café?", "multibyte", "é", "caf(?:é)?"],
    ["(?i)é", "ascii-only", "é", undefined],
    [r`\d+%`, "percent-comment", "%", r`\d+\%`],
    [expl3(r`\d ~ pt`), "tilde-space", "~", r`\d \  pt`],
    [r`\cO([a-c])`, "catcode-range", "[a-c]", r`\cO(\cO[a-c])`],
    [r`[\cL|a]`, "breakdown", r`\cL|`, r`[\cL\|a]`],
    [r`a[\cL`, "breakdown", r`[\cL`, undefined],
    [r`\ur{l_x}`, "undefined-variable", r`\ur{l_x}`, undefined],
    ["file.tex", "unescaped-dot", ".", r`file\.tex`],
    [r`\x{100}`, "misleading-message", r`\x{100}`, undefined],
    [r`\x{6g}`, "misleading-message", r`\x{6g}`, undefined],
    [r`\u{c_space_tl\d}`, "misleading-message", r`\u{c_space_tl\d`, undefined],
    [r`\cC`, "misleading-message", r`\cC`, r`\cC.`],
    ["C++", "unescaped-special", "++", r`C\+\+`],
    ["note+++", "unescaped-special", "+++", r`note\+{3}`],
    [r`$(\w)$`, "impossible-anchor", "$", r`\$(\w)\$`],
    [expl3(r`\u{\l_tmpb_tl}`), "command-as-text", r`\l_tmpb_tl`, r`\u{l_tmpb_tl}`],
    [r`\u{c_my_regex}`, "wrong-variable", r`\u{c_my_regex}`, r`\ur{c_my_regex}`],
    ["|", "empty-alternative", "|", r`\|`],
    ["(a||b)c", "empty-alternative", "|", "(a|b)c"],
    ["[l|c|r]", "class-as-group", "[l|c|r]", "[lcr]"],
    [r`[\d+]`, "class-as-group", r`[\d+]`, r`\d+`],
    ["[1-12]", "class-as-group", "[1-12]", undefined],
    ["ab|c|ab", "repeated-member", "|ab", "ab|c"],
    ["[^(and)]", "class-as-group", "[^(and)]", undefined],
    ["[A-Z,a-z]", "repeated-member", ",", "[A-Za-z]"],
    ["[[a-z]]", "class-as-group", "[[a-z]]", "[a-z]"],
    ["[.,.]", "repeated-member", ".", "[.,]"],
    ["[^food]", "repeated-member", "o", undefined],
    ["[,-.]", "obscure-range", ",-.", r`[,\-.]`],
    [r`a|b\Z`, "loose-anchor", r`a|b\Z`, r`(?:a|b)\Z`],
    ["[^ ]+", "ignored-space", " ", r`[^\ ]+`],
    ["a{2,1}", "misleading-message", "{2,1}", "a{1,2}"],
  ])("%j gets %s", (regex, ...hint) => expect(brief({ regex })).toEqual([hint]));

  it.each([
    r`\bcat\b \bar\b`,
    r`\A \d+ (\.\d*)? \s* pt \Z`,
    r`\Aabc\d{2}\w{1,}\cL.\cO\$\xab\x{41}\n\t`,
    r`\\section \c{section} \c{\\} \c{[a-z]+}`,
    r`\d+ \+ \d+ + \d [+*] \(?=\) [(?=]`,
    r`^(a|b)$ | (^c)? a*^`,
    r`\% \# \~ \u{c_space_tl} [\1]`,
    r`[\cL[a-c]] \cO[a-c] é (?:é)+ \c{é}`,
    r`a\Kb a.b`,
    expl3("a % the first ~ letter\n b"),
    expl3(r`\c{\__my_name:n} \_foo \:`),
    { str: "50% a#" },
  ])("%j gets none", (regex) => expect(brief({ regex })).toEqual([]));
});

describe("a replacement", () => {
  it.each([
    [r`\textbf{\1}`, "command-as-text", r`\textbf`, r`\c{textbf}{\1}`],
    [r`\mbox{\1}`, "command-as-text", r`\mbox`, r`\c{mbox}{\1}`],
    [r`\underline{\1}`, "command-as-text", r`\underline`, r`\c{underline}{\1}`],
    ["$1", "dollar-submatch", "$1", r`\1`],
    ["${1}0", "dollar-submatch", "${1}", r`\g{1}0`],
    ["$2", "dollar-submatch", "$2", undefined],
    [r`\2`, "missing-submatch", r`\2`, undefined],
    [r`\U\1`, "foreign-syntax", r`\U`, undefined],
    [r`\1 \0`, "ignored-space", " ", r`\1\ \0`],
    [expl3(",~"), "tilde-space", "~", ",\\ "],
    [r`\\`, "command-as-text", r`\\`, r`\c{\\}`],
    [r`\\\&`, "command-as-text", r`\\\&`, r`\c{\&}`],
    [r`\g1`, "misleading-message", r`\g1`, r`\g{1}`],
    [r`\c{a{b}}`, "misleading-message", r`\c{a{`, undefined],
  ])("%j gets %s", (replacement, ...hint) => expect(brief({ regex: "(a)", replacement })).toEqual([hint]));

  it.each([r`$2^{\1}$,\$1`, r`\c{emph} \cB\{\1\cE\}\n\x20`, r`\0\!`, "a~b", expl3(r`\1 _ \0`)])(
    "%j gets none",
    (replacement) => expect(brief({ regex: "(a)", replacement })).toEqual([]),
  );

  it("has one rewrite for all that is certain", () => {
    const texts = brief({ regex: "(a)", replacement: r`\textit{$1}` }).map(([, , text]) => text);
    expect(texts).toEqual([r`\c{textit}{\1}`, r`\c{textit}{\1}`]);
  });

  it("counts the groups of its own case, and of a branch reset", () => {
    const cases = [
      { regex: "(a)(b)", replacement: r`\2` },
      { regex: "(?|(c)|(d))", replacement: r`\2` },
    ];
    expect(hints({ cases }).map(({ place }) => place)).toEqual([
      { text: "cases.1.replacement", start: 0, end: 2 },
    ]);
  });

  it("knows that only one digit follows the backslash", () => {
    expect(brief({ regex: "(a)".repeat(10), replacement: r`\10` })).toEqual([
      ["missing-submatch", r`\10`, r`\g{10}`],
    ]);
  });
});

describe("with a subject", () => {
  it.each(["pdftex", "xetex", "luatex"])("\\w is blamed under %s, and the rewrite matches", (engine) => {
    const [hint, ...others] = hints({ op: "match", regex: r`^\w+$`, subject: "café", engine });
    expect([hint.name, others, answer(hint.rewrite.request).matched]).toEqual(["ascii-only", [], true]);
  });

  it("a class of accents is a fault under pdfTeX only", () => {
    expect(hints({ regex: "[éè]+", engine: "xetex" })).toEqual([]);
    const [{ rewrite }] = hints({ op: "count", regex: "[éè]", subject: "à é" });
    expect(answer(rewrite.request).count).toBe(1);
  });

  it("a space is blamed only if that makes the regex match", () => {
    const request = { op: "match", regex: r`\A (\d+) \Z` };
    expect(brief({ ...request, subject: " 12 " })).toEqual([]);
    expect(brief({ ...request, regex: r`\d \d`, subject: "12" })).toEqual([]);
    expect(brief({ ...request, regex: r`\d \d`, subject: "1 2" })).toEqual([
      ["ignored-space", " ", r`\d\ \d`],
    ]);
  });

  it.each([
    [r`(\w+) (\w+)`, "John Doe", r`(\w+)\ (\w+)`],
    [r`\d*\d`, "3*4", r`\d\*\d`],
    ["[TODO]", "a [TODO]", r`\[TODO\]`],
    ["$$(.*?)$$", "a $$x$$", r`\$\$(.*?)\$\$`],
    [r`*(\w+)*`, "a *b*", r`\*(\w+)\*`],
    [r`\s*|\s*`, "a | b", r`\s*\|\s*`],
    ["[0-9]+%", r`50\%`, r`[0-9]+\c{\%}`],
    [r`\d% off`, r`5\% off`, r`\d\c{\%}\ off`],
    [r`#\d`, r`\#1`, r`\c{\#}\d`],
    [r`$\d`, r`\$1`, r`\c{\$}\d`],
    [r`\d$`, r`1\$`, r`\d\c{\$}`],
    ["R&D", r`R\&D`, r`R\c{\&}D`],
    ["a_b", r`a\_b`, r`a\c{\_}b`],
    ["a[ ]b", "a b", r`a[\ ]b`],
    ["a{2}", "a{2}", r`a\{2\}`],
    [r`^f(a|b)$`, "f(b)", r`^f\((?:a|b)\)$`],
    [r`$(\w)$`, "a $x$ b", r`\$(\w)\$`],
    [r`\emph{a}`, r`\emph{a}`, r`\c{emph}\{a\}`],
    [r`\emph`, { str: r`\emph` }, r`\\emph`],
    [expl3(r`Dr\.~\w`), "Dr.~Who", r`Dr\.\~\w`],
    [{ str: "cat" }, "Cat", "(?i)cat"],
    ["^.$", "é", r`^(?:.[\x80-\xbf]*)$`],
  ])("%j on %j is rewritten as %s, which matches", (regex, subject, text) => {
    const rewrites = hints({ op: "match", regex, subject }).map(({ rewrite }) => rewrite);
    expect([...new Set(rewrites.map((each) => each.text))]).toEqual([text]);
    expect(answer(rewrites[0].request)).toEqual({ matched: true, messages: [] });
  });

  it("a guess that still fails is not offered", () => {
    expect(brief({ op: "match", regex: "x^2", subject: "y" })).toEqual([
      ["impossible-anchor", "^", undefined],
    ]);
  });

  it("each case is tried", () => {
    const cases = [{ regex: "b" }, { regex: "f(x)" }];
    expect(hints({ op: "match_case", cases, subject: "f(x)" })[0].rewrite.request.cases[1].regex).toBe(
      r`f\(x\)`,
    );
  });

  it("a name that the subject's catcodes cut short is named", () => {
    expect(brief({ op: "match", regex: r`\c{my@a}`, subject: r`x\my@a` })).toEqual([
      ["subject-catcodes", r`\my@a`, undefined],
    ]);
  });

  it("no rewrite of a tilde loses the match", () => {
    expect(brief({ op: "match", regex: expl3(r`(\w) ~ (\d)`), subject: "a1" })).toEqual([
      ["tilde-space", "~", undefined],
    ]);
  });

  it("an undefined variable is named, though LaTeX breaks down for another reason", () => {
    const request = {
      op: "peek_remove_once",
      regex: r`.*? \c{stop} \{ \u{l_none_tl} \}`,
      subject: r`x \stop{y} z`,
    };
    expect(brief(request)).toEqual([["undefined-variable", r`\u{l_none_tl}`, undefined]]);
    expect(brief({ ...request, tl: { l_none_tl: "y" } })).toEqual([]);
  });

  it("a doubled backslash is blamed if the subject has the command", () => {
    const request = { op: "match", regex: r`\\emph` };
    expect(brief({ ...request, subject: r`\emph` })).toEqual([["command-as-text", r`\\emph`, r`\c{emph}`]]);
    expect(brief({ ...request, subject: { str: r`\emph` } })).toEqual([]);
  });

  it("a part of a character in the result is noticed", () => {
    const [{ name, rewrite }] = hints({ op: "extract_all", regex: ".", subject: "é" });
    expect([name, answer(rewrite.request).items]).toEqual(["multibyte", [["A:Ã", "A:©"]]]);
  });

  it("a long one is kept in the rewrite", () => {
    const subject = "a".repeat(200_000);
    expect(hints({ op: "match", regex: "a++", subject })[0].rewrite.request).toEqual({
      op: "match",
      regex: "a+",
      subject,
    });
  });
});

it("reads the variable of the form N, and not its name", () => {
  const request = { op: "count", form: "N", regex: r`\foo`, subject: "f(x)", regexes: { foo: "f" } };
  expect([hints(request), explain(request).map(({ place }) => place.text)]).toEqual([[], ["regexes.foo"]]);
  expect(hints({ ...request, regexes: { foo: "f(x)" } })[0].rewrite.request.regexes).toEqual({
    foo: r`f\(x\)`,
  });
});

it("gives none for a request that cannot be read", () => {
  expect(hints({ regex: r`\emph{` })).toEqual([]);
});

describe("a remedy on the page", () => {
  const offered = (request, miscoded) =>
    remedies(request, hints(request), miscoded).map((each) => each.request);

  it.each([
    [{ regex: "^[a-z]$", subject: "A" }, { regex: "(?i)^[a-z]$" }],
    [{ regex: r`\cL@`, subject: "@" }, { catcodes: { "@": 11 } }, "@"],
    [{ regex: "^.$", subject: "é" }, { engine: "xetex" }],
    [{ regex: r`\c{l_a_tl}`, subject: r`\l_a_tl` }, { regime: "expl3" }],
  ])("mends %j by %j", (texts, change, miscoded = undefined) => {
    const request = { op: "match", ...texts };
    expect(offered(request, miscoded)).toContainEqual({ ...request, ...change });
  });

  it.each([
    ["a b", "a b"],
    ["a#", "a#"],
    ["a b", "xyz"],
  ])("is not offered for %s on %s, which a hint mends or nothing does", (regex, subject) => {
    expect(offered({ op: "match", regex, subject })).toEqual([]);
  });
});

it.each([
  [() => explain("a+"), /^request: expected an object/],
  [() => explain(/a+/), /^request: expected an object/],
  [() => explain({ pattern: "a+" }), /the field regex, not pattern/],
  [() => explain({ cases: ["a"] }), /^cases: /],
  [() => hints(), /^request: /],
  [() => hints({ regex: /a/ }), /expected TeX source|RegExp/],
  [() => hints({ regex: "a", subject: 1 }), /^subject: /],
  [() => hints({ regex: "a", op: "find" }), /^op: /],
  [() => hints({ regex: "a", engine: "tex" }), /^engine: /],
  [() => check(Buffer.from("a")), /^text: /],
  [() => check("a", "my.sty"), /^options: /],
  [() => check("a", { ignore: "possessive" }), /^ignore: /],
  [() => parseCall({ regex: "a" }), /^code: /],
  [() => parseCall(r`\regex_show:n {a}`, "subject"), /^settings: /],
  [() => isPastedCall(), /^text: /],
])("refuses %s", (misuse, message) => {
  expect(misuse).toThrow(UsageError);
  expect(misuse).toThrow(message);
});

it("keeps each place inside its text, and the pieces of a tree in order, over recorded requests", async () => {
  const cases = (await readSuite(["conformance/2024-01-04"])).filter((_, index) => index % 12 === 0);
  let pieces = 0;
  const visit = ({ place, parts }, id) => {
    pieces++;
    parts.forEach((part, index) => {
      expect(
        part.place.start >= (parts[index - 1]?.place.start ?? 0) && part.place.end >= part.place.start,
        id,
      ).toBe(true);
      expect(part.words, id).not.toMatch(/undefined|NaN/);
      visit(part, id);
    });
    expect(Number.isInteger(place.start + place.end), id).toBe(true);
  };
  for (const { request } of cases) {
    for (const { place, source } of hints(request))
      expect(source.length, request.id).toBe(place.end - place.start);
    try {
      for (const tree of explain(request)) visit(tree, request.id);
    } catch (error) {
      if (!(error instanceof Derailment || error instanceof UsageError)) throw error;
    }
  }
  expect(pieces).toBeGreaterThan(500);
});
