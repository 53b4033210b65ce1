import { describe, expect, test } from "vitest";
import { runDocument } from "../../src/api/run";

const run = (code, packages = "amsmath,longtable") =>
  runDocument(String.raw`\documentclass{article}\usepackage{${packages}}
\begin{document}\makeatletter\ExplSyntaxOn ${code}\ExplSyntaxOff\end{document}`);

test("each unknown package is skipped with a notice, and the document runs", () => {
  const result = run(
    String.raw`\regex_count:nnN { o } { foo~bot } \l_tmpa_int \typeout { \the \l_tmpa_int }`,
  );
  expect(result).toMatchObject({ status: "success", terminal: "3\n" });
  expect(result.notices).toEqual(
    ["amsmath", "longtable"].map((name) => ({ text: expect.stringContaining(`package ${name}`), line: 1 })),
  );
  expect(run("", "expl3,xparse").notices).toEqual([]);
});

describe("after a skipped package", () => {
  test.each([
    String.raw`\foo`,
    String.raw`\use:c { foo }`,
    String.raw`\edef \x { \csname foo\endcsname }`,
    String.raw`\ifdefined \foo \fi`,
    String.raw`\ifcsname foo\endcsname \fi`,
    String.raw`\expandafter \ifx \csname foo\endcsname \relax \fi`,
    String.raw`\@ifundefined { foo } { } { }`,
    String.raw`\cs_if_exist:NTF \foo { } { }`,
    String.raw`\cs_if_exist_use:c { foo }`,
    String.raw`\tl_if_empty:NTF \foo { } { }`,
    String.raw`\let \x \foo`,
    String.raw`\cs_set_eq:NN \x \foo`,
    String.raw`\renewcommand \foo { }`,
    String.raw`\RenewDocumentCommand \foo { } { }`,
    String.raw`\providecommand \foo { } \foo`,
    String.raw`\typeout { \meaning \foo }`,
    String.raw`\tl_show:N \foo`,
    String.raw`\tl_set:NV \l_tmpa_tl \foo`,
    String.raw`\text_uppercase:n { \foo }`,
    String.raw`\regex_match:nnT { \u{foo} } { } { }`,
    String.raw`\regex_match:nnT { \ur{foo} } { } { }`,
    String.raw`\regex_replace_all:nnN { \A } { \u{foo} } \l_tmpa_tl`,
  ])("an undefined name is lacking in %s", (code) => {
    const { unsupported, terminal } = run(code);
    expect(unsupported).toEqual({ feature: "\\foo", line: 2 });
    expect(terminal.match(/^! .*/gm)).toEqual(["! The emulator lacks \\foo."]);
    expect(run(code, "expl3").status).not.toBe("unsupported");
  });

  test.each([
    [String.raw`\begin{align}`, "the environment align"],
    [String.raw`\stepcounter{parentequation}`, "\\c@parentequation"],
    ["α", "the character α"],
  ])("%s is lacking", (code, feature) => expect(run(code).unsupported?.feature).toBe(feature));

  test("the document's own names work, and any name can be a regex's subject", () => {
    const code = String.raw`\newcommand \a { x } \cs_new:cpn { b } { \a } \tl_clear_new:N \l_a_tl \cs_undefine:N \l_a_tl
      \ifx \l_a_tl \undefined \regex_match:nnT { \c{eqref} } { \eqref } { \typeout { \use:c { b } \a } } \fi`;
    expect(run(code.replaceAll("\\a", "\\mine").replaceAll("{ b }", "{ other }"))).toMatchObject({
      status: "success",
      terminal: "xx\n",
    });
  });
});
