import { Fragment, type ComponentChildren, type VNode } from "preact";
import { useState } from "preact/hooks";
import type { Excerpt } from "../model/excerpt";
import type { Frame, RegisterLine, StepLine } from "../model/frame";
import type { MachineView } from "../model/machine";
import type { Debugger } from "../state/debugger";
import { usePointing } from "../state/focus";
import { LeftOut, Panel, Sentence, Tabs, classes } from "./parts";
import { StopToggle } from "./stops";
import { workOf } from "./work";

function Steps({
  steps,
  current,
  empty,
}: {
  steps: Excerpt<StepLine>;
  current: number;
  empty: string;
}): VNode {
  const { go } = usePointing();
  if (steps.items.length === 0) return <p class="hint">{empty}</p>;
  // A path skips steps: the last one that has happened stands for the present.
  const latest = steps.items.findLast(({ index }) => index <= current)?.index;
  return (
    <>
      <LeftOut count={steps.before} />
      {steps.items.map(({ index, text, outcome, nested }) => (
        <div
          class={classes("line step", outcome, { nested, current: index === latest, ahead: index > current })}
          role="button"
          onClick={() => go({ to: index })}
        >
          <span class="number">{index}</span>
          <span>
            <Sentence text={text} />
          </span>
        </div>
      ))}
      <LeftOut count={steps.after} />
    </>
  );
}

function Register({ name, before, value, children }: RegisterLine & { children?: ComponentChildren }): VNode {
  return (
    <div class={classes("register", { changed: children && before !== undefined })}>
      <span>
        {children}
        {name}
      </span>
      <span>
        {before !== undefined && <span class="before">{before || "(empty)"} → </span>}
        <b>{value || <i>empty</i>}</b>
      </span>
    </div>
  );
}

function Variables({
  model,
  machine: { variables, stops },
}: {
  model: Debugger;
  machine: MachineView;
}): VNode {
  return (
    <>
      {variables.map((variable, index) => (
        <Fragment key={variable.name}>
          {variable.section !== variables[index - 1]?.section && <h3>{variable.section}</h3>}
          <Register {...variable}>
            <StopToggle model={model} stops={stops} name={`watch ${variable.name}`} />
          </Register>
        </Fragment>
      ))}
    </>
  );
}

type Tab = "path" | "steps" | "changes" | "variables" | "work";

export function Inspector({
  model,
  frame,
  failed,
}: {
  model: Debugger;
  frame: Frame;
  failed: boolean;
}): VNode {
  const tabs = {
    path: failed ? "Furthest path" : "Winning path",
    steps: "All steps",
    changes: "Changes",
    variables: "Variables",
  };
  const isDeep = model.state.depth === "macros";
  const [tab, setTab] = useState<Tab>(isDeep ? "variables" : "path");
  // At the depth of steps, the threads have a pane of their own.
  const options = (
    isDeep ? { variables: "Variables", work: workOf(frame).tab, changes: "Changes", path: "Path" } : tabs
  ) as Record<Tab, string>;
  const { index, path, steps, changes, machine } = frame;
  return (
    <Panel
      name="inspector"
      heading={<Tabs label="Details" value={tab} options={options} onChange={setTab} />}
      step={frame}
      page={tab}
    >
      {tab === "path" && (
        <Steps steps={path} current={index} empty="No recorded match lies ahead of this step." />
      )}
      {tab === "steps" && <Steps steps={steps} current={index} empty="" />}
      {tab === "changes" && changes.items.map((line) => <Register {...line} />)}
      {tab === "changes" && changes.items.length === 0 && <p class="hint">This step changes no register.</p>}
      {tab === "changes" && <LeftOut count={changes.after} />}
      {tab === "work" && workOf(frame).body}
      {tab === "variables" && <Variables model={model} machine={machine} />}
    </Panel>
  );
}
