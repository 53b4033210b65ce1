import { expect, it } from "vitest";
import { normalizeTlg } from "../../src/script/tlg";

// The second list is what l3build's own function of March 2026 makes of the first.
const LOG = [
  "(/a/b.tex",
  "x 2024-01-04 v1.2.3 and v1.2a, v3.0.1-beta+x",
  "Overfull \\hbox at lines 3--4",
  "x.lua:12: boom",
  "(b.aux)",
  " (./b.aux)",
  "  (b.aux) )",
  "(/usr/x/b.aux) <C:/x/y/z.pdf> {/a/b/c.enc} from /a/b/c.lua",
  "(LaTeX)   12.",
  "\\c@x=\\count123",
  "\\a=\\marks1",
  "> \\box12=",
  "\\openout1 = `b.aux'.",
  " (t1cmr.fd",
  "File: x",
  ")",
  "l.12 foo on input line 5.",
  " [1",
  "Lua function x = 12)",
  "<2024-01-04> v1.2",
  "\\csname\\endcsname x\té",
  "OMIT",
  "hid",
  ")TIMO",
  "shown",
  "Here is how much of TeX's memory you used:",
  "hid",
];
const TLG = [
  "(../b.tex",
  "x ....-..-.. v... and v..., v...",
  "Overfull \\hbox at lines ...",
  "x.lua:...: boom",
  "(b.aux)",
  "(b.aux)",
  "(b.aux) )",
  "(../b.aux) <../z.pdf>  from ../c.lua",
  "(LaTeX)   ....",
  "\\c@x=\\count...",
  "\\a=\\marks...",
  "> \\box...=",
  "l. ...foo on input line ....",
  "[1",
  "Lua function x = ...)",
  "<2024-01-04> v1.2",
  "\\csname\\endcsnamex^^I^^c3^^a9",
  "shown",
];

it("normalises a log as l3build does", () => {
  expect(normalizeTlg(["START-TEST-LOG", ...LOG, ""].join("\n")).split("\n")).toEqual([...TLG, ""]);
});
