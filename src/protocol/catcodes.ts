import type { Request } from "./schema";
import { EXPL3_CATCODES, documentCatcode } from "../tex/catcodes";
import type { Engine } from "../tex/engine";

export type CatcodeFields = Pick<Request, "regime" | "catcodes">;

const EXPL3 = new Map(EXPL3_CATCODES);

/** The regime that is nearer to these catcodes, and the changes to it. */
export function catcodeFields(engine: Engine, catcodes: readonly (readonly number[])[]): CatcodeFields {
  const [fromDocument, fromExpl3] = [undefined, EXPL3].map((regime) =>
    catcodes.filter(([code, catcode]) => catcode !== (regime?.get(code) ?? documentCatcode(engine, code))),
  );
  const isExpl3 = fromExpl3.length < fromDocument.length;
  const changes = (isExpl3 ? fromExpl3 : fromDocument).map(([code, catcode]) => [
    String.fromCodePoint(code),
    catcode,
  ]);
  return {
    regime: isExpl3 ? "expl3" : "document",
    ...(changes.length > 0 ? { catcodes: Object.fromEntries(changes) } : {}),
  };
}
