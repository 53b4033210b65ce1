import { expect, it } from "vitest";
import { withTokenLists } from "../../src/testing/verify/texts";
import { featureFilter, featuresOf } from "../../src/testing/verify/features";

const matching = (regex, more) => ({ op: "match", regex, subject: "a", ...more });
const replacing = (replacement) => matching("a", { op: "replace_once", replacement });

it.each([
  [matching("a]"), ""],
  [matching("a\\*\\(\\\\K"), "escapes"],
  [matching("\\x61"), "escapes"],
  [matching("\\x{e9}"), "escapes non-ascii"],
  [matching("a|(b)"), "alternation groups"],
  [matching("(?:a)(?|b)+"), "quantifiers non-capturing-groups resetting-groups repeated-groups"],
  [matching("a{2,3}?"), "counted-quantifiers lazy-quantifiers"],
  [matching("a{1}"), "counted-quantifiers"],
  [matching("a{1,}"), "counted-quantifiers"],
  [matching("a{1}?"), "counted-quantifiers lazy-quantifiers"],
  [matching("[^a]"), "classes"],
  [matching("[a]"), "classes"],
  [matching("[.|(^$*?)]"), "classes"],
  [matching("\\D[[:alpha:]]"), "character-types classes posix-classes"],
  [matching("(?i)a"), "caseless"],
  [matching("a(?i)"), "caseless"],
  [matching("(?-i)a"), "caseless"],
  [matching("^\\b\\Ka"), "anchors word-boundaries reset-start"],
  [matching("\\cLa\\c{a*}"), "quantifiers catcode-tests cs-tests"],
  [matching("\\c{a|b}"), "alternation cs-tests"],
  [matching("\\c[^]a"), "catcode-tests"],
  [matching("a\\u{l_tmpa_tl}"), "variables"],
  [matching("\\u{t}", { tl: { t: "\\x" } }), "control-sequences variables"],
  [matching("\\ur{nope}(?i)"), "caseless variables latex-bugs"],
  [
    matching("a", { subject: "\\x{é}", catcodes: { "@": 11 } }),
    "control-sequences braces changed-catcodes non-ascii",
  ],
  [matching("\\ur{r}", { regexes: { r: "a*" } }), "quantifiers variables"],
  [{ op: "match_case", cases: [{ regex: "a" }, { regex: "b$" }], subject: "" }, "anchors"],
  [
    { op: "match_case", cases: [{ regex: "\\l_tmpa_regex" }], subject: "", regime: "expl3" },
    "variables regimes",
  ],
  [matching({ source: "a", regime: "expl3" }), "regimes"],
  [matching("a", { regime: "document" }), ""],
  [matching("a%"), "tex-notation"],
  [matching("^^61"), "tex-notation"],
  [matching("\\%"), "escapes"],
  [matching("b*"), "quantifiers empty-matches"],
  [matching("a*"), "quantifiers"],
  [matching("a*", { op: "count" }), "quantifiers empty-matches"],
  [matching("\\c{a(?:)}", { subject: "\\a" }), "non-capturing-groups control-sequences cs-tests"],
  [matching("a", { calls: true }), "inner-workings"],
  [matching("\\d", { form: "N", regexes: { d: "a" } }), "variables variable-functions"],
  [matching("[\\cLa-c]"), "classes catcode-tests latex-bugs"],
  [matching("[\\cLa-c]", { release: "2026-06-18" }), "classes catcode-tests"],
  [matching("\\cL[a-c]"), "classes catcode-tests"],
  [matching("a", { op: "peek_remove_once", subject: "a{b}" }), "braces latex-bugs"],
  [matching("a", { op: "peek_remove_once", subject: "ab{c}" }), "braces"],
  [replacing("\\0\\cLa"), "submatches replacement-catcodes"],
  [replacing("\\c{a}\\\\0"), "escapes replacement-names"],
  [matching("b", { op: "replace_once", replacement: "\\g{0}" }), "submatches"],
  [matching("a", { replacement: "\\0" }), ""],
  [{ op: "nonsense" }, ""],
])("%j has the features %j", (request, features) => {
  expect(featuresOf(request, { messages: [] }).join(" ")).toBe(features);
});

it("takes messages and breakdowns from the expected response", () => {
  expect(featuresOf(matching("a)"), { messages: [{}] })).toEqual(["messages"]);
  expect(featuresOf(matching("[\\cL", { subject: "{}" }), { derailed: "" }).join(" ")).toBe(
    "classes braces catcode-tests breakdowns latex-bugs",
  );
});

it.each([
  [{ feature: ["groups"] }, [false, true, true]],
  [{ feature: ["none"] }, [true, false, false]],
  [{ skipFeature: ["anchors"] }, [true, true, false]],
  [{ onlyFeatures: ["groups", "classes"] }, [true, true, false]],
  [{ onlyFeatures: ["none"] }, [true, false, false]],
])("filters by %j", (filters, passes) => {
  const cases = [[], ["groups"], ["groups", "anchors"]];
  expect(cases.map((features) => featureFilter(filters)(() => features))).toEqual(passes);
});

it("gives every text as tokens, under the request's catcodes", () => {
  const texts = {
    cases: [{ regex: "\\d", replacement: { str: "a" } }],
    unpaired: "b",
    subject: "@",
    tl: { x: "~" },
    regexes: { r: "" },
  };
  expect(
    withTokenLists({ op: "replace_case_all", regime: "expl3", catcodes: { "@": 11 }, ...texts }),
  ).toMatchObject({
    cases: [{ regex: ["C:d"], replacement: ["O:a"] }],
    unpaired: ["L:b"],
    subject: ["L:@"],
    tl: { x: ["S: "] },
    regexes: { r: [] },
  });
  expect(withTokenLists(matching("{"))).toBeUndefined();
});
