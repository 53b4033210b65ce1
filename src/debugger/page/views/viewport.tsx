// A window on a drawing, which zooms, pans and follows the current state.
import Panzoom, { type PanzoomObject } from "@panzoom/panzoom";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Layout, Point } from "../model/layout";
import { cameByPointer } from "../state/keys";
import { useRoving } from "../state/roving";

/** Leaves room for the names of threads. */
const MARGIN = 16;
/** A drawing starts as large as fits, within the sizes at which it reads well. */
const [SMALLEST_LEGIBLE, COMFORTABLE, LARGEST_USEFUL] = [0.72, 0.85, 1.35];
const [LEAST_SCALE, MOST_SCALE] = [0.02, 4];
const ZOOM_FACTOR = 1.3;
const PAN_PIXELS = 80;
/** A pointer that has moved further has dragged, not clicked. */
const CLICK_PIXELS = 4;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** The drawing's origin is the middle of the box, so that the point in the middle is the opposite of the pan. */
class Camera {
  readonly panzoom: PanzoomObject;
  /** Until the user chooses a scale, it suits the box. */
  private hasOwnScale = false;
  size: Point = [0, 0];
  target: Point | undefined;

  constructor(
    private readonly box: HTMLElement,
    drawing: SVGSVGElement,
  ) {
    // On a phone, a vertical swipe still scrolls the page.
    const settings = { minScale: LEAST_SCALE, maxScale: MOST_SCALE, touchAction: "pan-y pinch-zoom" };
    this.panzoom = Panzoom(drawing, { ...settings, canvas: true, cursor: "grab", overflow: "clip" });
  }

  private get room(): Point {
    return [this.box.clientWidth, this.box.clientHeight];
  }

  private get fitting(): number {
    return Math.min(...this.room.map((room, axis) => room / (this.size[axis] + 2 * MARGIN)), LARGEST_USEFUL);
  }

  reset(): void {
    this.hasOwnScale = false;
    this.settle();
  }

  settle(): void {
    if (!this.hasOwnScale) this.panzoom.zoom(this.fitting >= SMALLEST_LEGIBLE ? this.fitting : COMFORTABLE);
    this.reveal(this.target, true);
  }

  zoomTo(scale: number): void {
    this.hasOwnScale = true;
    this.panzoom.zoom(scale);
    this.settle();
  }

  zoomBy(factor: number): void {
    this.zoomTo(this.panzoom.getScale() * factor);
  }

  fit(): void {
    this.zoomTo(this.fitting);
  }

  wheel(event: WheelEvent): void {
    if (!event.ctrlKey && document.documentElement.scrollHeight > innerHeight) return;
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) return this.panBy(event.deltaX, 0);
    this.hasOwnScale = true;
    this.panzoom.zoomToPoint(
      this.panzoom.getScale() * ZOOM_FACTOR ** clamp(-event.deltaY / 100, -1, 1),
      event,
    );
  }

  panBy(x: number, y: number): void {
    const scale = this.panzoom.getScale();
    this.panzoom.pan(-x / scale, -y / scale, { relative: true });
  }

  /** Moves only if the point is near the edge or out of sight, and then shows no more empty space than it must. */
  reveal(point: Point | undefined, always = false): void {
    const [pan, scale] = [this.panzoom.getPan(), this.panzoom.getScale()];
    const [x, y] = [-pan.x, -pan.y].map((middle, axis) => {
      const [half, size] = [this.room[axis] / scale / 2, this.size[axis]];
      if (!always && (point === undefined || Math.abs(point[axis] - middle) < half * 0.6)) return middle;
      return 2 * half >= size + 2 * MARGIN
        ? size / 2
        : clamp(point?.[axis] ?? 0, half - MARGIN, size + MARGIN - half);
    });
    this.panzoom.pan(-x, -y);
  }
}

interface Props {
  layout: Layout;
  label: string;
  /** It is brought into sight at each step. */
  current: Point | undefined;
  step: unknown;
  children: ComponentChildren;
}

export function Viewport({ layout, label, current, step, children }: Props): VNode {
  const box = useRef<HTMLDivElement>(null);
  const camera = useRef<Camera>(null);
  const pressedAt = useRef<Point>([0, 0]);
  useRoving(box);
  useLayoutEffect(() => {
    const element = box.current as HTMLElement;
    const made = (camera.current = new Camera(element, element.firstElementChild as SVGSVGElement));
    const observer = new ResizeObserver(() => made.settle());
    observer.observe(element);
    // Panzoom goes to its own starting point a moment after it is made.
    const timer = setTimeout(() => made.settle());
    return () => (clearTimeout(timer), observer.disconnect(), made.panzoom.destroy());
  }, []);
  useLayoutEffect(() => {
    Object.assign(camera.current as Camera, { size: [layout.width, layout.height], target: current });
    camera.current?.reset();
  }, [layout]);
  useLayoutEffect(() => {
    if (camera.current && current) camera.current.reveal((camera.current.target = current));
  }, [step]);

  const zoomIn = (): void => camera.current?.zoomBy(ZOOM_FACTOR);
  const zoomOut = (): void => camera.current?.zoomBy(1 / ZOOM_FACTOR);
  const fit = (): void => camera.current?.fit();
  const onKey = (event: KeyboardEvent): void => {
    const pan = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    const zoom = { "+": zoomIn, "=": zoomIn, "-": zoomOut, "0": fit }[event.key];
    if (pan && event.ctrlKey) camera.current?.panBy(pan[0] * PAN_PIXELS, pan[1] * PAN_PIXELS);
    else if (zoom && !event.ctrlKey && !event.metaKey) zoom();
    else return;
    event.preventDefault();
  };
  const onFocus = ({ target }: FocusEvent): void => {
    if (!(target instanceof SVGGElement) || cameByPointer()) return;
    const { e: x, f: y } = target.transform.baseVal[0].matrix;
    camera.current?.reveal([x, y]);
  };
  const dropDrag = (event: MouseEvent): void => {
    const [x, y] = pressedAt.current;
    if (event.isTrusted && Math.hypot(event.clientX - x, event.clientY - y) > CLICK_PIXELS)
      event.stopPropagation();
  };
  return (
    <div class="viewport" onKeyDown={onKey}>
      <div
        class="canvas"
        ref={box}
        role="group"
        aria-label={label}
        onWheel={(event) => camera.current?.wheel(event)}
        onPointerDownCapture={({ clientX, clientY }) => (pressedAt.current = [clientX, clientY])}
        onClickCapture={dropDrag}
        onFocusIn={onFocus}
      >
        <svg class="drawing">
          <svg x="50%" y="50%">
            {children}
          </svg>
        </svg>
      </div>
      <div class="zoom">
        <button aria-label="Zoom out" title="Zoom out (-)" onClick={zoomOut}>
          −
        </button>
        <button aria-label="Zoom in" title="Zoom in (+)" onClick={zoomIn}>
          +
        </button>
        <button title="Show the whole automaton (0)" onClick={fit}>
          Fit
        </button>
      </div>
    </div>
  );
}
