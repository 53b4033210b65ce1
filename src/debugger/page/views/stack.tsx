import type { VNode } from "preact";
import type { MachineView } from "../model/machine";
import { usePointing } from "../state/focus";
import { LeftOut, Panel, classes } from "./parts";

interface Props {
  machine: MachineView;
  /** The macro that the source pane lists. */
  listed: string;
  pick(macro: string): void;
}

export function Stack({ machine: { stack }, listed, pick }: Props): VNode {
  const { go } = usePointing();
  const current = stack.items.find(({ macro }) => macro === listed);
  const heading = (
    <>
      <h2>Stack</h2>
      <span class="legend">innermost first</span>
    </>
  );
  return (
    <Panel name="stack" heading={heading} step={stack}>
      {stack.items.map((frame) => (
        <div class={classes("line", { current: frame === current })}>
          <button class="plain frame" title="Show its source" onClick={() => pick(frame.macro)}>
            <b>{frame.macro}</b>
            {frame.args.map(({ name, text }) => (
              <span title={name}> {text}</span>
            ))}
            {frame.redefined && <i> ({frame.redefined})</i>}
          </button>
          <button
            class="plain"
            aria-label={`Go to the call of ${frame.macro}`}
            title="Go to its call"
            onClick={() => go({ step: frame.step })}
          >
            ↩
          </button>
        </div>
      ))}
      <LeftOut count={stack.after} />
      {stack.items.length === 0 && <p class="hint">No macro is under way.</p>}
    </Panel>
  );
}
