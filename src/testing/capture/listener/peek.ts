import { hook } from "./hook";

/** A peek has no subject but the tokens that it reads, and no result but the tokens that it puts back. */
export const PEEK_MACROS = String.raw`
${hook(
  "__regex_peek:nnTF",
  "#1#2",
  String.raw`
    \tl_if_head_eq_meaning:nNTF {#2} \__regex_peek_end:
      { \@@_begin:nn { peek } } { \@@_begin:nn { peek_remove_once } }
      { \@@_peek_regex:Nw #1 \@@_stop: }
    \KERNEL {#1} {#2}`,
)}
${hook(
  "__regex_peek_replace:nnTF",
  "#1#2",
  String.raw`
    \@@_begin:nn { peek_replace_once } { \@@_peek_regex:Nw #1 \@@_stop: \@@_tokens:nn { replacement } {#2} }
    \KERNEL {#1} {#2}`,
)}
${hook("__regex_peek_aux:nnTF", "#1#2", String.raw`\KERNEL { #1 \@@_watch_input: } { \@@_peeked:n {#2} }`)}

% In a deeper group, the matcher is reading the name of a control sequence.
\cs_new_protected:Npn \@@_watch_input:
  {
    \tex_edef:D \@@_level: { \tex_the:D \tex_currentgrouplevel:D }
    \cs_set_eq:NN \@@_kernel_step:nnN \__regex_match_one_token:nnN
    \cs_set_protected:Npn \__regex_match_one_token:nnN ##1##2##3
      {
        \int_compare:nNnT \@@_level: = \tex_currentgrouplevel:D
          { \@@_aside:n { \@@_report:n { read } \@@_token:nnN {##1} {##2} ##3 } }
        \@@_kernel_step:nnN {##1} {##2} ##3
      }
  }

% #1 puts tokens back and runs the document's branch, so it must come last.
\cs_new_protected:Npn \@@_peeked:n #1
  {
    \@@_end:n
      {
        \@@_matched:
        \bool_if:NT \g__regex_success_bool
          { \tl_if_head_eq_meaning:nNT {#1} \__regex_peek_replace_end: \@@_rehearse_replacement: }
      }
    #1
  }

% Replaces once beforehand, with a branch that reads the outcome. That may have lone braces: hence token by token.
\cs_new_protected:Npn \@@_rehearse_replacement:
  {
    \cs_set_eq:NN \@@_issue:n \use_none:n
    \tl_set:Nn \l__regex_peek_true_tl { \@@_read_outcome: }
    \__regex_peek_replace_end: \@@_stop:
    \@@_walk:n { }
  }
\cs_new_protected:Npn \@@_read_outcome:
  {
    \@@_report:n { tokens }
    \peek_analysis_map_inline:n
      {
        \str_if_in:nnTF {##1} { @@_stop: } \peek_analysis_map_break: { \@@_token:nnN {##1} {##2} ##3 }
      }
  }
`;
