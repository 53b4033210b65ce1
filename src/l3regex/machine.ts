import * as bool from "../expl3/bool";
import * as flag from "../expl3/flag";
import * as int from "../expl3/int";
import * as intarray from "../expl3/intarray";
import { SCRATCH_PREFIXES } from "../expl3/kernel-variables";
import { Expl3Machine } from "../expl3/machine";
import * as seq from "../expl3/seq";
import * as tl from "../expl3/tl";
import { isAbsent } from "../expl3/variable-history";
import { inspectTokens } from "../tex/inspect";
import type { MachineOptions } from "../tex/machine";
import { macro, type Meaning } from "../tex/meaning";
import { PendingCode } from "../tex/pending-code";
import { Register, RegisterTable } from "../tex/save-stack";
import { END_OF_INPUT, isControlSequence, type Token, type Tokens } from "../tex/token";
import { ToksRegisters } from "../tex/toks";
import type { Action } from "./build/nfa";
import { NO_STREAM } from "./escape/stream";
import { MACROS, type Body, type Observer, type Redefinitions } from "./macro";
import { messages } from "./messages";
import { NO_MATCH_REGEX, type Regex } from "./regex";
import { regexTokens } from "./regex-tokens";
import { DEFAULT_RELEASE, applyRelease } from "./releases";
import type { BalanceTerm, Replacement } from "./replace/replacement";

export interface RegexMachineOptions extends MachineOptions {
  readonly release?: string;
}

/** A token list that is kept to be run. */
export type Tl<Result = void> = Body<[], Result>;

const SCRATCH_REGEXES = new Set(SCRATCH_PREFIXES.map((prefix) => `${prefix}_regex`));
const ARRAY_SIZE = 65536;
const TOO_MANY_THREADS = "The threads and their submatches need more cells than the engine's array has.";
const TOO_MANY_SUBMATCHES = "The matches and their groups need more cells than the engine's arrays have.";

const NOTHING = (): boolean => false;

function submatchArray(r: RegexMachine, name: string): intarray.IntArray {
  return intarray.create(r, `g__regex_submatch_${name}_intarray`, ARRAY_SIZE, TOO_MANY_SUBMATCHES);
}

/** An expl3 machine with l3regex loaded. It has the original's variables, in the original's order. */
export class RegexMachine extends Expl3Machine {
  readonly release: string;
  messages = messages;
  observer: Observer | undefined = undefined;
  readonly redefinitions: Redefinitions = new Array(MACROS.length);
  readonly pending = new PendingCode();
  /** Each holds a state of the automaton or, once matching is over, a token of the subject. */
  readonly toks = new ToksRegisters<Action[] | Token>(this);
  /** What `escapeUse` has left in the input, and where in its text the present construct began. */
  readonly stream = new Register(this.saveStack, NO_STREAM);
  readonly constructStart = new Register(this.saveStack, 0);
  /** A replacement makes its characters by `\lowercase`, from character 0 or a space. */
  readonly lowercaseCodes = new RegisterTable(this.saveStack, () => 0);
  /** For the port's own limits: the states that were made, and the characters that variables have added. */
  readonly statesMade = new Register(this.saveStack, 0);
  addedSize = 0;

  // Helpers. The other scratch variables are locals.
  readonly internalA = int.create(this, "l__regex_internal_a_int");
  readonly internalB = int.create(this, "l__regex_internal_b_int");
  readonly internalC = int.create(this, "l__regex_internal_c_int");
  /** Pieces of a regex or a replacement, or the text of `show`. */
  readonly build = tl.create<readonly unknown[]>(this, "l__regex_build_tl", []);
  readonly balance = int.create(this, "l__regex_balance_int");

  // Compiling
  readonly groupLevel = int.create(this, "l__regex_group_level_int");
  readonly mode = int.create(this, "l__regex_mode_int");
  readonly catcodesAllowed = int.create(this, "l__regex_catcodes_int");
  readonly defaultCatcodes = int.create(this, "l__regex_default_catcodes_int");
  readonly catcodesPositive = bool.create(this, "l__regex_catcodes_bool");
  readonly internalRegex = tl.create<Regex>(this, "l__regex_internal_regex", NO_MATCH_REGEX);
  readonly showPrefix = seq.create<string>(this, "l__regex_show_prefix_seq");
  readonly showLines = int.create(this, "l__regex_show_lines_int");
  readonly csFlag = flag.create(this, "__regex_cs");

  // Building
  readonly minState = int.create(this, "l__regex_min_state_int", 1);
  readonly maxState = int.create(this, "l__regex_max_state_int");
  readonly leftState = int.create(this, "l__regex_left_state_int");
  readonly rightState = int.create(this, "l__regex_right_state_int");
  readonly leftStates = seq.create<number>(this, "l__regex_left_state_seq");
  readonly rightStates = seq.create<number>(this, "l__regex_right_state_seq");
  readonly capturingGroup = int.create(this, "l__regex_capturing_group_int");
  readonly case = int.create(this, "g__regex_case_int");
  readonly caseMaxGroup = int.create(this, "l__regex_case_max_group_int");

  // Matching
  readonly minPos = int.create(this, "l__regex_min_pos_int");
  readonly maxPos = int.create(this, "l__regex_max_pos_int");
  readonly currPos = int.create(this, "l__regex_curr_pos_int");
  readonly startPos = int.create(this, "l__regex_start_pos_int");
  readonly successPos = int.create(this, "l__regex_success_pos_int");
  readonly currChar = int.create(this, "l__regex_curr_char_int");
  readonly currCatcode = int.create(this, "l__regex_curr_catcode_int");
  readonly currToken = tl.create<Token>(this, "l__regex_curr_token_tl", END_OF_INPUT);
  readonly lastChar = int.create(this, "l__regex_last_char_int");
  readonly lastCharSuccess = int.create(this, "l__regex_last_char_success_int");
  readonly caseChangedChar = int.create(this, "l__regex_case_changed_char_int");
  readonly currState = int.create(this, "l__regex_curr_state_int");
  /** The starts of the groups, then their ends. */
  readonly currSubmatches = tl.create<readonly number[]>(this, "l__regex_curr_submatches_tl", []);
  readonly successSubmatches = tl.create<readonly number[]>(this, "l__regex_success_submatches_tl", []);
  readonly step = int.create(this, "l__regex_step_int");
  readonly minThread = int.create(this, "l__regex_min_thread_int");
  readonly maxThread = int.create(this, "l__regex_max_thread_int");
  readonly stateActive = intarray.create(this, "g__regex_state_active_intarray", ARRAY_SIZE);
  readonly threadInfo = intarray.create(this, "g__regex_thread_info_intarray", ARRAY_SIZE, TOO_MANY_THREADS);
  readonly matchedAnalysis = tl.create<Tokens>(this, "l__regex_matched_analysis_tl", []);
  readonly currAnalysis = tl.create<Tokens>(this, "l__regex_curr_analysis_tl", []);
  readonly everyMatch = tl.create<Tl>(this, "l__regex_every_match_tl", NOTHING);
  readonly freshThread = bool.create(this, "l__regex_fresh_thread_bool");
  readonly emptySuccess = bool.create(this, "l__regex_empty_success_bool");
  readonly success = bool.create(this, "g__regex_success_bool");
  readonly savedSuccess = bool.create(this, "l__regex_saved_success_bool");
  readonly matchSuccess = bool.create(this, "l__regex_match_success_bool");

  // Replacement
  readonly replacementCsnames = int.create(this, "l__regex_replacement_csnames_int");
  readonly replacementCategory = tl.create(this, "l__regex_replacement_category_tl", "");
  readonly replacementCategories = seq.create<string>(this, "l__regex_replacement_category_seq");
  readonly balanceTerms = tl.create<readonly BalanceTerm[]>(this, "g__regex_balance_tl", []);
  readonly caseReplacement = tl.create<readonly Replacement[]>(this, "g__regex_case_replacement_tl", []);
  readonly caseBalance = tl.create<readonly (readonly BalanceTerm[])[]>(this, "g__regex_case_balance_tl", []);

  // User functions
  readonly matchCount = int.create(this, "l__regex_match_count_int");
  readonly beginFlag = flag.create(this, "__regex_begin");
  readonly endFlag = flag.create(this, "__regex_end");
  readonly minSubmatch = int.create(this, "l__regex_min_submatch_int");
  readonly submatch = int.create(this, "l__regex_submatch_int");
  readonly zerothSubmatch = int.create(this, "l__regex_zeroth_submatch_int");
  readonly submatchPrev = submatchArray(this, "prev");
  readonly submatchBegin = submatchArray(this, "begin");
  readonly submatchEnd = submatchArray(this, "end");
  readonly submatchCase = submatchArray(this, "case");
  readonly balances = intarray.create(this, "g__regex_balance_intarray", ARRAY_SIZE);
  readonly addedBegin = int.create(this, "l__regex_added_begin_int");
  readonly addedEnd = int.create(this, "l__regex_added_end_int");

  // Peeking
  readonly peekTrue = tl.create<Tl<boolean>>(this, "l__regex_peek_true_tl", NOTHING);
  readonly peekFalse = tl.create<Tl<boolean>>(this, "l__regex_peek_false_tl", NOTHING);
  readonly replacement = tl.create<Tokens>(this, "l__regex_replacement_tl", []);
  readonly peeked = tl.create<Tokens>(this, "l__regex_input_tl", []);

  constructor(options: RegexMachineOptions = {}) {
    super(options);
    this.release = options.release ?? DEFAULT_RELEASE;
    applyRelease(this);
  }

  /** For the console of a JavaScript debugger, where a token is a bare number. */
  inspect(tokens: Token | Tokens): string {
    return inspectTokens(this, tokens);
  }

  protected override predefinedMeaning(token: Token): Meaning | undefined {
    const name = isControlSequence(token) ? this.names.name(token) : "";
    const isScratchRegex = SCRATCH_REGEXES.has(name) && !isAbsent(name, this.release);
    return isScratchRegex ? macro(regexTokens(this, NO_MATCH_REGEX)) : super.predefinedMeaning(token);
  }
}
