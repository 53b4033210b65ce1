// The regex, the replacement and the subject, marked with where the run is.
import type { ComponentChildren, VNode } from "preact";
import type { Frame } from "../model/frame";
import { isWithin } from "../model/places";
import type { SourceView } from "../model/sources";
import { usePointing } from "../state/focus";
import { LeftOut, classes, useFollowing } from "./parts";
import { Tokens } from "./tokens";

export function Row({
  name,
  step,
  children,
}: {
  name: string;
  step: unknown;
  children: ComponentChildren;
}): VNode {
  return (
    <div class={`row ${name}`}>
      <h3>{name}</h3>
      <div class="scroller" role="group" aria-label={`The ${name}, piece by piece`} ref={useFollowing(step)}>
        {children}
      </div>
    </div>
  );
}

function Source({ pieces, outcome }: Pick<SourceView, "pieces"> & Pick<Frame["event"], "outcome">): VNode {
  const { focus, pointsAt } = usePointing();
  return (
    <div class="source">
      <LeftOut count={pieces.before} />
      {pieces.items.map(({ text, place, element, current, fate, copies }) => (
        <span
          class={classes("piece", fate, current ? outcome : undefined, {
            current,
            linked: isWithin(place, focus.place),
          })}
          title={element?.text}
          {...(element && pointsAt({ place: element.place, range: copies }, { place: element.place }))}
        >
          {text.replace(/\\[^]/g, (escape) => escape.replace(" ", "␣"))}
        </span>
      ))}
      <LeftOut count={pieces.after} />
      {pieces.items.length === 0 && <i>empty</i>}
    </div>
  );
}

export function Texts({ frame, hasSubject }: { frame: Frame; hasSubject: boolean }): VNode {
  const { sources, subject, event } = frame;
  return (
    <section class="panel texts">
      <div class="sources">
        {sources.items.map(({ role, pieces }) => (
          <Row name={role} step={frame}>
            <Source pieces={pieces} outcome={event.outcome} />
          </Row>
        ))}
        <LeftOut count={sources.before + sources.after} />
      </div>
      {hasSubject && (
        <Row name="subject" step={frame}>
          <Tokens strip={subject} />
        </Row>
      )}
    </section>
  );
}
