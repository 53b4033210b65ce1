// Has the installed LaTeX print its registers around some of its macros, and compares them with the snapshots.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { History, record } from "../../src";
import { hasLatex } from "../latex/installed";
import { temporaryFolder } from "../support/cli";

const r = String.raw;
const CELLS = 60;

/** Each as the request and the call. */
const CALLS = [
  [
    { op: "extract_all", regex: "(a+)(b|c)?", subject: "xaabac" },
    r`\regex_extract_all:nnN {REGEX} {SUBJECT} \l_tmpa_seq`,
  ],
  [
    { op: "extract_all", regex: r`a*?\b|(xy){2}`, subject: "a-xyxy" },
    r`\regex_extract_all:nnN {REGEX} {SUBJECT} \l_tmpa_seq`,
  ],
  [
    { op: "extract_once", regex: "(?|(a)|b(c)){0}(a|)*$", subject: "baa" },
    r`\regex_extract_once:nnN {REGEX} {SUBJECT} \l_tmpa_seq`,
  ],
  [{ op: "split", regex: "(,)|x*", subject: "a,xb" }, r`\regex_split:nnN {REGEX} {SUBJECT} \l_tmpa_seq`],
  [
    { op: "count", regex: r`\cB.\K(\d{1,2})`, subject: "{12}{3}" },
    r`\regex_count:nnN {REGEX} {SUBJECT} \l_tmpa_int`,
  ],
  [{ op: "match", regex: r`a\S`, subject: "ba" }, r`\regex_match:nnT {REGEX} {SUBJECT} {}`],
  [
    { op: "extract_all", regex: r`(\c{a*|b.})+`, subject: r`1\aa\bc\d` },
    r`\regex_extract_all:nnN {REGEX} {SUBJECT} \l_tmpa_seq`,
  ],
  [{ op: "peek", regex: "a+b?", subject: "aac" }, r`\peek_regex:nT {REGEX} {} SUBJECT`],
  [
    {
      op: "replace_case_all",
      cases: [
        { regex: "a(b)", replacement: "x" },
        { regex: "c", replacement: "y" },
      ],
      subject: "cabd",
    },
    r`\tl_set:Nn \l_tmpa_tl {SUBJECT} \regex_replace_case_all:nN { {a(b)} {x} {c} {y} } \l_tmpa_tl`,
  ],
].map(([request, call]) => ({
  history: new History(record(request)),
  call: call.replace("REGEX", () => request.regex).replace("SUBJECT", request.subject),
}));

/** The macros after which LaTeX prints, with their parameters and the events that they stand for. */
const HOOKS = [
  ["build_new_state:", "", ({ macro }) => macro === r`\__regex_build_new_state:`],
  [
    "action_cost:n",
    "#1",
    ({ macro, text }) => macro === r`\__regex_action_cost:n` || /skips|is queued/.test(text),
  ],
  ["action_submatch:nN", "#1#2", ({ macro }) => macro === r`\__regex_action_submatch:nN`],
  ["extract:", "", ({ macro }) => macro === r`\__regex_extract:`],
  ["query_set:n", "#1", ({ macro }) => macro === r`\__regex_query_set:n`],
];

/** LaTeX wraps the token in what protects it from expansion. */
const NOT_COMPARED = "l__regex_curr_token_tl";

function snapshotsOf(history) {
  const { events } = history.recording;
  return events.flatMap((event, index) => (HOOKS.some(([, , hits]) => hits(event)) ? history.at(index) : []));
}

function texValue(name) {
  if (name.endsWith("_int")) return r`\int_use:N ${"\\"}${name}`;
  if (name.endsWith("_bool")) return r`\bool_if:NTF ${"\\"}${name} {true} {false}`;
  if (!name.endsWith("_intarray")) return r`\tl_to_str:N ${"\\"}${name}`;
  return r`\__kernel_intarray_range_to_clist:Nnn ${"\\"}${name} {1} {${CELLS}}`;
}

function documentFor(names) {
  const hooks = HOOKS.map(
    ([name, parameters]) => r`\cs_set_eq:cN {old_${name}} \__regex_${name}
      \cs_set_protected:Npn \__regex_${name} ${parameters} { \use:c {old_${name}} ${parameters.replace(/#\d/g, "{$&}")} \dump: }`,
  );
  const clear = names
    .filter((name) => name.endsWith("_intarray"))
    .map((name) => `\\intarray_gzero:N \\${name}`);
  return r`\documentclass{article}\begin{document}\ExplSyntaxOn
    \iow_new:N \g_out_iow \iow_open:Nn \g_out_iow {registers.txt}
    \cs_set_protected:Npn \dump: { \iow_now:Nx \g_out_iow { ${names.map(texValue).join("|")} } }
    ${hooks.join("\n")}
    ${CALLS.map(({ call }) => `${clear.join(" ")} ${call}`).join("\n")}
    \end{document}`;
}

test.skipIf(!hasLatex)("the registers and intarrays of the snapshots hold what LaTeX's do", () => {
  const snapshots = CALLS.flatMap(({ history, call }) =>
    snapshotsOf(history).map((each) => ({ ...each, call })),
  );
  const all = snapshots.flatMap(({ registers, intarrays }) => Object.keys({ ...registers, ...intarrays }));
  const names = [...new Set(all)].filter((name) => name !== NOT_COMPARED);
  const cwd = temporaryFolder({ "dump.tex": documentFor(names) });
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "-draftmode", "dump.tex"], {
    cwd,
    input: "",
  });
  expect(status, String(stdout)).toBe(0);
  const lines = readFileSync(join(cwd, "registers.txt"), "utf8").trim().split("\n");
  expect(lines).toHaveLength(snapshots.length);
  const differences = snapshots.flatMap(({ registers, intarrays, call }, index) => {
    const values = lines[index].split("|");
    return names.flatMap((name, column) => {
      const cells =
        intarrays[name] && Array.from({ length: CELLS }, (_, cell) => intarrays[name][cell + 1] ?? 0);
      const [ours, latex] = [cells ?? registers[name], values[column]];
      return ours === undefined || String(ours) === latex
        ? []
        : `${call} #${index} ${name}: ${ours}, not ${latex}`;
    });
  });
  expect(differences).toEqual([]);
});
