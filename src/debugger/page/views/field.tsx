import type { ComponentChildren, VNode } from "preact";
import type { Field } from "../state/draft";
import { Select, classes } from "./parts";

export const FORMS: Record<Field["form"], string> = {
  source: "TeX source",
  string: "string",
  tokens: "tokens",
};

interface Props {
  label: string;
  field: Field;
  onChange(field: Field): void;
  placeholder?: string;
  /** The function takes no such text. */
  unused?: boolean;
  children?: ComponentChildren;
}

export function TextField({ label, field, onChange, placeholder, unused, children }: Props): VNode {
  const id = label.toLowerCase().replaceAll(" ", "-");
  return (
    <div class={classes("field", { unused })}>
      <div class="caption">
        <label for={id}>{label}</label>
        {children}
        <Select
          label={`${label} is read as`}
          value={field.form}
          options={FORMS}
          onChange={(form) => onChange({ ...field, form })}
        />
      </div>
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
  );
}
