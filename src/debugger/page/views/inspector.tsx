import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Excerpt } from "../model/excerpt";
import type { Frame, RegisterLine, StepLine } from "../model/frame";
import { usePointing } from "../state/focus";
import { LeftOut, Panel, Sentence, Tabs, classes } from "./parts";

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

function Registers({ lines, empty }: { lines: readonly RegisterLine[]; empty: string }): VNode {
  if (lines.length === 0) return <p class="hint">{empty}</p>;
  return (
    <>
      {lines.map(({ name, before, value }) => (
        <div class="register">
          <span>{name}</span>
          <span>
            {before !== undefined && <span class="before">{before} → </span>}
            <b>{value}</b>
          </span>
        </div>
      ))}
    </>
  );
}

export function Inspector({ frame, failed }: { frame: Frame; failed: boolean }): VNode {
  const tabs = {
    path: failed ? "Furthest path" : "Winning path",
    steps: "All steps",
    changes: "Changes",
    registers: "Registers",
  };
  const [tab, setTab] = useState<keyof typeof tabs>("path");
  const { index, path, steps, changes, registers } = frame;
  return (
    <Panel
      name="inspector"
      heading={<Tabs label="Details" value={tab} options={tabs} onChange={setTab} />}
      step={frame}
      page={tab}
    >
      {tab === "path" && (
        <Steps steps={path} current={index} empty="No recorded match lies ahead of this step." />
      )}
      {tab === "steps" && <Steps steps={steps} current={index} empty="" />}
      {tab === "changes" && <Registers lines={changes.items} empty="This step changes no register." />}
      {tab === "changes" && <LeftOut count={changes.after} />}
      {tab === "registers" && <Registers lines={registers} empty="No register is set yet." />}
    </Panel>
  );
}
