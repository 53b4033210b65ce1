import { hook } from "./hook";

const REGISTER_KINDS = [
  "chardef",
  "mathchardef",
  "int_register",
  "dim_register",
  "skip_register",
  "muskip_register",
  "toks_register",
];
const NAME_SYMBOLS = [..."0123456789,"];

/** Reports the variables that a call reads, at the moment when it reads them. */
export const VARIABLE_MACROS = String.raw`
\use:e
  {
    \cs_new:Npn \exp_not:N \@@_parameters:w #1 \tl_to_str:n { : } #2 \tl_to_str:n { -> } #3 \exp_not:N \@@_stop:
  }
  {#2}
\prg_new_protected_conditional:Npnn \@@_if_tl:N #1 { T , TF }
  {
    \token_if_macro:NTF #1
      {
        \exp_args:Ne \tl_if_empty:nTF { \exp_after:wN \@@_parameters:w \token_to_meaning:N #1 \@@_stop: }
          \prg_return_true: \prg_return_false:
      }
      \prg_return_false:
  }

% #1 is the role, and #3 reports the tokens. A macro that is as it was last time in that role is only named.
\cs_new_protected:Npn \@@_variable:nNn #1#2#3
  {
    \@@_report:n {#1} \@@_token:nnN { \exp_not:n {#2} } { -1 } 0
    \@@_if_tl:NTF #2
      {
        \cs_if_eq:cNF { @@_ #1 _ \cs_to_str:N #2 } #2
          {
            \cs_gset_eq:cN { @@_ #1 _ \cs_to_str:N #2 } #2
            \@@_report:n { meaning ~ \token_to_meaning:N #2 }
            #3
          }
      }
      {
        \bool_lazy_any:nTF { ${REGISTER_KINDS.map((kind) => `{ \\token_if_${kind}_p:N #2 }`).join(" ")} }
          { \exp_args:NnV \@@_tokens:nn { register } #2 }
          { \cs_if_exist:NTF #2 { \@@_report:n { opaque } } { \@@_report:n { undefined } } }
      }
  }
\cs_new_protected:Npn \@@_variable:nN #1#2 { \@@_variable:nNn {#1} #2 { \exp_args:Nno \@@_tokens:nn { value } #2 } }
\cs_new_protected:Npn \@@_named_variable:nn #1#2
  { \@@_if_listening:TF { \@@_aside:n { \exp_args:Nnc \@@_variable:nN {#1} {#2} } } { } }

% Where the compiler keeps the name that follows \u or \ur. The kernel has renamed it.
\cs_if_exist:NTF \l__regex_internal_a_tl
  { \cs_new:Npn \@@_name: { \l__regex_internal_a_tl } }
  { \cs_new:Npn \@@_name: { \l__regex_tmpa_tl } }
${hook("__regex_compile_u_end:", "", String.raw`\@@_named_variable:nn { u } \@@_name: \KERNEL`)}
${hook("__regex_compile_ur_end:", "", String.raw`\@@_named_variable:nn { ur } \@@_name: \KERNEL`)}

% A replacement makes its names while it is expanded, perhaps out of submatches, and then nothing can be written.
% But \csname leaves a trace: one for each prefix of a name's codes makes a tree, which is walked afterwards.
\cs_new:Npn \@@_remember:N #1
  {
    \if_cs_exist:w @@_seen_ \cs_to_str:N #1 \cs_end: \exp_after:wN \use_none:n \else: \exp_after:wN \use:n \fi:
      {
        \@@_leave_trace:n { seen_ \cs_to_str:N #1 }
        \use:e
          {
            \exp_not:N \@@_grow:nN { }
              \cs_if_exist_use:cF { @@_number_ \cs_to_str:N #1 } { \@@_codes:n { \cs_to_str:N #1 } } .
          }
      }
  }
\cs_new:Npn \@@_leave_trace:n #1 { \exp_after:wN \use_none:n \cs:w @@_ #1 \cs_end: }
\cs_new:Npn \@@_grow:nN #1#2
  { \@@_leave_trace:n { #1#2 } \if_meaning:w . #2 \exp_after:wN \use_none:nn \fi: \@@_grow:nN { #1#2 } }
\cs_new_protected:Npn \@@_walk:n #1
  {
    ${NAME_SYMBOLS.map((symbol) => String.raw`\if_cs_exist:w @@_ #1 ${symbol} \cs_end: \@@_walk:n { #1 ${symbol} } \fi:`).join("\n")}
    \if_cs_exist:w @@_ #1 . \cs_end: \@@_leaf:n {#1} \fi:
  }
% The walk is slow, so a name that it has found goes by a number from then on.
\cs_new:Npn \@@_numbers: { 0 }
\cs_new_protected:Npn \@@_leaf:n #1
  {
    \cs_if_exist:cTF { @@_numbered_ #1 }
      { \@@_named_variable:nn { u } { \use:c { @@_numbered_ #1 } } }
      { \exp_args:Ne \@@_number:n { \clist_map_function:nN {#1} \@@_char:n } }
  }
\cs_new_protected:Npn \@@_number:n #1
  {
    \tex_xdef:D \@@_numbers: { \int_eval:n { \@@_numbers: + 1 } }
    \cs_gset_eq:cN { @@_number_ #1 } \@@_numbers:
    \cs_gset:cpn { @@_numbered_ \@@_numbers: } {#1}
    \@@_named_variable:nn { u } {#1}
  }
\cs_new:Npn \@@_char:n #1 { \char_generate:nn {#1} { 12 } }

% Both functions are restored when the call's group ends. The second reads a name within a name.
\cs_new_protected:Npn \@@_watch_replacement:
  {
    \cs_gset_eq:NN \@@_if_submatch_in_name:T \use_none:n
    \cs_set_eq:NN \@@_outer_value:N \__regex_replacement_exp_not:V
    \cs_set_eq:NN \@@_inner_value:N \tl_to_str:V
    \cs_set:Npn \__regex_replacement_exp_not:V ##1 { \@@_remember:N ##1 \@@_outer_value:N ##1 }
    \cs_set:Npn \tl_to_str:V ##1 { \@@_remember:N ##1 \@@_inner_value:N ##1 }
  }
${["__regex_replacement:n", "__regex_case_replacement:n"]
  .map((name) => hook(name, "", String.raw`\@@_if_listening:TF \@@_watch_replacement: { } \KERNEL`))
  .join("")}
${hook("__regex_group_end_replace_try:", "", String.raw`\KERNEL \@@_walk:n { }`)}

% A submatch in a name is expanded, so the macros of the subject may be read too.
\cs_new_eq:NN \@@_if_submatch_in_name:T \use_none:n
\cs_new_protected:Npn \@@_note_submatch:
  { \int_compare:nNnT \l__regex_replacement_csnames_int > 0 { \cs_gset_eq:NN \@@_if_submatch_in_name:T \use:n } }
\cs_new_protected:Npn \@@_subject_macros:N #1
  {
    \exp_args:No \tl_analysis_map_inline:nn {#1}
      { \int_compare:nNnT {##2} < 0 { \exp_after:wN \@@_subject_macro:N ##1 } }
  }
\cs_new_protected:Npn \@@_subject_macro:N #1 { \@@_if_tl:NT #1 { \@@_variable:nN { u } #1 } }
${hook("__regex_replacement_put_submatch_aux:n", "", String.raw`\@@_note_submatch: \KERNEL`)}
${hook(
  "__regex_group_end_replace:N",
  "#1",
  String.raw`\@@_if_submatch_in_name:T { \@@_aside:n { \@@_if_tl:NT #1 { \@@_subject_macros:N #1 } } } \KERNEL #1`,
)}

% Of the catcodes beyond 255, only those of a replacement's characters have any effect.
\int_compare:nNnT \c_max_char_int > { 255 }
  {
    ${hook(
      "__regex_replacement_normal_aux:N",
      "#1",
      String.raw`
        \int_compare:nNnT { ${"`"}#1 } > { 255 }
          { \@@_aside:n { \@@_report:n { catcode ~ \@@_code:n {#1} \char_value_catcode:n { ${"`"}#1 } } } }
        \KERNEL #1`,
    )}
  }
`;
