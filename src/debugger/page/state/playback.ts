import { useEffect, useState } from "preact/hooks";
import type { Debugger } from "./debugger";
import { CONTROLS } from "./keys";

/** In steps a second. */
export const SPEEDS = [1, 3, 10, 30] as const;

export interface Playback {
  readonly playing: boolean;
  readonly speed: number;
  setSpeed(speed: number): void;
  pause(): void;
  toggle(): void;
}

export function usePlayback(model: Debugger): Playback {
  const [playing, setPlaying] = useState(false);
  const [speed, setSpeed] = useState<number>(SPEEDS[1]);
  const isAtEnd = (): boolean => {
    const { shown } = model.state;
    return shown === undefined || shown.frame.index === shown.overview.eventCount - 1;
  };

  useEffect(() => {
    if (!playing) return undefined;
    const timer = setInterval(() => {
      const { busy, moving, problem } = model.state;
      if (moving) return;
      if (busy || problem || isAtEnd()) setPlaying(false);
      else model.go(CONTROLS.step.move);
    }, 1000 / speed);
    return () => clearInterval(timer);
  }, [playing, speed]);

  const toggle = (): void => {
    const { shown } = model.state;
    // The page opens at the outcome, and someone who plays from there wants to see how it came about.
    if (!playing && (isAtEnd() || shown?.frame.index === shown?.overview.outcomeEvent))
      model.go(CONTROLS.first.move);
    setPlaying(!playing);
  };
  return { playing, speed, setSpeed, toggle, pause: () => setPlaying(false) };
}
