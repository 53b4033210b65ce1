import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { ListedCall } from "../start";
import { draftOf, type Draft } from "../state/draft";
import { Sentence, classes, useFollowing } from "./parts";

/** A document may make tens of thousands of calls. */
const PAGE_LENGTH = 200;

interface Props {
  calls: readonly ListedCall[];
  /** The number of the call that the page starts with. */
  first: number | undefined;
  draft: Draft;
  open(call: ListedCall): void;
}

/** A number or a place must be whole, so that line 1 is not also line 12. */
function isWanted({ number, place, text }: ListedCall, filter: string): boolean {
  if (/^#\d+$/.test(filter)) return filter === `#${number}`;
  return (
    (/:\d+$/.test(filter) ? place.endsWith(filter) : place.includes(filter)) ||
    text.includes(filter) ||
    filter === String(number)
  );
}

/** The calls of a document. The one that the form holds is marked, until it is edited. */
export function Calls({ calls, first, draft, open }: Props): VNode {
  const [filter, setFilter] = useState("");
  const [picked, setPicked] = useState(first);
  const [turnedTo, setTurnedTo] = useState<number | undefined>(undefined);
  const drafts = useMemo(() => calls.map(({ request }) => JSON.stringify(draftOf(request))), [calls]);
  const shown = JSON.stringify(draft);
  const alike = calls.filter((_, index) => drafts[index] === shown);
  const current = alike.find(({ number }) => number === picked) ?? alike[0];
  const wanted = calls.filter((call) => isWanted(call, filter.trim()));
  const start = turnedTo ?? Math.floor(Math.max(0, wanted.indexOf(current)) / PAGE_LENGTH) * PAGE_LENGTH;
  const turn = (label: string, to: number): VNode | false =>
    to >= 0 &&
    to < wanted.length && (
      <button class="plain turn" onClick={() => setTurnedTo(to)}>
        {label}
      </button>
    );
  return (
    <section class="panel calls">
      <input
        type="search"
        aria-label="Find a call"
        placeholder={`Find in ${calls.length.toLocaleString("en")} calls: #number, file:line, text`}
        value={filter}
        onInput={({ currentTarget }) => {
          setFilter(currentTarget.value);
          setTurnedTo(undefined);
        }}
      />
      <div
        key={start}
        class="body"
        role="group"
        aria-label="Calls"
        ref={useFollowing(current, filter, start)}
      >
        {turn("Earlier calls", start - PAGE_LENGTH)}
        {wanted.slice(start, start + PAGE_LENGTH).map((call) => (
          <button
            key={call.number}
            class={classes("plain call", { current: call === current })}
            aria-current={call === current}
            title={`${call.place} ${call.text}`}
            onClick={() => {
              setPicked(call.number);
              setTurnedTo(start);
              open(call);
            }}
          >
            <b>#{call.number}</b> <span>{call.place}</span> <Sentence text={call.text} />
          </button>
        ))}
        {turn("Later calls", start + PAGE_LENGTH)}
        {wanted.length === 0 && <p>No call has that.</p>}
      </div>
    </section>
  );
}
