import type { VNode } from "preact";
import type { Phase } from "../../recording/format";
import type { Frame } from "../model/frame";
import type { Overview } from "../model/overview";
import type { Debugger } from "../state/debugger";
import { usePointing } from "../state/focus";
import { CONTROLS, keyName, type Control } from "../state/keys";
import { SPEEDS, type Playback } from "../state/playback";
import { Select, Sentence, Tabs, classes } from "./parts";
import { StopField, Stops } from "./stops";

/** Paths on a grid of 16 by 16. Fonts draw such signs in too many sizes. */
const ICONS = {
  first: "M4 3v10M12 3 7 8l5 5",
  previousToken: "M8 3 3 8l5 5M13 3 8 8l5 5",
  back: "M10.5 3l-5 5 5 5",
  step: "M5.5 3l5 5-5 5",
  nextToken: "M3 3l5 5-5 5M8 3l5 5-5 5",
  last: "M12 3v10M4 3l5 5-5 5",
  play: "M5 3v10l8-5z",
  pause: "M5 3v10M11 3v10",
  into: "M3 2h2a4 4 0 0 1 4 4v7M5.5 10 9 13.5l3.5-3.5",
  over: "M2 11a5.5 6 0 0 1 11-1M9.5 8.5l3.5 3 2-4M7 13h.1",
  out: "M3 14h2a4 4 0 0 0 4-4V3M5.5 6 9 2.5 12.5 6",
  run: "M2 8h6M5 4l4 4-4 4M13 7.5a.5.5 0 1 0 .1 0",
};

const DEPTHS = { events: "Steps", macros: "Macros" };
const PHASES: readonly Phase[] = ["compile", "build", "match", "replace"];
const SPEED_NAMES = Object.fromEntries(SPEEDS.map((speed) => [speed, `${speed}/s`]));

function Icon({ name }: { name: keyof typeof ICONS }): VNode {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface MoveProps {
  name: keyof typeof ICONS & keyof typeof CONTROLS;
  /** The same move backwards, which has the mirrored sign. */
  mirror?: keyof typeof CONTROLS;
  caption?: string;
  disabled?: boolean;
}

function MoveButton({ name, mirror, caption, disabled }: MoveProps): VNode {
  const { go } = usePointing();
  const { label, key, move }: Control = CONTROLS[mirror ?? name];
  return (
    <button
      class={classes({ mirror })}
      aria-label={label}
      title={`${label} (${keyName(key)})`}
      disabled={disabled}
      onClick={() => go(move)}
    >
      <Icon name={name} />
      {caption && <span class="caption-of-move">{caption}</span>}
    </button>
  );
}

function MacroControls({ model, overview, frame }: Omit<Props, "playback">): VNode {
  const hasNoStops = frame.machine.stops.length === 0;
  return (
    <div class="controls deeper">
      <Tabs
        label="Depth"
        value={model.state.depth}
        options={DEPTHS}
        onChange={(depth) => model.setDepth(depth)}
      />
      <div class="transport">
        <MoveButton name="out" mirror="backOut" />
        <MoveButton name="over" mirror="backOver" />
        <MoveButton name="into" mirror="backInto" />
        <MoveButton name="into" caption="into" />
        <MoveButton name="over" caption="over" />
        <MoveButton name="out" caption="out" />
      </div>
      <div class="transport">
        <MoveButton name="run" mirror="runBack" disabled={hasNoStops} />
        <MoveButton name="run" caption="Run" disabled={hasNoStops} />
      </div>
      <StopField model={model} names={overview.stopNames} />
    </div>
  );
}

function Track({ overview, index }: { overview: Overview; index: number }): VNode {
  const { go } = usePointing();
  const { eventCount, phases, matches, tone, explanation, outcomeEvent } = overview;
  const left = (event: number): string => `${(100 * event) / Math.max(eventCount - 1, 1)}%`;
  return (
    <div class="track">
      <div class="spans">
        {phases.map(({ phase, start, end }) => (
          <span data-phase={phase} style={{ flexGrow: end - start }} />
        ))}
        {matches.items.map(({ event }) => (
          <i class="good" style={{ left: left(event) }}>
            ✓
          </i>
        ))}
        {tone === "bad" && explanation && (
          <i class="bad" style={{ left: left(outcomeEvent) }}>
            ✗
          </i>
        )}
      </div>
      <input
        type="range"
        aria-label="Timeline"
        min={0}
        max={eventCount - 1}
        value={index}
        onInput={({ currentTarget }) => go({ to: currentTarget.valueAsNumber })}
      />
    </div>
  );
}

function Phases({ overview, current }: { overview: Overview; current: Phase }): VNode {
  const { go } = usePointing();
  const firstSpans = PHASES.flatMap((phase) => overview.phases.find((span) => span.phase === phase) ?? []);
  return (
    <div class="phases">
      {firstSpans.map(({ phase, start }) => (
        <button data-phase={phase} aria-pressed={phase === current} onClick={() => go({ to: start })}>
          {phase}
        </button>
      ))}
    </div>
  );
}

interface Props {
  model: Debugger;
  overview: Overview;
  frame: Frame;
  playback: Playback;
}

export function Timeline({ model, overview, frame, playback }: Props): VNode {
  const { index, machine } = frame;
  const event = machine.kind === "event" ? frame.event : undefined;
  const { playing, speed, setSpeed, toggle } = playback;
  return (
    <section class="panel timeline">
      <div class="controls">
        <div class="transport">
          <MoveButton name="first" />
          <MoveButton name="previousToken" />
          <MoveButton name="back" />
          <button
            class="primary"
            aria-label={playing ? "Pause" : "Play"}
            title="Play or pause (Space)"
            onClick={toggle}
          >
            <Icon name={playing ? "pause" : "play"} />
          </button>
          <MoveButton name="step" />
          <MoveButton name="nextToken" />
          <MoveButton name="last" />
        </div>
        <Select
          label="Steps a second"
          value={String(speed)}
          options={SPEED_NAMES}
          onChange={(chosen) => setSpeed(Number(chosen))}
        />
        <Track overview={overview} index={index} />
        <span class="counter">
          {machine.kind === "event" ? index : machine.address} / {overview.eventCount - 1}
        </span>
      </div>
      <MacroControls model={model} overview={overview} frame={frame} />
      <Stops model={model} stops={machine.stops} />
      <div class="now">
        {" "}
        <div class="where">
          <Phases overview={overview} current={machine.phase} />
          {frame.event.nested && <span class="inside">inside \c{"{…}"}</span>}
          <code class="macro" title="The macro that does this in LaTeX">
            {machine.macro}
          </code>
        </div>
        <p class={classes("sentence", event?.outcome)} tabIndex={0} aria-live={playing ? "off" : "polite"}>
          {event ? <Sentence text={machine.text} /> : <samp>{machine.text}</samp>}
          {event?.messages?.map(({ kind, text }) => (
            <span class="reported">
              {" "}
              LaTeX {kind}: {text}
            </span>
          ))}
        </p>
      </div>
    </section>
  );
}
