import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { UsageError } from "../../src";
import { MACRO_NAMES } from "../../src/debugger/recording/macros/names";
import { PORT_MAP, listingOf } from "../../src/debugger/recording/source/port-map";
import { Original } from "../../src/debugger/recording/source/original";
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
  for (const macro of MACRO_NAMES) {
    const { port } = listingOf(macro, (file) => readFileSync(file, "utf8"));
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
  const list = (...settings) => listLines(r`\__regex_store_state:n`, ...settings).join("\n");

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
    expect(listLines(r`\__regex_match:n`, original).at(-1)).toContain("does not define it");
  });
});
