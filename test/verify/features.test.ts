import { expect, it } from "vitest";
import { withTokenLists } from "../../src/testing/verify/texts";
import { featureFilter, featuresOf } from "../../src/testing/verify/features";

const matching = (regex, more) => ({ op: "match", regex, subject: "a", ...more });
const replacing = (replacement) => matching("a", { op: "replace_once", replacement });

it.each([
  [matching("a\\*\\(\\\\K"), ""],
  [matching("a|(b)"), "alternation groups"],
  [matching("(?:a)(?|b)+"), "non-capturing-groups resetting-groups quantifiers"],
  [matching("a{2,3}?"), "counted-quantifiers lazy-quantifiers"],
  [matching("[^a]"), "classes"],
  [matching("\\D[[:alpha:]]"), "character-types posix-classes"],
  [matching("(?i)a"), "caseless"],
  [matching("^\\b\\K"), "anchors word-boundaries reset-start"],
  [matching("\\cLa\\c{a*}"), "quantifiers catcode-tests cs-tests"],
  [matching("\\u{l_tmpa_tl}"), "variables"],
  [
    matching("a", { subject: "\\x{é}", catcodes: { "@": 11 } }),
    "braces control-sequences non-ascii changed-catcodes",
  ],
  [matching("\\ur{r}", { regexes: { r: "a*" } }), "quantifiers variables"],
  [{ op: "match_case", cases: [{ regex: "a" }, { regex: "b$" }], subject: "" }, "anchors"],
  [replacing("\\0\\cLa"), "submatches replacement-catcodes"],
  [replacing("\\c{a}\\\\0"), "replacement-names"],
  [{ op: "nonsense" }, ""],
])("%j has the features %j", (request, features) => {
  expect(featuresOf(request, { messages: [] }).join(" ")).toBe(features);
});

it("takes messages and breakdowns from the expected response", () => {
  expect(featuresOf(matching("a)"), { messages: [{}] })).toEqual(["messages"]);
  expect(featuresOf(matching("[\\cL", { subject: "{}" }), { derailed: "" })).toEqual([
    "braces",
    "breakdowns",
  ]);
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
    subject: "@",
    tl: { x: "~" },
    regexes: { r: "" },
  };
  expect(
    withTokenLists({ op: "replace_case_all", regime: "expl3", catcodes: { "@": 11 }, ...texts }),
  ).toMatchObject({
    cases: [{ regex: ["C:d"], replacement: ["O:a"] }],
    subject: ["L:@"],
    tl: { x: ["S: "] },
    regexes: { r: [] },
  });
  expect(withTokenLists(matching("{"))).toBeUndefined();
});
