// What `\l__regex_build_tl` holds while a replacement is compiled: a flat list, in which names open and close.
import * as tlBuild from "../../expl3/tl-build";
import { charOf, isDefinable } from "../../tex/token";
import type { RegexMachine } from "../machine";
import type { Span } from "../regex";
import type { NameResult, Piece, Replacement, SimplePiece } from "./replacement";

export type Fragment =
  SimplePiece | { readonly kind: "openName"; readonly gives: NameResult } | { readonly kind: "closeName" };

/** With the stretch of the replacement that was being read when it was put. */
export type Placed = Fragment & { readonly span: Span };

export function fragmentsOf(r: RegexMachine): tlBuild.TlBuild<Placed> {
  return r.build as tlBuild.TlBuild<Placed>;
}

/** As `\tl_build_put_right:Nn \l__regex_build_tl`. */
export function put(r: RegexMachine, fragment: Fragment): void {
  const span = { start: r.constructStart.value, end: r.stream.value.position };
  tlBuild.putRight(fragmentsOf(r), Object.assign({}, fragment, { span }));
}

/** A control sequence that is spelled out is the same at every match. */
function namePiece(r: RegexMachine, gives: NameResult, pieces: Replacement, span: Span): Piece {
  const chars = pieces.flatMap((piece) =>
    piece.kind === "token" && !isDefinable(piece.token) ? charOf(piece.token) : [],
  );
  if (gives !== "cs" || chars.length < pieces.length) return { kind: "name", gives, pieces, span };
  return { kind: "token", token: r.cs(chars.join("")), span };
}

/** The pieces that a complete list stands for. */
export function assemble(r: RegexMachine, list: readonly Placed[]): Replacement {
  const open: { gives: NameResult; start: number; outer: Piece[] }[] = [];
  let pieces: Piece[] = [];
  for (const fragment of list) {
    if (fragment.kind === "openName") {
      open.push({ gives: fragment.gives, start: fragment.span.start, outer: pieces });
      pieces = [];
    } else if (fragment.kind === "closeName") {
      const [{ gives, start, outer }] = open.splice(-1);
      outer.push(namePiece(r, gives, pieces, { start, end: fragment.span.end }));
      pieces = outer;
    } else pieces.push(fragment);
  }
  return pieces;
}
