// What the texts mean, what is wrong with them, and what would mend them.
import type { VNode } from "preact";
import type { Place } from "../../recording/format";
import type { Advice } from "../model/advice";
import { isWithin } from "../model/places";
import type { Debugger } from "../state/debugger";
import { casesOf } from "../state/draft";
import { usePointing } from "../state/focus";
import { LeftOut, Panel, Sentence, classes } from "./parts";

/** Deeper lines would have no room left. */
const DEEPEST_INDENT = 8;

export function Meaning({
  meaning,
  current,
}: Pick<Advice, "meaning"> & { current: Place | undefined }): VNode {
  const { focus, pointsAt } = usePointing();
  const { items, after } = meaning;
  const innermost = (place: Place | undefined): number =>
    items.findLastIndex((line) => isWithin(place, line.place));
  const [now, linked] = [innermost(current), focus.typed ? -1 : innermost(focus.place)];
  return (
    <Panel name="meaning" heading={<h2>What it means</h2>} step={now}>
      {items.map(({ typed, place, depth, source, words }, index) => (
        <button
          class={classes("line", { root: depth === 0, current: index === now, linked: index === linked })}
          style={{ "--depth": Math.min(depth, DEEPEST_INDENT) }}
          {...pointsAt({ typed, place }, place && { place })}
        >
          {depth > 0 && source !== "" && <code class="written">{source}</code>}
          <span>{words === `‘${source}’` ? "as it stands" : <Sentence text={words} />}</span>
        </button>
      ))}
      <LeftOut count={after} />
      {items.length === 0 && <p class="hint">LaTeX breaks down before it has read the texts.</p>}
    </Panel>
  );
}

export function Hints({ model, advice }: { model: Debugger; advice: Advice }): VNode {
  const { pointsAt } = usePointing();
  const { hints, isCall } = advice;
  if (isCall) {
    const texts = casesOf(model.state.draft).map(({ regex }) => regex.text);
    return (
      <p class="message advice">
        <span>This looks like a whole call, not a regex.</span>
        <button onClick={() => void model.unpack(texts.join("\n"))}>Read it as a call</button>
      </p>
    );
  }
  return (
    <>
      {hints.items.map(({ name, textName, causes, rewrite }) => (
        <div class="message advice">
          <div>
            <b>Hint on the {textName}</b> <small>{name}</small>
          </div>
          {causes.map(({ cause, typed, place }) => (
            <div class="cause" {...pointsAt({ typed, place })}>
              <Sentence text={`${cause}.`} />
            </div>
          ))}
          {rewrite && (
            <p>
              <code>{rewrite.text}</code>
              <button onClick={() => model.open(rewrite.request)}>Rewrite</button>
            </p>
          )}
        </div>
      ))}
      <LeftOut count={hints.after} />
    </>
  );
}

export function Remedies({ model, remedies }: Pick<Advice, "remedies"> & { model: Debugger }): VNode {
  return (
    <div class="remedies">
      <h3>What would make it match</h3>
      {remedies.map(({ text, request }) => (
        <p>
          <span>
            <Sentence text={text} />
          </span>
          <button onClick={() => model.open(request)}>Apply</button>
        </p>
      ))}
    </div>
  );
}
