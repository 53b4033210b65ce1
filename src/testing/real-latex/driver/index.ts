import { sandboxCode } from "../sandbox";
import { INPUT_MACROS } from "./input";
import { generateMacro, MISSING_FUNCTIONS, OLDER_MESSAGE_MACROS, typesettingMacro } from "./older";
import { OPERATION_MACROS } from "./operations";
import { MESSAGE_MACROS, OUTPUT_MACROS } from "./output";
import { watchMacros } from "./watch";

/**
 * The file that turns LaTeX into a server. It ends at TeX's prompt, with expl3's catcodes in force.
 *
 * `@@` in the driver's code stands for a random word, so that no text can name its macros or fake its reports.
 * `@@@` stands for another, which no macro holds: it names the one copy of `\input` that is left.
 */
export function driverCode(source: string, variables: readonly string[], release: string): string {
  return String.raw`
\ifx\ExplSyntaxOn\undefined \RequirePackage{expl3}\fi
\ExplSyntaxOn
\tex_errorcontextlines:D = -1 ~
\cs_new_eq:NN \@@@_input:w \tex_input:D
${MISSING_FUNCTIONS}
\cs_new_protected:Npn \@@_define_lua:Nn #1#2
  {
    \newluafunction \@@_function:
    \directlua { lua.get_functions_table()[\int_value:w \@@_function:] = function() #2 ~ end }
    \protected \luadef #1 \@@_function:
  }
${generateMacro(release)}
${OUTPUT_MACROS}
${MESSAGE_MACROS}
${OLDER_MESSAGE_MACROS}
${INPUT_MACROS}
${typesettingMacro(release)}
${OPERATION_MACROS}
${watchMacros(variables)}
\@@_report:nn { release } { \ExplFileDate }
${sandboxCode(source)}
\@@_finish:
`;
}

/** The line to type at TeX's prompt. Both commands are read at once, as the file changes catcodes. */
export function runFileCommand(name: string): string {
  return String.raw`\use:n { \@@@_input:w ./${name} ~ \@@_finish: }`;
}
