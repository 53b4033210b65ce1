import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { UsageError } from "../../src";
import { MACRO_NAMES } from "../../src/debugger/recording/macros/names";
import { PORT_MAP } from "../../src/debugger/recording/source/port-map";
import { Original } from "../../src/debugger/recording/source/original";
import { Port } from "../../src/debugger/recording/source/port";
import { siteOfName } from "../../src/debugger/recording/source/site";
import { installedOriginal, listLines } from "../../src/debugger/terminal/list";

const r = String.raw;

/** Made up, in the layout of the original. */
const DTX = r`% \date{Released 2001-02-03}
%<@@=regex>
% \cs_new:Npn \@@_store_state:n #1 { commented }
\cs_new_protected:Npn \@@_show:N #1
  {
    \cs_set:Npn \@@_store_state:n ##1 { inner }
  }
\cs_new_protected:Npn \@@_store_state:n #1
  {
    first
  }
%    \end{macrocode}
\prg_new_conditional:Npnn \@@_char_if_special:N #1 { TF } { second }
\cs_new:cpn { @@_compile_ \c_left_brace_str : } { third }
\cs_new:Npn \@@_toks_put_left:Nx { fourth }
\cs_set:Npn \@@_tmp:w #1
  {
    \cs_new:cpn { @@_compile_/#1: } { fifth }
  }
\@@_tmp:w d
`;
const original = new Original("my.dtx", DTX);

test("each macro of the port is listed as whole statements that declare a macro", () => {
  const source = new Port((file) => readFileSync(file, "utf8"));
  for (const macro of MACRO_NAMES) {
    const port = source.declarationOf(macro);
    const text = port.flatMap(({ lines }) => lines).join("\n");
    expect(text, macro).toMatch(/\bmacro[(<]/);
    for (const { lines } of port) expect(lines.at(-1), macro).toMatch(/[;}]$/);
    if (/macro\(\s*"/.test(text) && port.length === 1 && !/[\\~]/.test(macro.slice(1)))
      expect(text).toContain(macro.slice(1));
  }
});

describe.each([DTX, DTX.replaceAll("\n", "\r\n"), DTX.replace(/^%.*/gm, "").replaceAll("@@", "__regex")])(
  "the user's original %#",
  (text) => {
    test.each([
      [r`\__regex_store_state:n`, 8, 4],
      [r`\__regex_char_if_special:NTF`, 13, 1],
      [r`\__regex_compile_{:`, 14, 1],
      [r`\__regex_toks_put_left:Ne`, 15, 1],
      [r`\__regex_compile_/d:`, 16, 5],
      [r`\__regex_compile_/h:`, undefined, undefined],
    ])("%s", (macro, line, length) => {
      const found = new Original("file", text).definitionOf(macro);
      expect([found?.line, found?.lines.length]).toEqual([line, length]);
    });
  },
);

describe("a made-up original with commentary", () => {
  const commented = new Original(
    "made-up.dtx",
    r`%<@@=regex>
% \begin{macro}[EXP]
%   {\@@_branch:n, \@@_other:}
%   Feeds |#1| to \cs[no-index]{@@_llama:n}, an \textsc{abc} of
%   \enquote{\meta{things}}~\ldots{} ^^A hidden
%   \begin{itemize}
%     \item \verb+{+ or \texttt{\{}, $a\leq b$
%   \end{itemize}
%    \begin{macrocode}
\cs_new:Npn \@@_branch:n #1
  {
    \if_meaning:w #1 \@@_build_new_state: \fi: % \@@_build_new_state:
    \@@_build_new_state:
    \@@_build_new_state:
    \use:c { @@_compile_#1: }
    \cs_set:Npn \@@_item_equal:n ##1
      { \@@_show_one:n }
  }
%    \end{macrocode}
% \end{macro}
\cs_new:Npn \@@_extract: { }
`,
  );
  const branch = siteOfName(r`\__regex_branch:n`);
  const [inner, other] = [r`\__regex_build_new_state:`, r`\__regex_item_equal:n`];

  test("gives the prose above a macro as text", () => {
    const [first, second] = [branch.macro, r`\__regex_extract:`].map((macro) =>
      commented.commentaryOn(commented.definitionOf(macro)),
    );
    expect(first).toEqual([r`Feeds ‘#1’ to ‘\@@_llama:n’, an ABC of “⟨things⟩” …`, "• ‘{’ or ‘{’, a≤ b"]);
    expect(second).toEqual([]);
    expect(listLines(branch, commented).join("\n")).toMatch(/Feeds[^]*made-up.dtx:10/);
  });

  test.each([
    ["both candidates, but no comparison or comment", { inner, siblings: [0, 0] }, ["?13", "?14"]],
    ["the second of two calls", { inner, siblings: [1, 0] }, [">14"]],
    ["no choice among another number of places", { inner, original: { choice: [0, 3] } }, ["?13", "?14"]],
    ["a name that is put together", { inner: r`\__regex_compile_(:` }, [">15"]],
    ["nothing for a macro that it does not call", { inner: r`\__regex_compile_raw:N` }, []],
    ["nothing for one that it only defines", { inner: other }, []],
    [
      "a line of the new definition",
      { macro: other, meaning: other, definer: branch.macro, inner: r`\__regex_show_one:n` },
      [">17"],
    ],
    ["nothing where another release's code runs", { inner, release: "2015-07-14" }, []],
    ["its head on entering", { edge: "start" }, [">10"]],
  ])("marks %s", (_, site, marks) => {
    const lines = listLines({ ...branch, ...site }, commented);
    const theirs = lines.slice(lines.findIndex((line) => line.startsWith("made-up.dtx")));
    expect(theirs.flatMap((line) => /^([>?]) +(\d+)/.exec(line)?.slice(1).join("") ?? [])).toEqual(marks);
  });
});

test("another file is refused", () => {
  expect(() => new Original("notes.tex", r`\cs_new:Npn \my_macro: { }`)).toThrow(UsageError);
});

const installed = installedOriginal();

test.skipIf(!installed)(
  "the installed expl3-code.tex has nearly all the macros, whatever its release",
  () => {
    expect([...PORT_MAP.keys()].filter((macro) => !installed.definitionOf(macro)).length).toBeLessThan(
      PORT_MAP.size / 10,
    );
  },
);

describe("list", () => {
  const list = (...settings) => listLines(siteOfName(r`\__regex_store_state:n`), ...settings).join("\n");

  test("links to the line, and says how to get the original", () => {
    expect(list(undefined)).toMatch(
      /2024-01-04\/l3kernel\/l3regex.dtx#L5586\n[^]*storeState[^]*--source FILE/,
    );
  });

  test("puts the original beside the port where there is room, and else below", () => {
    expect(list(original, 200)).toMatch(/actions.ts:\d+ +\| my.dtx:8 \(l3kernel 2001-02-03\)/);
    expect(list(original, 80)).toMatch(/}\);\nmy.dtx:8/);
  });

  test("says when the release lacks the macro", () => {
    expect(listLines(siteOfName(r`\__regex_match:n`), original).at(-1)).toContain("does not define it");
  });
});
