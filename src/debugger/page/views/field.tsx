import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Field } from "../state/draft";
import { usePointing } from "../state/focus";
import { Select, classes } from "./parts";

/** Plain source is read in the regime of the settings. */
const READINGS = {
  source: "TeX source",
  document: "document text",
  expl3: "expl3 code",
  string: "string",
  tokens: "tokens",
};

export function ReadAs({ label, field, onChange }: Pick<Props, "label" | "field" | "onChange">): VNode {
  const { form, text, regime = "source" } = field;
  return (
    <Select
      label={label}
      value={form === "source" ? regime : form}
      options={READINGS}
      onChange={(chosen) =>
        onChange(
          chosen === "document" || chosen === "expl3"
            ? { form: "source", text, regime: chosen }
            : { form: chosen, text },
        )
      }
    />
  );
}

/** Lies behind a field, and lights the piece that is pointed at. */
function Backdrop({ path, field: { form, text } }: Pick<Props, "path" | "field">): VNode | null {
  const { typed } = usePointing().focus;
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => box.current?.scrollTo(0, box.current.nextElementSibling?.scrollTop ?? 0));
  if (typed?.text !== path || form === "tokens") return null;
  return (
    <div class="backdrop" aria-hidden="true" ref={box}>
      {text.slice(0, typed.start)}
      <mark>{text.slice(typed.start, typed.end)}</mark>
      {text.slice(typed.end)}{" "}
    </div>
  );
}

interface Props {
  label: string;
  /** Of the text in the request. */
  path: string;
  field: Field;
  onChange(field: Field): void;
  placeholder?: string;
  /** The function takes no such text. */
  unused?: boolean;
  children?: ComponentChildren;
}

export function TextField({ label, path, field, onChange, placeholder, unused, children }: Props): VNode {
  const id = label.toLowerCase().replaceAll(" ", "-");
  return (
    <div class={classes("field", { unused })}>
      <div class="caption">
        <label for={id}>{label}</label>
        {children}
        <ReadAs label={`${label} is read as`} field={field} onChange={onChange} />
      </div>
      <div class="entry">
        <Backdrop path={path} field={field} />
        <textarea
          id={id}
          rows={1}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          placeholder={field.form === "tokens" ? '["L:a", "C:emph"]' : placeholder}
          value={field.text}
          onInput={({ currentTarget }) => onChange({ ...field, text: currentTarget.value })}
        />
      </div>
    </div>
  );
}
