export * from "./advice";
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
export { runDocument, runRegressionTest, type RunOptions, type RunResult } from "./api/run";
export type { Text } from "./api/texts";
export { TokenList } from "./api/token-list";
export type { RecordedEvent, Recording, Snapshot } from "./debugger/recording/format";
export { History, type RegisterChange } from "./debugger/recording/history";
export { openRecording } from "./debugger/recording/open";
export { record, type RecordOptions } from "./debugger/recording/record";
export type { Message } from "./expl3/msg";
export { answer } from "./protocol/answer";
export type { Request, Response } from "./protocol/schema";
export { Derailment, SourceError, UsageError } from "./tex/errors";
