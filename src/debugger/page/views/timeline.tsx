import type { VNode } from "preact";
import type { Phase } from "../../recording/format";
import type { Frame } from "../model/frame";
import type { Overview } from "../model/overview";
import { usePointing } from "../state/focus";
import { CONTROLS, keyName, type Control } from "../state/keys";
import { SPEEDS, type Playback } from "../state/playback";
import { Select, Sentence, classes } from "./parts";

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
};

const PHASES: readonly Phase[] = ["compile", "build", "match", "replace"];
const SPEED_NAMES = Object.fromEntries(SPEEDS.map((speed) => [speed, `${speed}/s`]));

function Icon({ name }: { name: keyof typeof ICONS }): VNode {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

function MoveButton({ name }: { name: keyof typeof ICONS & keyof typeof CONTROLS }): VNode {
  const { go } = usePointing();
  const { label, key, move }: Control = CONTROLS[name];
  return (
    <button aria-label={label} title={`${label} (${keyName(key)})`} onClick={() => go(move)}>
      <Icon name={name} />
    </button>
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

export function Timeline({
  overview,
  frame,
  playback,
}: {
  overview: Overview;
  frame: Frame;
  playback: Playback;
}): VNode {
  const { index, event } = frame;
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
          {index} / {overview.eventCount - 1}
        </span>
      </div>
      <div class="where">
        <Phases overview={overview} current={event.phase} />
        {event.nested && <span class="inside">inside \c{"{…}"}</span>}
        <code class="macro" title="The macro that does this in LaTeX">
          {event.macro}
        </code>
      </div>
      <p class={classes("sentence", event.outcome)} aria-live={playing ? "off" : "polite"}>
        <Sentence text={event.text} />
        {event.messages?.map(({ kind, text }) => (
          <span class="reported">
            {" "}
            LaTeX {kind}: {text}
          </span>
        ))}
      </p>
    </section>
  );
}
