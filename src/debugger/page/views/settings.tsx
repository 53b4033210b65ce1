import type { VNode } from "preact";
import { DEFAULT_RELEASE } from "../../../l3regex/releases";
import { EMPTY_FIELD, type Definition, type Draft } from "../state/draft";
import { ReadAs } from "./field";
import { Select } from "./parts";

export interface EditProps {
  draft: Draft;
  edit(changes: Partial<Draft>): void;
}

const ENGINES = { pdftex: "pdfTeX", xetex: "XeTeX", luatex: "LuaTeX" };
const REGIMES = { document: "document", expl3: "expl3" };
const LIMITS = { tex: "TeX's limits", none: "no limits" };
const RELEASES = ["2015-07-14", "2023-01-16", DEFAULT_RELEASE, "2026-06-18"];
const KINDS = { tl: "token list", int: "integer", regexes: "regex", catcodes: "catcode" };
const SAMPLES = {
  tl: ["l_a_tl", "text"],
  int: ["l_n_int", "12"],
  regexes: ["l_a_regex", "a|b"],
  catcodes: ["@", "11"],
};

function DefinitionRow({ draft, edit, index }: EditProps & { index: number }): VNode {
  const { definitions } = draft;
  const { kind, name, value } = definitions[index];
  const change = (changes: Partial<Definition>): void =>
    edit({ definitions: definitions.with(index, { kind, name, value, ...changes }) });
  const label = `definition ${index + 1}`;
  return (
    <div class="definition">
      <Select
        label={`Kind of ${label}`}
        value={kind}
        options={KINDS}
        onChange={(chosen) => change({ kind: chosen })}
      />
      <input
        aria-label={`Name of ${label}`}
        placeholder={SAMPLES[kind][0]}
        spellcheck={false}
        value={name}
        onInput={({ currentTarget }) => change({ name: currentTarget.value })}
      />
      <textarea
        aria-label={`Value of ${label}`}
        placeholder={SAMPLES[kind][1]}
        rows={1}
        spellcheck={false}
        value={value.text}
        onInput={({ currentTarget }) => change({ value: { ...value, text: currentTarget.value } })}
      />
      {(value.form !== "source" || value.regime !== undefined) && (
        <ReadAs label={`Form of ${label}`} field={value} onChange={(field) => change({ value: field })} />
      )}
      <button
        class="plain"
        aria-label={`Remove ${label}`}
        onClick={() => edit({ definitions: definitions.toSpliced(index, 1) })}
      >
        ✕
      </button>
    </div>
  );
}

export function Settings({ draft, edit }: EditProps): VNode {
  const { engine = "pdftex", regime = "document", release = "", limits = "tex", definitions } = draft;
  const add = (kind: Definition["kind"]): void =>
    edit({ definitions: [...definitions, { kind, name: "", value: EMPTY_FIELD }] });
  return (
    <>
      <div class="settings">
        <label>
          Engine
          <Select
            label="Engine"
            value={engine}
            options={ENGINES}
            onChange={(chosen) => edit({ engine: chosen })}
          />
        </label>
        <label>
          Regime
          <Select
            label="Regime"
            value={regime}
            options={REGIMES}
            onChange={(chosen) => edit({ regime: chosen })}
          />
        </label>
        <label>
          Release
          <input
            list="releases"
            placeholder={DEFAULT_RELEASE}
            value={release}
            onInput={({ currentTarget }) => edit({ release: currentTarget.value })}
          />
        </label>
        <datalist id="releases">
          {RELEASES.map((date) => (
            <option value={date} />
          ))}
        </datalist>
      </div>
      <details>
        <summary>
          Variables, catcodes and limits{definitions.length > 0 && ` (${definitions.length})`}
        </summary>
        {definitions.map((_, index) => (
          <DefinitionRow draft={draft} edit={edit} index={index} />
        ))}
        <div class="definition">
          <button onClick={() => add("tl")}>Add a variable</button>
          <button onClick={() => add("catcodes")}>Add a catcode</button>
          <Select
            label="Limits"
            value={limits}
            options={LIMITS}
            onChange={(chosen) => edit({ limits: chosen })}
          />
        </div>
      </details>
    </>
  );
}
