// `l3regex/engine`: the port and its API, without the script runner, the advice, the debugger or the protocol.
export { L3Regex, type RegexText, type ReplacementCase } from "./api/l3regex";
export type { L3RegexOptions } from "./api/options";
export { CompiledRegex } from "./api/results";
export type {
  CountResult,
  ExtractResult,
  MatchCaseResult,
  MatchResult,
  NfaResult,
  Position,
  ReplaceResult,
  Result,
  ShowResult,
  TokensResult,
  TraceResult,
  TraceStep,
} from "./api/results";
export type { Text } from "./api/texts";
export { TokenList } from "./api/token-list";
export type { Message } from "./expl3/msg";
export { Derailment, SourceError, UsageError } from "./tex/errors";
