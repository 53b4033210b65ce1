import { describe, expect, it } from "vitest";
import { neededRelease } from "../../src/advice/source/check";
import { check } from "../../src/index";
// Each public name, under the first tag of l3kernel whose loaded code defines it. None has ever gone.
import firstReleases from "../fixtures/check/first-releases.json";

const r = String.raw;
const names = (code, release) => check(code, { release, engine: "pdftex" }).map(({ name }) => name);
const dayBefore = (date) => new Date(Date.parse(date) - 1).toISOString().slice(0, 10);
const NEW = r`\regex_if_match:nnTF {a} {#1} {} {}`;

it.each(Object.entries(firstReleases))("dates the names that came on %s", (date, list) => {
  // These were there, but called a name that was not.
  const all = list.split(" ").filter((name) => !/^tl_if_regex_match:.N/.test(name));
  const code = all.map((name) => r`\cs_show:N ${"\\"}${name}`).join("\n");
  const isFirst = date === Object.keys(firstReleases)[0];
  expect(names(code, date)).toEqual([]);
  expect(names(code, dayBefore(date))).toEqual(isFirst ? [] : all.map(() => "too-new"));
});

it.each([
  [r`\regex_show:n { a \ur{c_a_regex} }`, "2021-05-07"],
  [r`\regex_show:n { \u{l_a_tl}+ }`, "2021-05-07"],
  [r`\regex_show:n { \u{c_empty_str} }`, "2023-12-08"],
  [r`\regex_replace_all:nnN {a} { \c{emph} {\0} } #1`, "2021-05-07"],
  [r`\regex_replace_all:nnN {a} { $\0$ } #1`, "2021-05-07"],
  [r`\regex_replace_all:nnN {a} { \cL(ab) } #1`, "2017-05-13"],
  [r`\tl_if_regex_match:nNTF {#1} \c_a_regex {} {}`, "2026-01-19"],
  [r`\use:c { regex_log:n } {a}`, "2021-05-07"],
  [r`\prg_generate_conditional_variant:Nnn \regex_if_match:nn { Vn } { TF }`, "2025-05-19"],
])("%s needs %s", (code, date) => {
  expect([neededRelease(code).release, names(code, date), names(code, dayBefore(date))]).toEqual([
    date,
    [],
    ["too-new"],
  ]);
});

it("needs no release for what all have", () => {
  const code = r`\regex_replace_all:nnN { \u{l_a_tl} } { \c{emph} \cB\{ \0 \cE\} \& } #1 % ${NEW}`;
  expect([neededRelease(code), names(code, "2014-11-25")]).toEqual([undefined, []]);
});

describe("under an older release", () => {
  it.each([
    r`\cs_new_eq:NN \regex_if_match:nnTF \regex_match:nnTF ${NEW}`,
    r`\cs_gset_eq:cN { regex_if_match:nnTF } \regex_match:nnTF ${NEW}`,
    r`\prg_new_eq_conditional:NNn \regex_if_match:nn \regex_match:nn { T , TF } ${NEW}`,
    r`\prg_new_protected_conditional:Npnn \regex_if_match:nn #1#2 { TF } { } ${NEW}`,
    r`\cs_new:Npn \a { \regex_count:nVN {a} #1 #2 } \cs_generate_variant:Nn \regex_count:nnN { V , nV }`,
    r`\prg_generate_conditional_variant:Nnn \regex_match:nn { nV } { T , F } \regex_match:nVF {a} #1 {}`,
    r`\cs_if_exist:NTF \regex_if_match:nnTF { ${NEW} \tl_regex_replace_all:Nnn #1 {a} {b} } { }`,
    r`\cs_if_free:cTF { regex_if_match:nnTF } { } { ${NEW} }`,
    r`\ifdefined \regex_if_match:nnTF ${NEW} \fi`,
    r`\ifx \undefined \regex_if_match:nnTF \else ${NEW} \fi`,
    r`\ifcsname regex_if_match:nnTF\endcsname ${NEW} \fi`,
    r`\IfExplAtLeastTF { 2025-05-26 } { ${NEW} } { }`,
    r`\makeatletter \@ifpackagelater {expl3} {2025/06/01} { ${NEW} } { }`,
  ])("%s provides for itself", (code) => {
    expect([names(code, "2023-01-16"), neededRelease(code)]).toEqual([[], undefined]);
  });

  it.each([
    r`${NEW} \cs_if_exist:NT \regex_if_match:nnTF { }`,
    r`${NEW} \cs_new_eq:NN \regex_if_match:nnTF \regex_match:nnTF`,
    r`\cs_if_exist:NTF \regex_if_match:nnTF { } { ${NEW} }`,
    r`\cs_if_exist:NT \peek_regex:nTF { ${NEW} }`,
    r`\cs_if_exist:NF \regex_if_match:nnT { \cs_new_eq:NN \regex_if_match:nnT \regex_match:nnT } ${NEW}`,
    r`\cs_new_eq:NN \my_match:nnTF \regex_if_match:nnTF`,
    r`\IfExplAtLeastTF { 2024-01-04 } { ${NEW} } { }`,
    r`\IfPackageAtLeastTF {xcolor} { 2026-01-01 } { ${NEW} } { }`,
  ])("%s does not", (code) => expect(names(code, "2023-01-16")).toEqual(["too-new"]));

  it("a file that refuses it has no fault, and still needs the newer", () => {
    const code = r`\IfExplAtLeastF { 2025-06-01 } { \msg_critical:nn {a} {b} } ${NEW}`;
    expect([names(code, "2023-01-16"), neededRelease(code).release]).toEqual([[], "2025-05-19"]);
  });
});

it("holds only a release to the variants that none has", () => {
  const code = r`\int_set_regex_count:cNn {l_a_int} \c_a_regex {#1}`;
  expect([names(code), names(code, "2026-06-18")]).toEqual([[], ["undefined-function"]]);
});

it.each([
  ["2017-05-19", []],
  ["2018-12-12", ["warning"]],
  ["2019-01-01", ["error"]],
])("loading the package under %s gives %j", (release, severities) => {
  expect(check(r`\usepackage{l3regex}`, { release }).map(({ severity }) => severity)).toEqual(severities);
});
