import { runDocument, type RunOptions } from "../../api/run";
import { TLG_LINE_WIDTH, normalizeTlg } from "../../script/tlg";
import { comparableOutput, comparableTlg, differences, type View } from "./logs";
import { runLatex } from "./real-latex";

export interface Comparison {
  /** The release that the emulator ran as: the installed one, unless another was asked for. */
  readonly release: string;
  readonly agrees: boolean;
  readonly report: string;
}

function comparable(view: View, run: { terminal: string; log: string }, { engine }: RunOptions): string[] {
  return view === "tlg" ? comparableTlg(normalizeTlg(run.log, engine)) : comparableOutput(run[view]);
}

/** Both run with unbroken lines, since LaTeX's own notices would shift the breaks. */
export async function compareWithLatex(source: string, view: View, given: RunOptions): Promise<Comparison> {
  const options = { ...given, lineWidth: TLG_LINE_WIDTH };
  const latex = await runLatex(source, options);
  const release = given.release ?? latex.release;
  const changes = differences(
    comparable(view, latex, given),
    comparable(view, runDocument(source, { ...options, release }), given),
  );
  const installed = `${latex.command} with l3kernel ${latex.release}`;
  const report =
    changes === ""
      ? `The same as ${installed}.\n`
      : `--- ${installed}\n+++ l3regex as l3kernel ${release}\n${changes}`;
  return { release, agrees: changes === "", report };
}
