import { hook } from "./hook";

/** The body of a hook whose first two arguments are the regex and the subject. */
function search(op: string, call: string, result: string): string {
  return String.raw`\@@_begin:nn { ${op} } { \@@_regex:Nw #1 \@@_stop: \@@_tokens:nn { subject } {#2} }
    \KERNEL ${call} \@@_end:n { \@@_matched: ${result} }`;
}

function replace(op: string): string {
  return String.raw`
    \@@_begin:nn { ${op} } { \@@_regex:Nw #1 \@@_stop: \@@_tokens:nn { replacement } {#2} \@@_tl:nn { subject } {#3} }
    \KERNEL {#1} {#2} {#3} \@@_end:n { \@@_matched: \@@_tl:nn { tokens } {#3} }`;
}

/** The case functions end by choosing between two arguments that are still to be read. */
function cases(op: string, subject: string, result: string): string {
  const end = String.raw`\@@_end:n { \@@_matched: ${result} }`;
  return String.raw`
    \@@_begin:nn { ${op} } { \@@_cases:nN {#1} \c_${op !== "match_case"}_bool ${subject} { subject } {#2} }
    \KERNEL {#1} {#2} { ${end} \use_i:nn } { ${end} \use_ii:nn }`;
}

/**
 * Every variant of a function, by whatever name and in whichever release, passes through one of these macros.
 * Their first argument is the code that builds the automaton, and that ends in the regex.
 */
export const CALL_MACROS = String.raw`
\cs_new_protected:Npn \@@_matched: { \@@_report:n { matched ~ \bool_if:NTF \g__regex_success_bool 1 0 } }
\cs_new_protected:Npn \@@_tl:nn #1#2
  { \tl_if_single_token:nT {#2} { \@@_if_tl:NT #2 { \exp_args:Nno \@@_tokens:nn {#1} {#2} } } }
\cs_new_protected:Npn \@@_items:n #1
  { \tl_if_single_token:nT {#1} { \seq_map_inline:Nn #1 { \@@_tokens:nn { item } {##1} } } }
% The count is read before it is assigned, as the document may want it in anything that TeX can assign to.
\cs_new_protected:Npn \@@_watch_count:
  {
    \cs_set_eq:NN \@@_match:n \__regex_match:n
    \cs_set_protected:Npn \__regex_match:n ##1
      { \@@_match:n {##1} \@@_aside:n { \@@_report:n { count ~ \int_use:N \l__regex_match_count_int } } }
  }

\cs_new_protected:Npn \@@_regex:Nw #1 { \token_if_eq_meaning:NNTF #1 \__regex_build:N \@@_regex_N:w \@@_regex_n:w }
\cs_new_protected:Npn \@@_peek_regex:Nw #1#2
  { \token_if_eq_meaning:NNTF #1 \__regex_build_aux:NN \@@_regex_N:w \@@_regex_n:w }
\cs_new_protected:Npn \@@_regex_n:w #1 \@@_stop: { \@@_tokens:nn { regex } {#1} }
\cs_new_protected:Npn \@@_regex_N:w #1 \@@_stop:
  { \tl_if_single_token:nT {#1} { \@@_variable:nN { compiled } #1 } }

% #2 says whether the second item of a pair is a replacement. Otherwise it is code.
\cs_new_protected:Npn \@@_cases:nN #1#2
  {
    \int_if_odd:nT { \tl_count:n {#1} } { \@@_report:n { odd } }
    \cs_set_eq:NN \@@_if_regex:TF \use_i:nn
    \tl_map_inline:nn {#1}
      {
        \@@_if_regex:TF
          {
            \@@_tokens:nn { regex } {##1}
            \tl_if_single_token:nT {##1}
              { \tl_if_head_is_N_type:nT {##1} { \@@_if_tl:NT ##1 { \@@_variable:nN { alone } ##1 } } }
            \cs_set_eq:NN \@@_if_regex:TF \use_ii:nn
          }
          { \bool_if:NT #2 { \@@_tokens:nn { replacement } {##1} } \cs_set_eq:NN \@@_if_regex:TF \use_i:nn }
      }
  }

${hook(
  "__regex_if_match:nn",
  "#1#2",
  String.raw`\bool_lazy_or:nnTF
      { \tl_if_head_eq_meaning_p:nN {#1} \__regex_build:n } { \tl_if_head_eq_meaning_p:nN {#1} \__regex_build:N }
      { ${search("match", "{#1} {#2}", "")} } { \KERNEL {#1} {#2} }`,
)}
${hook("__regex_count:nnN", "#1#2#3", search("count", String.raw`{ #1 \@@_watch_count: } {#2} {#3}`, ""))}
${["extract_once", "extract_all", "split"].map((op) => hook(`__regex_${op}:nnN`, "#1#2#3", search(op, "{#1} {#2} {#3}", String.raw`\@@_items:n {#3}`))).join("")}
${["replace_once", "replace_all"].map((op) => hook(`__regex_${op}:nnN`, "#1#2#3", replace(op))).join("")}
${hook(
  "__regex_match_case:nnTF",
  "#1#2",
  cases(
    "match_case",
    String.raw`\@@_tokens:nn`,
    String.raw`\@@_report:n { case ~ \int_use:N \g__regex_case_int }`,
  ),
)}
${["replace_case_once", "replace_case_all"]
  .map((op) =>
    hook(`regex_${op}:nNTF`, "#1#2", cases(op, String.raw`\@@_tl:nn`, String.raw`\@@_tl:nn { tokens } {#2}`)),
  )
  .join("")}

% A search with a variable is told by the text that was compiled into it.
${["set", "gset", "const"]
  .map((kind) =>
    hook(
      `regex_${kind}:Nn`,
      "#1#2",
      String.raw`\@@_begin:nn { compile } { \@@_tokens:nn { regex } {#2} } \KERNEL {#1} {#2}
        \@@_end:n { \tl_if_single_token:nT {#1} { \@@_variable:nNn { compiled } #1 { } } }`,
    ),
  )
  .join("")}

% A search that came past all of the above is at least counted.
${hook("__regex_match:n", "", String.raw`\@@_if_listening:TF { } { \@@_begin:nn { private } { } \@@_end:n { } } \KERNEL`)}
`;
