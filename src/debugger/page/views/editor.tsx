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

/** How many characters one edit has put in. A call that is being typed must stay where it is. */
function insertedLength(before: string, after: string): number {
  let [head, tail] = [0, 0];
  while (head < before.length && before[head] === after[head]) head++;
  while (head + tail < before.length && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return after.length - head - tail;
}

interface Props extends EditProps {
  /** Gets a regex that has been pasted, since it may be a whole call. */
  pasted(text: string): void;
}

function CaseFields({ draft, edit, pasted, index }: Props & { index: number }): VNode {
  const { op, cases } = draft;
  const shown = casesOf(draft)[index];
  const suffix = hasCases(op) ? ` ${index + 1}` : "";
  const prefix = hasCases(op) ? `cases.${index}.` : "";
  const changed = (changes: Partial<Case>): Draft["cases"] =>
    cases.toSpliced(index, 1, { ...shown, ...changes });
  return (
    <>
      <TextField
        label={`Regex${suffix}`}
        field={shown.regex}
        path={`${prefix}regex`}
        placeholder="a regex, or paste a whole call"
        onChange={(regex) => {
          // A browser may report one insertion of several lines once for each, and an edit would call off its reading.
          if (JSON.stringify(regex) === JSON.stringify(shown.regex)) return;
          edit({ cases: changed({ regex }) });
          if (insertedLength(shown.regex.text, regex.text) > 1) pasted(regex.text);
        }}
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
          path={`${prefix}replacement`}
          unused={!replaces(op)}
          placeholder={replaces(op) ? "" : "type here to replace the matches"}
          onChange={(replacement) => edit({ op: replacingOp(op), cases: changed({ replacement }) })}
        />
      )}
    </>
  );
}

export function Editor({ draft, edit, pasted }: Props): VNode {
  const { op, cases, subject } = draft;
  const addCase = (): void => edit({ cases: [...cases, { regex: EMPTY_FIELD, replacement: EMPTY_FIELD }] });
  return (
    <section class="panel editor">
      <Select label="Function" value={op} options={FUNCTIONS} onChange={(chosen) => edit({ op: chosen })} />
      {casesOf(draft).map((_, index) => (
        <Fragment key={index}>
          <CaseFields draft={draft} edit={edit} pasted={pasted} index={index} />
        </Fragment>
      ))}
      {hasCases(op) && <button onClick={addCase}>Add a case</button>}
      {hasSubject(op) && (
        <TextField
          label="Subject"
          path="subject"
          field={subject}
          onChange={(field) => edit({ subject: field })}
        />
      )}
      <Settings draft={draft} edit={edit} />
    </section>
  );
}
