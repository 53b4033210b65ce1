/** Frames a request, and looks inside l3regex where the protocol asks for more than the public functions give. */
export const OPERATION_MACROS = String.raw`
\cs_new_protected:Npn \@@_request:n #1 { \@@_reset_globals: \group_begin: #1 \group_end: }
\cs_new_eq:NN \@@_document_catcodes: \ExplSyntaxOff
\cs_new_eq:NN \@@_expl_catcodes: \ExplSyntaxOn
\int_new:N \l_@@_int
\seq_new:N \l_@@_seq

% l3regex may leave stray characters behind, which a document typesets without complaint. So do we, for the bin.
\tex_everypar:D { }
\tex_output:D { \tex_global:D \tex_setbox:D 0 \tex_box:D 255 ~ \tex_deadcycles:D = 0 ~ }
\tex_hbadness:D = 10000 ~
\tex_hfuzz:D = \c_max_dim

% The error makes TeX wait, and we never let it go on.
\cs_new_protected:Npn \@@_refuse:nn #1#2 { \@@_report:nn {#1} {#2} \tex_errmessage:D { Refused } }
\cs_new_protected:Npn \@@_check_exists:N #1 { \cs_if_exist:NF #1 { \@@_refuse:nn { missing } { \token_to_str:N #1 } } }
\cs_new_protected:Npn \@@_check_variable:N #1
  {
    \exp_args:NV \tl_if_single_token:nF #1 { \@@_refuse:nn { no-variable } { } }
    \exp_args:NV \tl_analysis_map_inline:nn #1 { \str_if_in:nnTF { 0D } {##3} { } { \@@_refuse:nn { no-variable } { } } }
  }

\cs_new_protected:Npn \@@_end_assignment:N #1
  {
    \@@_print:nn { text } { \tl_to_str:N #1 }
    \cs_gset_eq:NN \g_@@_text_tl #1
    \group_end:
    \@@_report:nn { global } { \if_meaning:w #1 \g_@@_text_tl true \else: false \fi: }
  }

% After an error TeX may have skipped the ends of groups and conditionals. Says so if all is as it was.
\cs_new_protected:Npn \@@_finish:
  {
    \prg_replicate:nn { \tex_currentiflevel:D } { \fi: }
    \int_while_do:nNnn \tex_currentgrouptype:D = { 14 } { \group_end: }
    \mode_if_horizontal:T { \tex_par:D }
    \int_compare:nNnT \tex_currentgrouplevel:D = 0
      { \mode_if_vertical:T { \@@_report:nn { ready } { } } }
  }

\cs_new_protected:Npn \@@_matched: { \tex_tracingmacros:D = 0 ~ \@@_report:nn { matched } { true } }
\cs_new_protected:Npn \@@_unmatched: { \tex_tracingmacros:D = 0 ~ \@@_report:nn { matched } { false } }
% Until 2021 a submatch such as }{ spoiled the sequence, and only this mapping reads on as all releases do.
\cs_new_protected:Npn \@@_report_items: { \seq_map_inline:Nn \l_@@_seq { \@@_report_tokens:n {##1} } }

% One position gives at most an empty match and another. More than that, and the search goes round for ever.
\int_new:N \l_@@_last_end_int
\int_new:N \l_@@_repeats_int
\cs_new_eq:NN \@@_kernel_multi_match:n \__regex_multi_match:n
\cs_gset_protected:Npn \__regex_multi_match:n #1 { \@@_kernel_multi_match:n { #1 \@@_watch_progress: } }
\cs_new_protected:Npn \@@_watch_progress:
  {
    \int_compare:nNnTF \l_@@_last_end_int = \l__regex_success_pos_int
      { \int_incr:N \l_@@_repeats_int }
      { \int_zero:N \l_@@_repeats_int }
    \int_set_eq:NN \l_@@_last_end_int \l__regex_success_pos_int
    \int_compare:nNnT \l_@@_repeats_int > 4 { \@@_report:nn { endless } { } \__regex_maplike_break: }
  }

\cs_new_protected:Npn \@@_report_states:
  { \int_step_function:nnN \l__regex_min_state_int { \l__regex_max_state_int - 1 } \@@_report_state:n }
\cs_new_protected:Npn \@@_report_state:n #1 { \@@_print:nn { state } { \tex_the:D \tex_toks:D #1 } }

\cs_new_eq:NN \@@_kernel_step:nnN \__regex_match_one_token:nnN
\cs_new_eq:NN \@@_kernel_match_cs:n \__regex_match_cs:n
\tl_new:N \l_@@_step_kind_tl
\cs_new_protected:Npn \@@_trace:
  {
    \@@_check_exists:N \g__regex_thread_info_intarray
    \tl_set:Nn \l_@@_step_kind_tl { step }
    \cs_set_protected:Npn \__regex_match_cs:n
      { \tl_set:Nn \l_@@_step_kind_tl { cs-step } \@@_kernel_match_cs:n }
    \cs_set_protected:Npn \__regex_match_one_token:nnN ##1##2
      {
        \@@_report:nn \l_@@_step_kind_tl
          {
            \int_eval:n { \l__regex_curr_pos_int + 1 } , \int_eval:n {##2} ,
            \int_step_function:nnN \l__regex_min_thread_int { \l__regex_max_thread_int - 1 } \@@_thread:n
          }
        \@@_kernel_step:nnN {##1} {##2}
      }
  }
\cs_new:Npn \@@_thread:n #1
  { ; \int_step_function:nnN { #1 * \@@_thread_size: + 1 } { (#1 + 1) * \@@_thread_size: } \@@_thread_cell:n }
\cs_new:Npn \@@_thread_size: { (2 * \l__regex_capturing_group_int + 1) }
\cs_new:Npn \@@_thread_cell:n #1 { \__kernel_intarray_item:Nn \g__regex_thread_info_intarray {#1} , }

% A peek function sees the subject, one more token, and then \@@_end:, which it must not read.
\cs_new_protected:Npn \@@_end: { }
\cs_new_protected:Npn \@@_guard_peek:
  {
    \cs_set_protected:Npn \__regex_match_one_token:nnN ##1
      { \@@_if_end:nTF {##1} { \@@_overrun:nN } { \@@_kernel_step:nnN {##1} } }
  }
\cs_new_protected:Npn \@@_if_end:nTF #1
  { \str_if_in:nnTF {#1} { @@_end: } }
\cs_new_protected:Npn \@@_overrun:nN #1#2
  {
    \@@_report:nn { overrun } { }
    \bool_gset_false:N \g__regex_success_bool
    \__regex_maplike_break:
  }
% What is left may have unbalanced braces, so it is read token by token.
% Until 2022 the kernel's own loop broke down at a parameter character, so we take those ourselves.
\cs_new_protected:Npn \@@_report_rest: { \@@_report:nn { list } { } \@@_rest_loop: }
\cs_new_protected:Npn \@@_rest_loop: { \tex_futurelet:D \@@_next: \@@_rest_test: }
\cs_new_protected:Npn \@@_rest_test: { \token_if_parameter:NTF \@@_next: \@@_rest_parameter:n \@@_rest_other: }
\cs_new_protected:Npn \@@_rest_parameter:n #1
  { \tl_analysis_map_inline:nn {#1} { \@@_report_token:nnN {##1} {##2} ##3 } \@@_rest_loop: }
\cs_new_protected:Npn \@@_rest_other:
  {
    \peek_analysis_map_inline:n
      {
        \@@_if_end:nTF {##1} { \peek_analysis_map_break: }
          { \@@_report_token:nnN {##1} {##2} ##3 \peek_analysis_map_break:n { \@@_rest_loop: } }
      }
  }
`;
