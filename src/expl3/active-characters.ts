import { readArgument } from "../tex/expand";
import type { Machine } from "../tex/machine";
import type { Meaning, Primitive } from "../tex/meaning";
import { detokenize } from "../tex/print";
import { missingEndCsname } from "../tex/tex-errors";
import { codeOf, stringTokens } from "../tex/token";

/** The lead byte of a UTF-8 sequence, as it acts in `\csname`: it turns itself and its arguments into a string. */
function utf8LeadByte(followers: number): Primitive {
  return {
    kind: "primitive",
    name: "UTFviii@octets",
    standsForMacro: true,
    protected: true,
    expand(tex, lead) {
      const tokens = [lead];
      for (let count = 0; count < followers; count++) tokens.push(...readArgument(tex, lead));
      tex.input.push(stringTokens(detokenize(tex, tokens)));
    },
  };
}

const LEAD_BYTES = [utf8LeadByte(1), utf8LeadByte(2), utf8LeadByte(3)];
/** Any other byte beyond ASCII raises LaTeX's error for bad UTF-8, whose commands cannot be part of a name. */
const INVALID_BYTE: Primitive = {
  kind: "primitive",
  name: "UTFviii@invalid@err",
  standsForMacro: true,
  protected: true,
  expand: (tex) => tex.error(missingEndCsname("a part of a UTF-8 character")),
};
const TIE: Primitive = { kind: "primitive", name: "nobreakspace" };

/** The meanings that LaTeX gives to active characters, as far as the name of a control sequence can tell. */
export function activeCharacterMeaning(tex: Machine, code: number): Meaning | undefined {
  if (code === codeOf("~")) return TIE;
  if (tex.engine.unicode || code < 0x80) return undefined;
  if (code < 0xc2 || code > 0xf4) return INVALID_BYTE;
  return LEAD_BYTES[code >= 0xf0 ? 2 : code >= 0xe0 ? 1 : 0];
}
