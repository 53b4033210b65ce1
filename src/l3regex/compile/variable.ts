// `\u{…}`, which matches the tokens of a variable, and `\ur{…}`, which inserts a compiled regex.
import * as group from "../../expl3/group";
import { msgError, msgExpandableError } from "../../expl3/msg";
import { csToStr, strCodes, toStr } from "../../expl3/str";
import { valueOf } from "../../expl3/tl";
import * as tlAnalysis from "../../expl3/tl-analysis";
import { Derailment } from "../../tex/errors";
import { checkHardLimit } from "../../tex/limits";
import { tokenToString } from "../../tex/print";
import { CONTROL_SEQUENCE, type Token, type Tokens } from "../../tex/token";
import { groupCapturing, groupResetting } from "../build/group";
import type { RegexMachine } from "../machine";
import { macro, redefine, type Body } from "../macro";
import { ONCE, type Element, type Group, type Item, type Regex } from "../regex";
import { readRegex } from "../regex-variable";
import { compileSpecial } from "./compile";
import { OPEN_BRANCH, put } from "./fragments";
import { Mode, ifInClassOrCatcode } from "./mode";
import { compileIfQuantifier, compileQuantifier } from "./quantifier";
import { compileRaw, compileRawError } from "./raw";

type End = Body<[variable: Token], void>;

export const compileU = macro("__regex_compile_/u:", (r): void => {
  if (ifInClassOrCatcode(r)) compileRawError(r, "u");
  else uBrace(r, r.stream.value.accept(compileRaw, "r") ? urEnd : uEnd);
});

export const uBrace = macro("__regex_compile_u_brace:NNN", (r, end: End): void => {
  const stream = r.stream.value;
  if (stream.accept(compileSpecial, "{")) return end(r, r.cs(uLoop(r)));
  msgError(r, r.messages.uMissingLbrace());
  stream.putBack(compileRaw, end === urEnd ? "ur" : "u");
});

/** Reads the variable's name. An escaped letter or digit ends it too early. */
export const uLoop = macro("__regex_compile_u_loop:NN", (r): string => {
  const stream = r.stream.value;
  let name = "";
  while (!stream.accept(compileSpecial, "}")) {
    const { reader } = stream.peek();
    if (reader !== compileRaw && reader !== compileSpecial) {
      msgError(r, r.messages.uMissingRbrace());
      break;
    }
    if (stream.accept(compileSpecial, "{")) msgExpandableError(r, r.messages.cuLbrace("u"));
    else name += stream.next().char;
  }
  return name;
});

/** Expands the variable while its groups stand for groups that do not capture. */
export const urEnd = macro("__regex_compile_ur_end:", (r, variable: Token): void => {
  const meaning = r.meanings.get(variable);
  const tokens = meaning?.kind === "macro" ? meaning.body : [];
  checkHardLimit("tokens", (r.addedSize += tokens.length));
  const regex = readRegex(r, tokens);
  if (regex === undefined) {
    throw new Derailment(
      "Use of \\__regex_compile_ur_aux:w doesn't match its definition.",
      `\\ur needs a regex variable, and ${tokenToString(r, variable)} is not one.`,
    );
  }
  group.begin(r);
  redefine(r, groupCapturing, withoutCapture);
  redefine(r, groupResetting, withoutCapture);
  const expanded = expandRegex(r, regex);
  group.end(r);
  compileUr(r, expanded);
});

/** Changes the copy that `expandElement` has made. */
function withoutCapture(_: RegexMachine, copy: Group): void {
  Object.assign(copy, { type: "noCapture" });
}

function expandRegex(r: RegexMachine, regex: Regex): Regex {
  return regex.map((branch) => branch.map((element) => expandElement(r, element)));
}

/** The copy has no span, which would be one of another text. */
function expandElement(r: RegexMachine, element: Element): Element {
  const copy = { ...element, span: undefined };
  if (copy.kind === "class") return { ...copy, items: copy.items.map((item) => expandItem(r, item)) };
  if (copy.kind !== "group") return copy;
  if (copy.type !== "noCapture") (copy.type === "capturing" ? groupCapturing : groupResetting)(r, copy);
  return { ...copy, regex: expandRegex(r, copy.regex) };
}

function expandItem(r: RegexMachine, item: Item): Item {
  if (item.kind === "cs") return { ...item, regex: expandRegex(r, item.regex) };
  return "items" in item ? { ...item, items: item.items.map((inner) => expandItem(r, inner)) } : item;
}

/** Alternatives or a quantifier need a group. Anything else is spliced in. */
export const compileUr = macro("__regex_compile_ur:n", (r, branches: Regex): void => {
  if (branches.length === 1 && !compileIfQuantifier(r))
    return put(r, { kind: "elements", elements: branches[0] });
  put(r, { kind: "openGroup", type: "noCapture" });
  put(r, { kind: "branches", branches });
  compileQuantifier(r);
});

export const uEnd = macro("__regex_compile_u_end:", (r, variable: Token): void => {
  if (!compileIfQuantifier(r)) return uPayload(r, variable);
  put(r, { kind: "openGroup", type: "noCapture" });
  put(r, OPEN_BRANCH);
  uPayload(r, variable);
  compileQuantifier(r);
});

export const uPayload = macro("__regex_compile_u_payload:", (r, variable: Token): void => {
  const value = valueOf(r, variable);
  checkHardLimit("regex characters", (r.addedSize += value.length));
  if (r.mode.value === Mode.outer) uNotCs(r, value);
  else uInCs(r, value);
});

function classOf(item: Item): Element {
  return { kind: "class", positive: true, items: [item], quantifier: ONCE };
}

/** In a name, the value counts as a string. */
export const uInCs = macro("__regex_compile_u_in_cs:", (r, value: Tokens): void => {
  const elements = strCodes(toStr(r, value)).map((code) => classOf({ kind: "equal", caseless: false, code }));
  put(r, { kind: "elements", elements });
});

/** Elsewhere each token must match exactly, catcode included. */
export const uNotCs = macro("__regex_compile_u_not_cs:", (r, value: Tokens): void => {
  const elements: Element[] = [];
  tlAnalysis.mapInline(r, value, (token, code, catcode) => {
    const item: Item =
      catcode === CONTROL_SEQUENCE
        ? { kind: "exactCs", names: [csToStr(r, token)], otherSpaces: false }
        : { kind: "exact", catcode, code };
    elements.push(classOf(item));
  });
  put(r, { kind: "elements", elements });
});
