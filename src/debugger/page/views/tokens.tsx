import type { VNode } from "preact";
import { categoryText } from "../../../advice/words";
import { CATEGORY_LETTERS } from "../../../l3regex/regex";
import { covers, isWithin } from "../model/places";
import type { Strip, TokenView } from "../model/strips";
import { usePointing, type Focus } from "../state/focus";
import { LeftOut, classes } from "./parts";

/** As in "L 11": l3regex's letter, and TeX's number. */
export function categoryMark(letter: string): string {
  return letter === "C" ? "C" : `${letter}\u2009${CATEGORY_LETTERS.indexOf(letter)}`;
}

function isLinked({ position, reading }: TokenView, { place, state, range }: Focus): boolean {
  if (position === undefined) return false;
  if (range !== undefined) return covers(range, position);
  return state === undefined ? isWithin(reading?.place, place) : reading?.state === state;
}

function Token({ token }: { token: TokenView }): VNode {
  const { focus, pointsAt } = usePointing();
  const { text, category, position, reading, fate, opens, current, concerned } = token;
  const pointing =
    position !== undefined &&
    pointsAt(
      { place: reading?.place, state: reading?.state, range: { start: position, end: position + 1 } },
      { position },
    );
  return (
    <span
      class={classes("token", fate, { opens, current, concerned, linked: isLinked(token, focus) })}
      data-category={category ?? "end"}
      data-position={position}
      title={category ? `${text}: ${categoryText(category)}` : "The matcher takes one more step at the end"}
      {...pointing}
    >
      {position !== undefined && <small class="position">{position}</small>}
      <span class="face">
        <b>{text}</b>
        <small>{category ? categoryMark(category) : "\u00a0"}</small>
      </span>
    </span>
  );
}

/** In the subject, it leads to the nearest token that is left out. */
function Rest({
  count,
  beside,
  side,
}: {
  count: number;
  beside: TokenView | undefined;
  side: 1 | -1;
}): VNode {
  const { go } = usePointing();
  const position = beside?.position;
  if (count === 0 || position === undefined) return <LeftOut count={count} />;
  return (
    <button class="plain" onClick={() => go({ position: position + side })}>
      <LeftOut count={count} />
    </button>
  );
}

export function Tokens({ strip }: { strip: Strip }): VNode {
  return (
    <div class="tokens">
      <Rest count={strip.before} beside={strip.items[0]} side={-1} />
      {strip.items.map((token) => (
        <Token token={token} />
      ))}
      <Rest count={strip.after} beside={strip.items.at(-1)} side={1} />
      {strip.items.length === 0 && <i>no tokens</i>}
    </div>
  );
}
