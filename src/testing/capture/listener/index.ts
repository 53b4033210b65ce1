import { toEngineText, type Engine } from "../../../tex/engine";
import { codeOf } from "../../../tex/token";
import { CALL_MACROS } from "./calls";
import { MESSAGE_MACROS } from "./messages";
import { PEEK_MACROS } from "./peek";
import { REPORT_MACROS } from "./report";
import { VARIABLE_MACROS } from "./variables";

/** Stands for `@@` in the listener's code. */
export const MODULE = "__listener";

/**
 * LuaTeX's `-output-directory` does not reach the files that Lua code writes. This sends them there too, and lets
 * the code read them back.
 */
const LUA_FILES = String.raw`
local folder, open, remove, rename, mkdir = os.getenv('L3REGEX_OUTPUT'), io.open, os.remove, os.rename, lfs.mkdir
local here = lfs.currentdir() .. '/'
local function moved(name)
  if type(name) ~= 'string' then return name end
  if name:find(here, 1, true) == 1 and name:find(folder, 1, true) ~= 1 then name = name:sub(here:len() + 1) end
  return (name:find('^/') or name:find('^.:')) and name or folder .. '/' .. name
end
local function found(name) return type(name) == 'string' and lfs.isfile(moved(name)) and moved(name) or name end
local output, lines, run, load = io.output, io.lines, dofile, loadfile
function io.open(name, mode) return open((mode or 'r'):find('[wa+]') and moved(name) or found(name), mode) end
function io.output(name) return output(moved(name)) end
function io.lines(name, ...) return lines(found(name), ...) end
function dofile(name) return run(found(name)) end
function loadfile(name, ...) return load(found(name), ...) end
function os.remove(name) return remove(moved(name)) end
function os.rename(from, to) return rename(moved(from), moved(to)) end
function lfs.mkdir(name) return mkdir(moved(name)) end
`;

/** The file that LaTeX reads first: it hooks into l3regex, and then inputs the document. `mark` frames its reports. */
export function listenerCode(engine: Engine, fileName: string, mark: string): string {
  // As numbers, no character of the name means anything to TeX.
  const name = Array.from(toEngineText(engine, `"./${fileName}"`), (char) => `\\@@_char:n{${codeOf(char)}}`);
  const code = String.raw`
\ifx\ExplSyntaxOn\undefined \RequirePackage{expl3}\fi
${engine.name === "luatex" ? `\\directlua{\\detokenize{${LUA_FILES.trim()}}}` : ""}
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
