// Panes that can be resized and maximised.
import { createContext, toChildArray, Fragment, type ComponentChildren, type VNode } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import makeSplit from "split.js";
import { recall, remember } from "../state/memory";

/** In percent. */
const KEY_STEP = 4;
const LEAST_SHARE = 5;
const LEAST_PIXELS = 32;
const GUTTER_PIXELS = 8;

interface SplitProps {
  /** Its sizes are remembered under this name. */
  name: string;
  direction: "horizontal" | "vertical";
  /** Of each pane that is there: what it holds, and its share in percent. */
  panes: Readonly<Record<string, number>>;
  children: ComponentChildren;
}

function sizesFor(name: string, usual: number[]): number[] {
  const sizes = recall(`sizes of ${name}`);
  const isSound = Array.isArray(sizes) && sizes.length === usual.length && sizes.every((size) => size > 0);
  return isSound ? sizes : usual;
}

export function Split({ name, direction, panes, children }: SplitProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [labels, usual] = [Object.keys(panes), Object.values(panes)];
  const [less, more] = direction === "horizontal" ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];

  useLayoutEffect(() => {
    const parts = [...(box.current?.children ?? [])] as HTMLElement[];
    const [cells, gutters] = [0, 1].map((odd) => parts.filter((_, index) => index % 2 === odd));
    const announce = (sizes: number[]): void =>
      gutters.forEach((gutter, index) => (gutter.ariaValueNow = String(Math.round(sizes[index]))));
    const keep = (sizes: number[]): void => (announce(sizes), void remember(`sizes of ${name}`, sizes));
    const split = makeSplit(cells, {
      direction,
      sizes: sizesFor(name, usual),
      minSize: LEAST_PIXELS,
      gutterSize: GUTTER_PIXELS,
      snapOffset: 0,
      gutter: (index) => gutters[index - 1],
      gutterStyle: () => ({}),
      elementStyle: (_, size) => ({ flexGrow: String(size) }),
      onDragEnd: keep,
    });
    const resize = (sizes: number[]): void => (split.setSizes(sizes), keep(sizes));
    announce(split.getSizes());
    gutters.forEach((gutter, index) => {
      gutter.ondblclick = () => resize(usual);
      gutter.onkeydown = (event) => {
        const sizes = split.getSizes();
        const both = sizes[index] + sizes[index + 1];
        const wanted = {
          [less]: sizes[index] - KEY_STEP,
          [more]: sizes[index] + KEY_STEP,
          Home: 0,
          End: both,
        }[event.key];
        const size = Math.max(LEAST_SHARE, Math.min(wanted ?? 0, both - LEAST_SHARE));
        if (event.key === "Enter") resize(usual);
        else if (wanted !== undefined) resize(sizes.toSpliced(index, 2, size, both - size));
        else return;
        event.preventDefault();
        event.stopPropagation();
      };
    });
    return () => split.destroy(true, true);
  }, [name]);

  return (
    <div ref={box} class={`split ${direction}`}>
      {toChildArray(children).map((child, index) => (
        <Fragment key={labels[index]}>
          {index > 0 && (
            <div
              class="gutter"
              role="separator"
              tabIndex={0}
              aria-orientation={direction === "horizontal" ? "vertical" : "horizontal"}
              aria-label={`Resize ${labels[index - 1]} and ${labels[index]}`}
              title="Drag, or use the arrow keys. A double click or Enter resets it."
            />
          )}
          <div class="cell">{child}</div>
        </Fragment>
      ))}
    </div>
  );
}

/** The name of the panel that has the window to itself. */
export const MaximisedContext = createContext<readonly [string | undefined, (name?: string) => void]>([
  undefined,
  () => {},
]);

export function MaximiseButton({ name }: { name: string }): VNode {
  const [maximised, maximise] = useContext(MaximisedContext);
  const isOn = maximised === name;
  return (
    <button
      class="plain maximise"
      aria-label={`Maximise the ${name} pane`}
      aria-pressed={isOn}
      title={isOn ? "Restore the other panes (m or Esc)" : "Maximise (m)"}
      onClick={() => maximise(isOn ? undefined : name)}
    >
      <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
        <path d={isOn ? "M2 9h5v5M14 7H9V2" : "M3 8v5h5M13 8V3H8"} />
      </svg>
    </button>
  );
}
