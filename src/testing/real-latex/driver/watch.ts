/** The integers and booleans that the code of l3regex declares, other than scratch ones. */
export function watchedVariables(source: string): string[] {
  const declarations = source.matchAll(/\\(?:int|bool)_new:N\s*\\([lg]__regex_(?!internal_|tmp|trace_)\w+)/g);
  return [...new Set(Array.from(declarations, ([, name]) => name))];
}

/** For the fields `calls`, `variables` and `debug`. No hook enters a macro of l3regex that LaTeX would not. */
export function watchMacros(variables: readonly string[]): string {
  return String.raw`
% TeX tells no one when it empties the buffer of its log, so we fill that.
\cs_new_protected:Npx \@@_flush_log: { \tex_immediate:D \@@_write:w -1 { \prg_replicate:nn { 4096 } { . } } }
% Where the engine can, it leaves out the text and the arguments of each macro: most of the trace.
\cs_set_eq:Nc \@@_levels: { tracingstacklevels }
\cs_new_protected:Npx \@@_names_only: { \exp_args:Nee \str_if_eq:nnT { \token_to_meaning:N \@@_levels: } { \token_to_str:N \tracingstacklevels } { \@@_levels: = 1 ~ } }
% LuaLaTeX only imitates that, slowly, through a name that the sandbox removes.
\sys_if_engine_luatex:T
  { \directlua { pcall(luatexbase.remove_from_callback, "input_level_string", "tracingstacklevels") } }
\cs_new_protected:Npn \@@_start_calls:
  {
    \tex_immediate:D \@@_write:w -1 { @@_ \@@_serial: start }
    \@@_names_only:
    \tex_tracingmacros:D = 1 ~
  }
\cs_new_protected:Npn \@@_end_calls: { \tex_immediate:D \@@_write:w -1 { @@_ \@@_serial: end } \@@_flush_log: }

% The level is set locally, so that it ends with the request.
\cs_new_protected:Npn \@@_debug:n #1
  {
    \g__regex_trace_regex_int = #1 ~
    \cs_set_protected:Npn \iow_term:x { \@@_print:nn { debug } }
    \cs_set_eq:NN \iow_term:e \iow_term:x
  }

\cs_new_protected:Npn \@@_checkpoint:n #1
  { \@@_report:nn { checkpoint } { #1 ${variables.map((name) => `, \\tex_number:D \\${name}`).join("\n")} } }
\cs_new_protected:Npn \@@_watch_variables:
  {
    \@@_check_exists:N \__regex_match_one_token:nnN
    \cs_set_eq:NN \@@_compile:n \__regex_compile:n
    \cs_set_eq:NN \@@_build:NN \__regex_build_aux:NN
    \cs_set_eq:NN \@@_case_build:Nn \__regex_case_build_aux:Nn
    \cs_set_eq:NN \@@_build_for_cs:n \__regex_build_for_cs:n
    \cs_set_eq:NN \@@_step:nnN \__regex_match_one_token:nnN
    \cs_set_protected:Npn \__regex_compile:n ##1 { \@@_compile:n {##1} \@@_checkpoint:n { compiled } }
    \cs_set_protected:Npn \__regex_build_aux:NN ##1##2 { \@@_build:NN ##1 ##2 \@@_checkpoint:n { built } }
    \cs_set_protected:Npn \__regex_case_build_aux:Nn ##1##2 { \@@_case_build:Nn ##1 {##2} \@@_checkpoint:n { built } }
    \cs_set_protected:Npn \__regex_build_for_cs:n ##1 { \@@_build_for_cs:n {##1} \@@_checkpoint:n { built } }
    \cs_set_protected:Npn \__regex_match_one_token:nnN { \@@_checkpoint:n { token } \@@_step:nnN }
  }
\cs_new_protected:Npn \@@_reset_globals:
  { ${variables
    .filter((name) => name.startsWith("g"))
    .map((name) => `\\${name.endsWith("_bool") ? "bool_gset_false" : "int_gzero"}:N \\${name}`)
    .join(" ")} }
`;
}
