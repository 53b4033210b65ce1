import type { VNode } from "preact";
import type { MachineView } from "../model/machine";
import { usePointing } from "../state/focus";
import { LeftOut, Panel, classes } from "./parts";

export function Stack({ machine: { stack, chosen } }: { machine: MachineView }): VNode {
  const { go } = usePointing();
  const current = stack.items[(chosen ?? -1) - stack.before];
  const heading = (
    <>
      <h2>Stack</h2>
      <span class="legend">innermost first</span>
    </>
  );
  return (
    <Panel name="stack" heading={heading} step={stack}>
      <LeftOut count={stack.before} />
      {stack.items.map((frame, index) => (
        <div class={classes("line", { current: frame === current })}>
          <span class="number">{stack.before + index}</span>
          <button
            class="plain frame"
            title="Show where it is"
            aria-current={frame === current}
            onClick={() => go({ frame: stack.before + index })}
          >
            <b>{frame.macro}</b>
            {frame.args.map(({ text }) => (
              <span> {text}</span>
            ))}
            {frame.redefined && <i> ({frame.redefined})</i>}
          </button>
          <button
            class="plain aside"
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
