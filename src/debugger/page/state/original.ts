// The user's copy of the original, which is read and kept in the browser, and goes nowhere.
import { useEffect, useState } from "preact/hooks";
import { Original } from "../../recording/source/original";
import { ORIGINAL_ELEMENT } from "../start";
import { recall, remember } from "./memory";

/** expl3-code.tex has under 2 MB. */
const LARGEST_FILE = 20_000_000;

export interface OriginalFile {
  readonly original: Original | undefined;
  /** A file that is of no use leaves the last one in place. */
  read(file: File | undefined): void;
  /** Absent unless the original has come from the user's hand. */
  readonly forget?: () => void;
}

function storedOriginal(value: unknown): Original | undefined {
  const { file, text } = Object(value);
  try {
    return new Original(String(file), text);
  } catch {
    return undefined;
  }
}

const builtIn = storedOriginal(JSON.parse(document.getElementById(ORIGINAL_ELEMENT)?.textContent ?? "{}"));

/** What was dropped on another page does not hide the original that this one was written with. */
const KEY = builtIn ? `original in place of ${builtIn.text.length}` : "original";

async function originalIn(file: File): Promise<Original> {
  if (file.size > LARGEST_FILE)
    throw new Error(`${file.name} is too large to be l3regex.dtx or expl3-code.tex`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  return new Original(file.name, new TextDecoder(encoding).decode(bytes));
}

/** Also takes a file that is dropped anywhere on the page. `onRead` comes once it is there to be shown. */
export function useOriginal(notify: (text: string | undefined) => void, onRead: () => void): OriginalFile {
  const [chosen, setChosen] = useState(() => storedOriginal(recall(KEY)));
  const keep = (original: Original): void => {
    setChosen(original);
    onRead();
    if (!remember(KEY, { file: original.file, text: original.text }))
      notify(`The browser will not keep ${original.file} over a reload.`);
  };
  const read = (file: File | undefined): void => {
    if (file === undefined) return;
    notify(undefined);
    originalIn(file).then(keep, (error: Error) => notify(`Cannot use the file: ${error.message}.`));
  };
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop") read(event.dataTransfer.files[0]);
    };
    addEventListener("dragover", onDrag);
    addEventListener("drop", onDrag);
  }, []);
  const forget = (): void => {
    remember(KEY, undefined);
    setChosen(undefined);
  };
  return { original: chosen ?? builtIn, read, forget: chosen && forget };
}
