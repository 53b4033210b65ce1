/** Turns a request's texts into token list variables, without expanding or running any of their tokens. */
export const INPUT_MACROS = String.raw`
\tl_new:N \g_@@_text_tl

% After a superscript character that ends a line, LuaTeX looks for ^^ notation in what earlier lines left in its
% buffer. So an ignored line, of bytes that make no such notation, wipes out what other texts and requests left.
\sys_if_engine_luatex:TF
  { \@@_define_lua:Nn \@@_wipe_buffer: { tex.cprint(14, string.rep(utf8.char(0x100000), 256)) } }
  { \cs_new_protected:Npn \@@_wipe_buffer: { } }

% Reads file #3 with the input primitive #2, into #1. The text stands between two copies of the character #4, which
% it lacks, so all of it is one macro argument. Further copies close a text that ends in a comment; else they are one.
\cs_new_protected:Npn \@@_read:NNnn #1#2#3#4
  {
    \group_begin:
      \char_set_catcode_other:n {#4}
      \use:e { \cs_set_protected:Npn \exp_not:N \@@_grab:w ##1 \@@_generate:nn {#4} { 12 } }
        {
          \tl_gset:No \g_@@_text_tl { \use_none:n ##1 }
          \exp_args:Nne \str_if_in:nnT {##1} { \@@_other:n {#4} } { \tex_errmessage:D { Escaped~end } }
          \char_set_catcode_comment:n {#4}
        }
      \@@_wipe_buffer:
      \exp_after:wN \@@_open:N #2 #3 ~
    \group_end:
    \@@_wipe_buffer:
    \tl_set_eq:NN #1 \g_@@_text_tl
  }
% The ? keeps TeX from stripping the braces of a text that is one group.
\cs_new_protected:Npn \@@_open:N #1 { \@@_grab:w ? }

% Sets #1 to the tokens that #3 describes; #2 lists the characters among them that are spaces.
% The group undoes the meaning that making a name gives to it.
\cs_new_protected:Npn \@@_build:Nnn #1#2#3
  {
    \group_begin:
      \clist_map_function:nN {#2} \@@_define_space:n
      \@@_wipe_buffer:
      \cs_gset_nopar:Npx \g_@@_text_tl {#3}
    \group_end:
    \tl_set_eq:NN #1 \g_@@_text_tl
  }
\cs_new_protected:Npn \@@_define_space:n #1
  {
    \char_set_lccode:nn { 32 } {#1}
    \tex_lowercase:D { \tl_set:Nn \l_@@_space_tl { ~ } }
    \tl_set_eq:cN { @@_space_ #1 : } \l_@@_space_tl
  }
\cs_new:Npn \@@_space:n #1 { \use:c { @@_space_ #1 : } }
\cs_new:Npn \@@_brace:nn { \@@_generate:nn }
\cs_new:Npn \@@_char:nn #1#2 { \exp_args:No \exp_not:o { \@@_generate:nn {#1} {#2} } }
% XeTeX gets the empty name wrong right after one that starts beyond U+FFFF, so another name comes between.
\cs_new:Npn \@@_cs:n #1 { \use:c { exp_not:c } { \@@_name:n {#1} } }
\cs_new:Npn \@@_name:n #1 { \clist_map_function:nN {#1} \@@_other:n }
\cs_new:Npn \@@_other:n #1 { \@@_generate:nn {#1} { 12 } }

\cs_new_protected:Npn \@@_check_free:nn #1#2
  { \if_cs_exist:w \@@_name:n {#1} \cs_end: \@@_refuse:nn { taken } {#2} \fi: }
\cs_new_protected:Npn \@@_set_tl:nN #1 { \tl_set_eq:cN { \@@_name:n {#1} } }
\cs_new_protected:Npn \@@_set_int:nnn #1#2#3
  {
    \exp_args:Nc \tex_countdef:D { \@@_name:n {#1} } = #2 ~
    \tex_count:D #2 = #3 ~
  }
\cs_new_protected:Npn \@@_set_regex:nN #1#2 { \use:e { \regex_set:Nn \exp_not:c { \@@_name:n {#1} } { \exp_not:o {#2} } } }
`;
