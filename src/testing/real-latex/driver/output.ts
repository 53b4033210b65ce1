const BACKTICK = "`";

/** How the driver reports to us. transcript.ts reads what these macros print. */
export const OUTPUT_MACROS = String.raw`
\cs_new_eq:NN \@@_write:w \tex_write:D
\cs_new_protected:Npn \@@_print:nn #1#2
  { \tex_immediate:D \@@_write:w \c_term_iow { <@@ #1 ~ #2 @@> } }
% The same for plain ASCII. LuaTeX makes a system call for each character that it prints, but Lua does not.
\sys_if_engine_luatex:TF
  {
    \@@_define_lua:Nn \@@_lua_write:n { io.stdout:write(token.scan_string() .. string.char(10)) }
    \cs_new_protected:Npn \@@_report:nn #1#2 { \@@_lua_write:n { <@@ #1 ~ #2 @@> } }
  }
  { \cs_new_eq:NN \@@_report:nn \@@_print:nn }
\cs_new_protected:Npn \@@_report_text:n #1 { \@@_print:nn { text } { \exp_not:n {#1} } }

\cs_new:Npn \@@_code:n #1 { \int_value:w ${BACKTICK}#1 , }
\cs_new:Npn \@@_codes:n #1 { \exp_args:Ne \str_map_function:nN {#1} \@@_code:n }

% Takes what the kernel's analysis functions give. The odd escape character tells the empty name from others.
\cs_new_protected:Npn \@@_report_token:nnN #1#2#3
  {
    \tex_escapechar:D = 1 ~
    \@@_report:nn { token }
      { #3 ~ \int_compare:nNnTF {#2} < 0 { \@@_codes:n { \exp_after:wN \token_to_str:N #1 } } {#2} }
    \sys_if_engine_luatex:T { \int_compare:nNnT {#2} < 1 { \@@_check_printed:nN {#1} #3 } }
  }
% LuaTeX prints a name only up to character 0, and the kernel takes one that starts so for an active character.
\cs_new_protected:Npn \@@_check_printed:nN #1#2
  {
    \group_begin:
      \str_case:nn {#2}
        {
          { 0 } { \@@_check_token:nn {#1} { \exp_not:c { \exp_after:wN \cs_to_str:N #1 } } }
          { D } { \@@_check_token:nn {#1} { \@@_char:nn { 0 } { 13 } } }
        }
    \group_end:
  }
\cs_new_protected:Npn \@@_check_token:nn #1#2
  {
    \exp_args:Nee \tl_if_eq:nnF { \exp_not:o {#1} } {#2}
      { \exp_args:Nee \tl_if_eq:nnF { \exp_not:o {#1} } { \exp_not:c { } } { \@@_report:nn { unprintable } { } } }
  }
\cs_new_protected:Npn \@@_report_tokens:n #1
  {
    \@@_report:nn { list } { }
    \tl_analysis_map_inline:nn {#1} { \@@_report_token:nnN {##1} {##2} ##3 }
  }
`;

/** Catches what l3msg would print, with the texts that l3msg holds and without its line breaks. */
export const MESSAGE_MACROS = String.raw`
\cs_new_protected:Npn \@@_report_help:n #1
  { \tl_if_empty:nF {#1} { \@@_print:nn { help } { \exp_not:n {#1} } } }
\cs_new_protected:Npn \@@_report_message:n #1 { \@@_print:nn { message } { \exp_not:n {#1} } }
\cs_new_protected:Npn \@@_render:NnnN #1#2#3 { \@@_wrap:nN { \use:c { #1 #2 } #3 } }
\cs_new_protected:Npn \@@_wrap:nN #1#2
  {
    \group_begin:
      \int_set:Nn \l_iow_line_count_int { 100000000 }
      \iow_wrap:nnnN {#1} { } { } #2
    \group_end:
  }

\cs_gset_protected:Npn \__msg_warning_code:nnnnnn #1#2#3#4#5#6
  {
    \@@_report:nn { warning } { #1 / #2 }
    \@@_render:NnnN \c__msg_text_prefix_tl { #1 / #2 } { {#3} {#4} {#5} {#6} } \@@_report_message:n
  }
\cs_gset_protected:Npn \__msg_error_code:nnnnnn #1#2#3#4#5#6
  {
    \@@_report:nn { error } { #1 / #2 }
    \@@_render:NnnN \c__msg_text_prefix_tl { #1 / #2 } { {#3} {#4} {#5} {#6} } \@@_report_message:n
    \@@_render:NnnN \c__msg_more_text_prefix_tl { #1 / #2 } { {#3} {#4} {#5} {#6} } \@@_report_help:n
  }
\cs_gset_protected:Npn \__msg_log_code:nnnnnn #1#2#3#4#5#6
  { \@@_render:NnnN \c__msg_text_prefix_tl { #1 / #2 } { {#3} {#4} {#5} {#6} } \@@_report_text:n }

% Expansion can print nothing but an error, and TeX cuts an error's context short. So a message that is raised
% during expansion goes out as character codes, eight to an error. An empty eighth place marks the end.
\cs_new:Npn \@@_signal:w ? { }
\cs_new:Npn \@@_signal:n #1 { \exp_last_unbraced:Ne \@@_signal_codes:w { \@@_codes:n {#1} } ,,,,,,,, \q_stop }
\cs_gset:Npn \msg_expandable_error:nnnnnn #1#2#3#4#5#6
  {
    \@@_signal:n
      {
        #1 / #2 ~
        \use:e
          {
            \exp_not:c { \c__msg_text_prefix_tl #1 / #2 }
              { \tl_to_str:n {#3} } { \tl_to_str:n {#4} } { \tl_to_str:n {#5} } { \tl_to_str:n {#6} }
          }
      }
  }
\cs_new:Npn \@@_signal_codes:w #1 , #2 , #3 , #4 , #5 , #6 , #7 , #8 ,
  {
    \exp_after:wN \exp_after:wN \exp_after:wN \use_none:n
      \use:n { \@@_signal:w ! { signal = #1,#2,#3,#4,#5,#6,#7,#8 ; } }
    \tl_if_empty:nTF {#8} \use_none_delimit_by_q_stop:w \@@_signal_codes:w
  }
`;
