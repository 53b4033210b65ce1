// What the driver needs in order to run on the kernels of 2014 to 2021.
import { INTRODUCED } from "../../../l3regex/releases";
import { TEXT_COMMANDS } from "../../../l3regex/releases/typesetting";

const PRIMITIVES = ["currentgrouplevel", "currentgrouptype", "currentiflevel", "expanded"];

/** Supplies the functions that the driver uses and the kernel lacks. It replaces none that l3regex uses. */
export const MISSING_FUNCTIONS = String.raw`
\cs_new_protected:Npn \@@_supply:Npn #1 { \cs_if_exist:NTF #1 { \cs_set:Npn \@@_unused:w } { \cs_set:Npn #1 } }
\cs_new_protected:Npn \@@_supply:NN #1#2 { \cs_if_exist:NF #1 { \cs_set_eq:NN #1 #2 } }
${PRIMITIVES.map((name) => `\\@@_supply:NN \\tex_${name}:D \\${name}`).join("\n")}
\@@_supply:NN \int_value:w \number
\@@_supply:NN \regex_log:n \regex_show:n
\cs_if_exist:NTF \directlua
  { \@@_supply:NN \sys_if_engine_luatex:TF \use_i:nn \@@_supply:NN \sys_if_engine_luatex:T \use:n }
  { \@@_supply:NN \sys_if_engine_luatex:TF \use_ii:nn \@@_supply:NN \sys_if_engine_luatex:T \use_none:n }
\@@_supply:Npn \use:e #1 { \tex_expanded:D {#1} }
\@@_supply:Npn \exp_last_unbraced:Ne #1#2 { \exp_after:wN #1 \tex_expanded:D {#2} }
\@@_supply:Npn \exp_args:Ne #1#2 { \exp_after:wN #1 \tex_expanded:D { {#2} } }
\@@_supply:Npn \exp_args:Nee #1#2#3 { \exp_after:wN #1 \tex_expanded:D { {#2} {#3} } }
\@@_supply:Npn \exp_args:Nne #1#2#3 { \exp_after:wN #1 \tex_expanded:D { { \exp_not:n {#2} } {#3} } }
\@@_supply:Npn \int_step_function:nnN #1 { \int_step_function:nnnN {#1} { 1 } }
\@@_supply:Npn \int_step_inline:nnn #1 { \int_step_inline:nnnn {#1} { 1 } }
% The first version of this, in 2017, did not work.
\cs_if_exist:NT \__str_to_other:n { \cs_undefine:N \str_map_function:nN }
\@@_supply:Npn \str_map_function:nN #1 { \exp_args:Nf \tl_map_function:nN { \__str_to_other:n {#1} } }
\@@_supply:Npn \str_if_in:nnTF #1#2 { \exp_args:Nee \tl_if_in:nnTF { \tl_to_str:n {#1} } { \tl_to_str:n {#2} } }
\@@_supply:Npn \str_if_in:nnT #1#2#3 { \str_if_in:nnTF {#1} {#2} {#3} { } }
% The private forerunner gave the catcode before the character code.
\@@_supply:Npn \tl_analysis_map_inline:nn #1#2
  {
    \cs_set_protected:Npn \@@_analysed:nnN ##1##2##3 {#2}
    \__tl_analysis_map_inline:nn {#1} { \@@_analysed:nnN {##1} {##3} ##2 }
  }
\@@_supply:Npn \__regex_maplike_break: { \tex_errmessage:D { Refused } }
`;

/** `\@@_generate:nn` makes a character in two steps of expansion. The kernel's own function long refused some. */
export function generateMacro(release: string): string {
  if (release >= "2022-08-23") return String.raw`\cs_new_eq:NN \@@_generate:nn \char_generate:nn`;
  return String.raw`
\tex_chardef:D \@@_stop: = 0 ~
\cs_new_eq:NN \@@_character:w \Ucharcat
\sys_if_engine_luatex:T
  {
    \@@_define_lua:Nn \@@_character:w
      { local ~ code = token.scan_int() ~ tex.cprint(token.scan_int(), utf8.char(code)) }
    \luadef \@@_character:w \@@_function:
  }
\cs_if_exist:NTF \@@_character:w
  { \cs_new:Npn \@@_generate:nn #1#2 { \tex_romannumeral:D \exp_after:wN \@@_stop: \@@_character:w #1 ~ #2 ~ } }
  {
    % pdfTeX has no such primitive, so all its characters are made now, from character 0.
    \cs_new:Npn \@@_generate:nn #1#2 { \tex_romannumeral:D \cs:w @@_#1_#2: \cs_end: }
    \cs_new_protected:Npn \@@_make_all:nn #1#2
      {
        \tl_set:Nn \l_@@_maker_tl { \tl_gset:Nn \g_@@_made_tl {#2} }
        \int_step_inline:nnn { 0 } { 255 }
          {
            \tex_lccode:D 0 = ##1 ~
            \exp_args:No \tex_lowercase:D \l_@@_maker_tl
            \cs_gset_eq:cN { @@_##1_#1: } \g_@@_made_tl
          }
      }
  }
\tl_new:N \g_@@_made_tl
\cs_if_exist:NF \@@_make_all:nn { \cs_new_eq:NN \@@_make_all:nn \use_none:nn }
\group_begin:
  \tex_catcode:D 0 = 1 ~ \@@_make_all:nn { 1 } { \exp_after:wN \@@_stop: \exp_after:wN ^^@ \if_false: } \fi: }
  \tex_catcode:D 0 = 2 ~ \@@_make_all:nn { 2 } { \if_false: { \fi: \@@_stop: ^^@ }
${[3, 4, 6, 7, 8, 11, 12, 13].map((catcode) => `  \\tex_catcode:D 0 = ${catcode} ~ \\@@_make_all:nn { ${catcode} } { \\@@_stop: ^^@ }`).join("\n")}
\group_end:
`;
}

/** Until 2021 the kernel raised its messages through functions of its own, and until 2017 showed values so. */
export const OLDER_MESSAGE_MACROS = String.raw`
\clist_map_inline:nn { __msg_kernel_expandable_error:nnnnnn , __kernel_msg_expandable_error:nnnnnn }
  {
    \cs_if_exist:cT {#1}
      {
        \cs_set_eq:Nc \@@_expandable_error:nnnnnn {#1}
        \cs_gset:cpn {#1} ##1##2 { \@@_signal:n { ##1 / ##2 ~ } \@@_expandable_error:nnnnnn {##1} {##2} }
        \cs_gset:Npn \__msg_expandable_error:n ##1 { \@@_signal:n { ~ \tl_to_str:n {##1} } }
      }
  }
\clist_map_inline:nn { __msg_show_variable:n , __msg_show_wrap:n }
  { \cs_if_exist:cT {#1} { \cs_gset_protected:cpn {#1} ##1 { \@@_wrap:nN {##1} \@@_report_text:n } } }
\cs_gset_eq:NN \__msg_show_code:nnnnnn \__msg_log_code:nnnnnn
`;

/** Part of a result could get into the document. What that would typeset must not fail for the sandbox's sake. */
export function typesettingMacro(release: string): string {
  const codes = (name: string): string => Array.from(name, (char) => char.charCodeAt(0)).join();
  const names = [...TEXT_COMMANDS, "nobreakspace"].map((name) => `{${codes(name)}}`);
  const code = String.raw`
    \tl_map_inline:nn { ${names.join(" ")} }
      { \cs_if_exist:cF { \@@_name:n {##1} } { \cs_set_eq:cN { \@@_name:n {##1} } \scan_stop: } }
    \cs_set_eq:cN { UTFviii@two@octets@combine } \use_none:nn
    \cs_set_eq:cN { UTFviii@three@octets@combine } \use_none:nnn
    \cs_set_eq:cN { UTFviii@four@octets@combine } \use_none:nnnn`;
  return String.raw`\cs_new_protected:Npn \@@_allow_text: { ${release < INTRODUCED.repairsMisorderedBraces ? code : ""} }`;
}
