// Boxes and `\halign`, as far as l3build tests need them to run code in a cell. A cell ends when its `&` or `\cr`
// is executed, where TeX ends it as soon as that is read, so a document does not get these commands.
import { command, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { declare } from "../expl3/variables";
import { splitAt, trimSpaces } from "../../expl3/tl";
import { meaningOf, type Primitive } from "../../tex/meaning";
import { beginGroup, endGroup } from "../../tex/run/groups";
import { Unsupported, primitive } from "../../tex/run/job";
import { executeTokens } from "../../tex/run/main-control";
import { nextNonBlank } from "../../tex/run/scan";
import {
  Catcode,
  END_OF_INPUT,
  SPACE,
  braceStep,
  braced,
  charToken,
  codeOf,
  type Token,
  type Tokens,
} from "../../tex/token";

const TAB = charToken(codeOf("&"), Catcode.alignment);
const CELL = charToken(codeOf("#"), Catcode.parameter);

const CR: Primitive<Expl3Interpreter> = {
  kind: "primitive",
  name: "cr",
  execute: (tex) => tex.input.push([tex.cs("end of row")]),
};

/** For each column, what comes before and after its cells. */
function readTemplates(tex: Expl3Interpreter): Tokens[][] {
  const preamble: Token[] = [];
  if (braceStep(nextNonBlank(tex)) <= 0) throw new Unsupported("an alignment of a given size");
  for (let token = tex.input.next(); meaningOf(tex, token) !== CR; token = tex.input.next()) {
    if (token === END_OF_INPUT) throw new Unsupported("an alignment without \\cr");
    preamble.push(token);
  }
  return splitAt(preamble, [TAB]).map((template) => splitAt(trimSpaces(template), [CELL]));
}

function align(tex: Expl3Interpreter): void {
  const templates = readTemplates(tex);
  const define = (name: string, execute: () => void): Token => {
    tex.meanings.set(tex.cs(name), { kind: "primitive", name, execute });
    return tex.cs(name);
  };
  const beginCell = (column: number): void => {
    const [before, after] = templates[column] ?? [];
    if (after === undefined) throw new Unsupported("a cell without a template");
    const endCell = (next: () => void) => (): void => {
      const end = define("end of template", () => {
        endGroup(tex, "simple", end);
        next();
      });
      tex.input.push([...after, end]);
    };
    beginGroup(tex, "simple");
    tex.job.endCell.set(endCell(() => beginCell(column + 1)));
    define("end of row", endCell(beginRow));
    tex.input.push(before);
  };
  const beginRow = (): void => {
    let token = tex.input.next();
    while (token === SPACE) token = tex.input.next();
    tex.input.back(token);
    if (braceStep(token) >= 0) beginCell(0);
  };
  beginGroup(tex, "simple");
  beginRow();
}

export function alignmentBindings(): readonly Expl3Binding[] {
  return [
    ...["cr", "tex_cr:D"].map((name) => ({ name, meaning: () => CR })),
    ...["halign", "tex_halign:D", "valign", "tex_valign:D"].map((name) =>
      primitive(name, { execute: align }),
    ),
    command("box_new:N", (tex, box) => declare(tex, box, { kind: "primitive", name: "box" })),
    ...["hbox_set:Nn", "vbox_set:Nn"].map((name) =>
      command(name as ":Nn", (tex, _, code) =>
        tex.job.page.discarding(() => executeTokens(tex, braced(code))),
      ),
    ),
  ];
}
