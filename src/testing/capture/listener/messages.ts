import { hook } from "./hook";

/** Reports the messages of a call, and lets LaTeX issue them too. */
export const MESSAGE_MACROS = String.raw`
\cs_new_protected:Npn \@@_message_text:nn #1#2 { \@@_report:n { #1 ~ \@@_codes:n { \tl_to_str:n {#2} } } }
\cs_new_protected:Npn \@@_render:nNnn #1#2#3#4
  {
    \cs_set_protected:Npn \@@_rendered:n { \@@_message_text:nn {#1} }
    \int_set:Nn \l_iow_line_count_int { 100000000 }
    \iow_wrap:nnnN { \use:c { #2 #3 } #4 } { } { } \@@_rendered:n
  }
\cs_new_protected:Npn \@@_message:nnn #1#2#3
  {
    \@@_aside:n
      {
        \@@_report:n { message ~ #1 ~ #2 }
        \@@_render:nNnn { text } \c__msg_text_prefix_tl {#2} {#3}
        \str_if_eq:nnT {#1} { error } { \@@_render:nNnn { help } \c__msg_more_text_prefix_tl {#2} {#3} }
      }
  }
\cs_new_eq:NN \@@_issue:n \use:n
${hook(
  "__msg_use:nnnnnnn",
  "#1#2#3#4#5#6#7",
  String.raw`
    \@@_if_listening:TF
      {
        \@@_message:nnn {#1} { #2 / #3 } { {#4} {#5} {#6} {#7} }
        \@@_issue:n { \KERNEL {#1} {#2} {#3} {#4} {#5} {#6} {#7} }
        \@@_aside:n { \@@_report:n { issued } }
      }
      { \KERNEL {#1} {#2} {#3} {#4} {#5} {#6} {#7} }`,
)}

% Expansion can print nothing but an error. This one takes the place of the kernel's, and also has the message's name.
\cs_new:Npn \@@_signal:w ? { }
\cs_new:Npn \@@_signal:n #1
  { \exp_after:wN \exp_after:wN \exp_after:wN \use_none:n \use:n { \@@_signal:w ! { MARK signal ~ #1 MARK } } }
\cs_new_eq:NN \@@_kernel_expandable_error:nnnnnn \msg_expandable_error:nnnnnn
\cs_new:Npn \@@_expandable_error:nnnnnn #1#2#3#4#5#6
  {
    \exp_args:Ne \@@_signal:n
      {
        #1 / #2 ~
        \exp_args:Nc \exp_args:Noooo { \c__msg_text_prefix_tl #1 / #2 }
          { \tl_to_str:n {#3} } { \tl_to_str:n {#4} } { \tl_to_str:n {#5} } { \tl_to_str:n {#6} }
      }
  }
\cs_gset:Npn \msg_expandable_error:nnnnnn
  { \@@_if_listening:TF \@@_expandable_error:nnnnnn \@@_kernel_expandable_error:nnnnnn }
`;
