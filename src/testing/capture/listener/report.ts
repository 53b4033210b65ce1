const BACKTICK = "`";
const ALL_CATCODES = Array.from({ length: 256 }, (_, code) => `\\tex_the:D \\tex_catcode:D ${code} ,`);

/**
 * How the listener writes to the log: log.ts reads it. The log costs the document none of its sixteen streams, and
 * has TeX's errors in their order. No register is taken either, so the document's own keep their numbers.
 */
export const REPORT_MACROS = String.raw`
% Some packages redefine these two.
\cs_new_eq:NN \@@_immediate:w \tex_immediate:D
\cs_new_eq:NN \@@_write:w \tex_write:D
\cs_new_protected:Npn \@@_report:n #1 { \@@_immediate:w \@@_write:w -1 { MARK #1 MARK } }

% Runs the listener's code so that neither it nor the document feels the other.
\cs_new_protected:Npn \@@_aside:n #1
  {
    \group_begin: \group_align_safe_begin:
      \tex_newlinechar:D = -1 ~ \tex_escapechar:D = 92 ~ \tex_tracingmacros:D = 0 ~
      #1
    \group_align_safe_end: \group_end:
  }

\cs_new:Npn \@@_code:n #1 { \int_value:w ${BACKTICK}#1 , }
\cs_new:Npn \@@_codes:n #1 { \exp_args:Ne \str_map_function:nN {#1} \@@_code:n }

% Takes what the kernel's analysis functions give for a token. A name is spelt out only once.
\cs_new_protected:Npn \@@_token:nnN #1#2#3
  {
    \if_int_compare:w #2 < \c_zero_int \exp_after:wN \use_i:nn \else: \exp_after:wN \use_ii:nn \fi:
      { \exp_after:wN \@@_name:N \cs:w @@_spelt_ \exp_after:wN \token_to_str:N #1 \cs_end: }
      { \@@_report:n { t ~ #3 #2 } }
  }
\cs_new_protected:Npn \@@_name:N #1
  {
    \if_meaning:w #1 \scan_stop:
      \tex_xdef:D #1 { \@@_codes:n { \exp_after:wN \@@_after_prefix:w \token_to_str:N #1 } }
    \fi:
    \@@_report:n { t ~ 0 #1 }
  }
\use:e { \cs_new:Npn \exp_not:N \@@_after_prefix:w #1 \tl_to_str:n { spelt_ } } { }
\cs_new_protected:Npn \@@_tokens:nn #1#2
  {
    \@@_report:n {#1}
    \tl_analysis_map_inline:nn {#2} { \@@_token:nnN {##1} {##2} ##3 }
  }

% TeX tells the file that it is reading only with an error. What it shows ends in one that does not count.
\cs_new_protected:Npn \@@_place:
  {
    \tex_errorcontextlines:D = -1 ~
    \tex_edef:D \@@_restore_mode: { \tex_interactionmode:D = \tex_the:D \tex_interactionmode:D \scan_stop: }
    \tex_interactionmode:D = 0 ~
    \tex_showbox:D \c_empty_box
    \@@_restore_mode:
  }

\cs_new_protected:Npn \@@_catcodes:
  {
    \tex_edef:D \@@_now: { ${ALL_CATCODES.join("\n")} }
    \cs_if_eq:NNF \@@_now: \@@_before:
      { \cs_gset_eq:NN \@@_before: \@@_now: \@@_report:n { catcodes ~ \@@_now: } }
  }

\cs_if_exist:NTF \sys_timer: { \cs_new_eq:NN \@@_time: \sys_timer: } { \cs_new:Npn \@@_time: { 0 } }

\cs_new_eq:NN \@@_if_listening:TF \use_ii:nn
% #1 is the op, and #2 reports the arguments. The clock runs from after that.
\cs_new_protected:Npn \@@_begin:nn #1#2
  {
    \@@_aside:n { \@@_report:n { begin ~ #1 } \@@_place: \@@_catcodes: #2 \@@_report:n { start ~ \@@_time: } }
    \cs_gset_eq:NN \@@_if_listening:TF \use_i:nn
  }
% #1 reports the result.
\cs_new_protected:Npn \@@_end:n #1
  {
    \@@_aside:n { \@@_report:n { stop ~ \@@_time: } #1 \@@_report:n { end } }
    \cs_gset_eq:NN \@@_if_listening:TF \use_ii:nn
  }
`;
