// Small things that several views use.
import type { ComponentChildren, RefObject, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useRoving } from "../state/roving";
import { MaximiseButton } from "./panes";

/** The names whose value is true, and the strings. */
export function classes(...parts: (string | undefined | Record<string, unknown>)[]): string {
  return parts
    .flatMap((part) =>
      typeof part === "object" ? Object.keys(part).filter((name) => part[name]) : (part ?? []),
    )
    .join(" ");
}

/** A sentence of the recording, with the user's text, which stands in single quotation marks, as code. */
export function Sentence({ text }: { text: string }): VNode {
  return (
    <>{text.split(/‘(.+?)’(?!’)/).map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part))}</>
  );
}

export function LeftOut({ count }: { count: number }): VNode | null {
  return count === 0 ? null : <span class="left-out">… {count.toLocaleString("en")} more</span>;
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  /** The text for each value. */
  options: Readonly<Record<Value, string>>;
  onChange(value: NoInfer<Value>): void;
}

export function Select<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>): VNode {
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value as Value)}
    >
      {Object.entries<string>(options).map(([option, text]) => (
        <option value={option}>{text}</option>
      ))}
    </select>
  );
}

export function Tabs<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>): VNode {
  return (
    <div class="tabs" role="group" aria-label={label}>
      {Object.entries<string>(options).map(([option, text]) => (
        <button aria-pressed={option === value} onClick={() => onChange(option as Value)}>
          {text}
        </button>
      ))}
    </div>
  );
}

function distanceToCentre(start: number, end: number, first: number, last: number): number {
  if (end - start > last - first) return start - first;
  return start >= first && end <= last ? 0 : (start + end - first - last) / 2;
}

/**
 * Makes the box one stop for Tab, and keeps its `.current` element in sight whenever a cause changes.
 * `scrollIntoView` would move the page too.
 */
export function useFollowing(...causes: unknown[]): RefObject<HTMLDivElement | null> {
  const box = useRef<HTMLDivElement>(null);
  useRoving(box);
  useLayoutEffect(() => {
    const target = box.current?.querySelector(".current") ?? box.current?.querySelector(".concerned");
    if (!box.current || !target) return;
    const [inner, outer] = [target.getBoundingClientRect(), box.current.getBoundingClientRect()];
    const margin = inner.width < outer.width / 4 ? outer.width / 8 : -Infinity;
    const gap = inner.height < outer.height / 6 ? inner.height : 0;
    box.current.scrollBy(
      distanceToCentre(inner.left, inner.right, outer.left + margin, outer.right - margin),
      distanceToCentre(inner.top, inner.bottom, outer.top + gap, outer.bottom - gap),
    );
  }, causes);
  return box;
}

interface PanelProps {
  name: string;
  heading: ComponentChildren;
  /** The body scrolls to its current element when this changes. */
  step: unknown;
  /** It starts from the top when this does. */
  page?: string;
  children: ComponentChildren;
}

export function Panel({ name, heading, step, page, children }: PanelProps): VNode {
  return (
    <section class={`panel ${name}`}>
      <header>
        {heading}
        <MaximiseButton name={name} />
      </header>
      <div
        key={page}
        class="body"
        role="group"
        aria-label={`The ${name} pane`}
        ref={useFollowing(step, page)}
      >
        {children}
      </div>
    </section>
  );
}
