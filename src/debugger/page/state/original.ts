// The user's copy of the original, which is read in the browser and goes nowhere.
import { useEffect, useState } from "preact/hooks";
import { Original } from "../../recording/source/original";

/** expl3-code.tex has under 2 MB. */
const LARGEST_FILE = 20_000_000;

export interface OriginalFile {
  readonly original: Original | undefined;
  /** A file that is of no use leaves the last one in place. */
  read(file: File | undefined): void;
}

async function originalIn(file: File): Promise<Original> {
  if (file.size > LARGEST_FILE)
    throw new Error(`${file.name} is too large to be l3regex.dtx or expl3-code.tex`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  return new Original(file.name, new TextDecoder(encoding).decode(bytes));
}

/** Also takes a file that is dropped anywhere on the page. */
export function useOriginal(notify: (text: string | undefined) => void): OriginalFile {
  const [original, setOriginal] = useState<Original | undefined>(undefined);
  const read = (file: File | undefined): void => {
    if (file === undefined) return;
    notify(undefined);
    originalIn(file).then(setOriginal, (error: Error) => notify(`Cannot use the file: ${error.message}.`));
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
  return { original, read };
}
