import { Fragment, type VNode } from "preact";
import { hasSubject } from "../../recording/summary";
import type { Op } from "../../../protocol/schema";
import { LATEX_FUNCTIONS } from "../../../protocol/latex-functions";
import { EMPTY_FIELD, casesOf, hasCases, replaces, replacingOp, type Case, type Draft } from "../state/draft";
import { TextField } from "./field";
import { Select } from "./parts";
import { Settings, type EditProps } from "./settings";

const FUNCTIONS = Object.fromEntries(
  Object.entries(LATEX_FUNCTIONS).map(([op, name]) => [op, `\\${name}${op === "trace" ? " (traced)" : ""}`]),
) as Record<Op, string>;

function CaseFields({ draft, edit, index }: EditProps & { index: number }): VNode {
  const { op, cases } = draft;
  const shown = casesOf(draft)[index];
  const suffix = hasCases(op) ? ` ${index + 1}` : "";
  const changed = (changes: Partial<Case>): Draft["cases"] =>
    cases.toSpliced(index, 1, { ...shown, ...changes });
  return (
    <>
      <TextField
        label={`Regex${suffix}`}
        field={shown.regex}
        onChange={(regex) => edit({ cases: changed({ regex }) })}
      >
        {hasCases(op) && (
          <button
            class="plain"
            aria-label={`Remove case${suffix}`}
            onClick={() => edit({ cases: cases.toSpliced(index, 1) })}
          >
            remove
          </button>
        )}
      </TextField>
      {hasSubject(op) && (
        <TextField
          label={`Replacement${suffix}`}
          field={shown.replacement}
          unused={!replaces(op)}
          placeholder={replaces(op) ? "" : "type here to replace the matches"}
          onChange={(replacement) => edit({ op: replacingOp(op), cases: changed({ replacement }) })}
        />
      )}
    </>
  );
}

export function Editor({ draft, edit }: EditProps): VNode {
  const { op, cases, subject } = draft;
  const addCase = (): void => edit({ cases: [...cases, { regex: EMPTY_FIELD, replacement: EMPTY_FIELD }] });
  return (
    <section class="panel editor">
      <Select label="Function" value={op} options={FUNCTIONS} onChange={(chosen) => edit({ op: chosen })} />
      {casesOf(draft).map((_, index) => (
        <Fragment key={index}>
          <CaseFields draft={draft} edit={edit} index={index} />
        </Fragment>
      ))}
      {hasCases(op) && <button onClick={addCase}>Add a case</button>}
      {hasSubject(op) && (
        <TextField label="Subject" field={subject} onChange={(field) => edit({ subject: field })} />
      )}
      <Settings draft={draft} edit={edit} />
    </section>
  );
}
