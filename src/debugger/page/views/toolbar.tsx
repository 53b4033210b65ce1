import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ExportKind } from "../model/exports";
import { linkTo, writeAddress } from "../state/address";
import type { Debugger } from "../state/debugger";
import { EXAMPLES, GALLERY, type Example } from "../state/gallery";
import { Select } from "./parts";

const THEMES = { "light dark": "System theme", light: "Light", dark: "Dark" };

interface Props {
  model: Debugger;
  example: Example | undefined;
  notify(text: string): void;
  showHelp(): void;
}

async function save(model: Debugger, kind: ExportKind): Promise<string> {
  const { name, text } = await model.export(kind);
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return `Saved as ${name}.`;
}

async function copyLink({ state }: Debugger): Promise<string> {
  const link = linkTo(state);
  writeAddress(state);
  try {
    await navigator.clipboard.writeText(link);
    return "The link is copied. It restores the texts, the settings and the step.";
  } catch {
    return "The browser keeps the clipboard closed. The link is in the address bar.";
  }
}

function Gallery({ model, example }: Pick<Props, "model" | "example">): VNode {
  return (
    <select
      aria-label="Examples"
      value={example?.title ?? ""}
      onChange={({ currentTarget }) => {
        model.open(EXAMPLES[currentTarget.selectedIndex - 1].request);
      }}
    >
      <option value="" disabled>
        Examples…
      </option>
      {Object.entries(GALLERY).map(([group, examples]) => (
        <optgroup label={group}>
          {examples.map(({ title }) => (
            <option value={title}>{title}</option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

export function Toolbar({ model, example, notify, showHelp }: Props): VNode {
  const [theme, setTheme] = useState<keyof typeof THEMES>("light dark");
  const report = (work: Promise<string>): void =>
    void work.then(notify, (error: Error) => notify(`That failed: ${error.message}.`));
  const disabled = model.state.busy || model.state.problem !== undefined;
  return (
    <header class="toolbar">
      <h1>
        l3regex <span>debugger</span>
      </h1>
      <Gallery model={model} example={example} />
      <span class="spacer" />
      <button onClick={() => report(copyLink(model))}>Copy link</button>
      <button
        disabled={disabled}
        title="A LaTeX document that makes this call"
        onClick={() => report(save(model, "tex"))}
      >
        Save .tex
      </button>
      <button
        disabled={disabled}
        title="A conformance case, for l3regex verify"
        onClick={() => report(save(model, "case"))}
      >
        Save case
      </button>
      <Select
        label="Theme"
        value={theme}
        options={THEMES}
        onChange={(chosen) => setTheme((document.documentElement.style.colorScheme = chosen))}
      />
      <button onClick={showHelp}>Help</button>
    </header>
  );
}
