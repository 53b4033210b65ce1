// Generated requests with long subjects, and their outcomes with the memo and without.
import fc from "fast-check";
import { prepare } from "../../src/protocol/machines";
import { errorResponse, perform } from "../../src/protocol/respond";
import { generate } from "../../src/testing/fuzz/generate";

const r = String.raw;
const OPS = ["match", "count", "extract_once", "extract_all", "split", "replace_once", "replace_all"];
const CASE_OPS = ["match_case", "replace_case_once", "replace_case_all"];
const BATCH = 500;

const ATOMS = r`a a b b ab aba abab c . \w \W \S [^a] \d \cB. \cE. \cC. \c{x|y} \c{x+y?} [a\c{.y}] (?i)A \u{l_a_tl}`;
const ASSERTIONS = r`\K \K \G \b \B ^ $ ()`;
const QUANTIFIERS = ["", "", "", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{3,}"];
const REPLACEMENTS = r`x \0 <\1|\0> \2\1 \c{x}{\0} \cB\{ \cE\}\0\cB\{ \c{\1} \u{l_a_tl} \g{}a \cX`;
const SUBJECT_PIECES = r`a a a b b b ab abab c A 1 - {} {a} {b{}} \x \y \xxy é ~`;
const oneOf = (list) => fc.constantFrom(...list.split(" "));
const joined = (item, maxLength, separator = "", minLength = 0) =>
  fc.array(item, { minLength, maxLength, size: "max" }).map((items) => items.join(separator));

function regexOfDepth(depth) {
  const group =
    depth > 0 && fc.tuple(oneOf("( ( (?: (?|"), regexOfDepth(depth - 1)).map((parts) => `${parts.join("")})`);
  const atom = group ? fc.oneof(oneOf(ATOMS), oneOf(ATOMS), group) : oneOf(ATOMS);
  const repeated = fc.tuple(atom, fc.constantFrom(...QUANTIFIERS)).map((parts) => parts.join(" "));
  const branch = joined(fc.oneof(repeated, repeated, repeated, oneOf(ASSERTIONS)), 4, " ");
  return fc.oneof(branch, branch, joined(branch, 3, "|", 1));
}

const regex = regexOfDepth(2);
const replacement = oneOf(REPLACEMENTS);
const subjects = fc.array(joined(fc.oneof(oneOf(SUBJECT_PIECES), fc.constant(" ")), 40, "%\n"), {
  minLength: 3,
  maxLength: 3,
});
const common = { engine: fc.constantFrom("pdftex", "xetex"), tl: fc.constant({ l_a_tl: "ab" }) };
const request = fc.oneof(
  { weight: 3, arbitrary: fc.record({ ...common, op: fc.constantFrom(...OPS), regex, replacement }) },
  fc.record({
    ...common,
    op: fc.constantFrom(...CASE_OPS),
    cases: fc.array(fc.record({ regex, replacement }), { maxLength: 3 }),
  }),
);

/** The smaller caps fill up in the middle of a subject, or before the first step. */
const settings = fc.record({
  cap: fc.oneof(fc.constant(2 ** 21), fc.integer({ min: 3000, max: 12_000 })),
  threshold: fc.constantFrom(0, 0, 40),
});

/** Each has a request, the subjects that it is run on one after the other, and the memo's settings. */
export function* trials(count, seed) {
  for (let made = 0; made < count; made += BATCH) {
    const numRuns = Math.min(BATCH, count - made);
    const sampled = fc.sample(fc.record({ request, subjects, settings }), { seed: seed + made, numRuns });
    const campaign = {
      count: numRuns >> 2,
      seed: seed + made,
      engines: ["pdftex", "luatex"],
      ops: [...OPS, ...CASE_OPS],
    };
    // A quarter take the fuzzer's requests, whose syntax is wider and often faulty.
    [...generate(campaign)].flat().forEach((wide, index) => {
      const { subject } = wide;
      const longer =
        typeof subject === "string" || Array.isArray(subject) ? subject.concat(subject, subject) : subject;
      sampled[index] = { ...sampled[index], request: wide, subjects: [subject, longer, subject] };
    });
    yield* sampled;
  }
}

function orError(body) {
  try {
    return body();
  } catch (error) {
    return errorResponse(error);
  }
}

export function outcomes({ request, subjects }, options) {
  return orError(() => {
    const { tex } = prepare({ ...request, ...options });
    return subjects.map((subject) =>
      orError(() => {
        const [{ messages, positions }, fields] = perform(tex, { ...request, subject });
        return { ...fields, messages, positions };
      }),
    );
  });
}
