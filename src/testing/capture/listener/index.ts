import { toEngineText, type Engine } from "../../../tex/engine";
import { codeOf } from "../../../tex/token";
import { CALL_MACROS } from "./calls";
import { MESSAGE_MACROS } from "./messages";
import { PEEK_MACROS } from "./peek";
import { REPORT_MACROS } from "./report";
import { VARIABLE_MACROS } from "./variables";

/** Stands for `@@` in the listener's code. */
export const MODULE = "__listener";

export const LISTENER_FILE = "l3regex.listener";

/** Lua code may list the folder. */
const LEAVE_NO_FILE = `\\directlua{os.remove("${LISTENER_FILE}")}`;

/** The file that LaTeX reads first: it hooks into l3regex, and then inputs the document. `mark` frames its reports. */
export function listenerCode(engine: Engine, fileName: string, mark: string): string {
  // As numbers, no character of the name means anything to TeX.
  const name = Array.from(toEngineText(engine, `"./${fileName}"`), (char) => `\\@@_char:n{${codeOf(char)}}`);
  const code = String.raw`
\ifx\ExplSyntaxOn\undefined \RequirePackage{expl3}\fi
${engine.name === "luatex" ? LEAVE_NO_FILE : ""}
\ExplSyntaxOn
\cs_new_protected:Npn \@@_stop: { }
${REPORT_MACROS}
${VARIABLE_MACROS}
${MESSAGE_MACROS}
${CALL_MACROS}
${PEEK_MACROS}
\@@_report:n { release ~ \ExplFileDate }
\use:e { \ExplSyntaxOff \exp_not:N \tex_input:D ${name.join("\n")} \c_space_tl }
`;
  return code.replaceAll("@@", MODULE).replaceAll("MARK", mark);
}
