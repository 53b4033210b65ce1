import type { Arbitrary } from "fast-check";
import { weighted, word } from "./choices";

export const TL_NAMES: readonly string[] = ["l_a_tl", "l_b_tl", "foo", "l_tmpb_tl"];
export const INT_NAMES: readonly string[] = ["l_n_int", "l_tmpb_int"];
/** Each may use those before it. */
export const REGEX_NAMES: readonly string[] = ["l_a_regex", "l_b_regex"];

/** What `\u{…}` may name: the request's variables, the kernel's, and some that do not exist. */
export const variableName: Arbitrary<string> = weighted(
  [14, word(`${TL_NAMES.join(" ")} l_a_tl l_a_tl`)],
  [3, word(INT_NAMES.join(" "))],
  [
    3,
    word(`c_space_tl c_empty_tl c_novalue_tl c_backslash_str c_hash_str c_left_brace_str c_catcode_other_space_tl
      l_tmpa_tl g_tmpa_str l_tmpa_int c_one_int c_max_int c_max_char_int c_true_bool l_tmpa_dim c_max_skip
      l_tmpa_seq l_tmpa_regex l_a_regex c_percent_str c_tilde_str c_zero_dim l_tmpa_muskip l_tmpa_bool l_tmpa_clist
      l_tmpa_prop c_one_fp c_max_register_int`),
  ],
  [1, word("nope x relax")],
);
