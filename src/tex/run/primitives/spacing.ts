// Spacing between typeset text. Its size is read, and shows in nothing that the emulator prints.
import { nextUnexpandable } from "../../expand";
import { END_OF_INPUT, charOf, isDefinable } from "../../token";
import { Unsupported, primitive, type Binding, type Interpreter } from "../job";
import { scanInt, scanKeyword, scanOptionalSpace, scanRegisterNumber } from "../scan";

const LENGTH = /^[-+ ]*[\d.,]+ ?(pt|em|ex|cm|mm|in|bp|pc|sp|mu|fi)$/;
const MAX_LENGTH_CHARACTERS = 30;

function skipLength(tex: Interpreter): void {
  for (let text = ""; !LENGTH.test(text);) {
    const token = nextUnexpandable(tex);
    if (token === END_OF_INPUT || isDefinable(token) || text.length > MAX_LENGTH_CHARACTERS) {
      throw new Unsupported("lengths other than a number with a unit");
    }
    text += charOf(token);
    if (text.endsWith("fi")) while (scanKeyword(tex, "l"));
  }
  scanOptionalSpace(tex);
}

function skipGlue(tex: Interpreter): void {
  skipLength(tex);
  for (const keyword of ["plus", "minus"]) if (scanKeyword(tex, keyword)) skipLength(tex);
}

export function spacingBindings(): readonly Binding[] {
  return [
    primitive("hskip", {
      execute(tex) {
        skipGlue(tex);
        tex.job.page.add(" ");
      },
    }),
    primitive("kern", { execute: skipLength }),
    primitive("penalty", { execute: (tex) => void scanInt(tex) }),
    // No box is ever filled, so this only begins a paragraph.
    primitive("unhbox", {
      execute(tex) {
        scanRegisterNumber(tex);
        tex.job.page.add("");
      },
    }),
  ];
}
