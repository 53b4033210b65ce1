// Breakpoints and watches.
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Stop } from "../model/machine";
import type { Debugger } from "../state/debugger";
import { classes } from "./parts";

export interface StopProps {
  model: Debugger;
  stops: readonly Stop[];
}

/** Sets or clears the breakpoint of this name. */
export function StopToggle({ model, stops, name }: StopProps & { name: string }): VNode {
  const isSet = stops.some((stop) => stop.name === name);
  const label = name.replace(/^macro/, "Break at").replace(/^watch/, "Watch");
  // It fails only if the run has been stopped, which the result says.
  const toggle = (): void =>
    void model.changeBreakpoints(isSet ? "removeBreakpoint" : "addBreakpoint", name).catch(() => undefined);
  return <button class="dot" aria-label={label} title={label} aria-pressed={isSet} onClick={toggle} />;
}

export function StopField({ model, names }: { model: Debugger; names: readonly string[] }): VNode {
  const [text, setText] = useState("");
  const [complaint, setComplaint] = useState("");
  const options = useMemo(() => names.map((name) => <option value={name} />), []);
  const add = (event: SubmitEvent): void => {
    event.preventDefault();
    model.changeBreakpoints("addBreakpoint", text.replace(/^\s*b(reak)?\s+/, "")).then(
      () => setText(""),
      (error: Error) => setComplaint(error.message),
    );
  };
  return (
    <>
      <form onSubmit={add}>
        <input
          aria-label="New breakpoint"
          placeholder="Break at a macro, state 5, position 3, or watch a variable"
          list="stop-names"
          required
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          value={text}
          onInput={({ currentTarget }) => {
            setText(currentTarget.value);
            setComplaint("");
          }}
        />
        <datalist id="stop-names">{options}</datalist>
        <button>Add</button>
      </form>
      {complaint && (
        <p class="complaint bad" role="alert">
          {complaint}
        </p>
      )}
    </>
  );
}

export function Stops({ model, stops }: StopProps): VNode | null {
  if (stops.length === 0) return null;
  return (
    <div class="stops">
      {stops.map(({ name, summary, hit, value }) => (
        <span key={name} class={classes("stop", { hit })}>
          <code>
            {name}
            {value !== undefined && ` = ${value}`}
          </code>
          <small>
            {summary}
            {hit > 0 && `; this is stop ${hit}`}
          </small>
          <button
            class="plain"
            aria-label={`Remove ${name}`}
            onClick={() => void model.changeBreakpoints("removeBreakpoint", name).catch(() => undefined)}
          >
            ✕
          </button>
        </span>
      ))}
    </div>
  );
}
