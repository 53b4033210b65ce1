export * from "./advice";
export { runDocument, runRegressionTest, type RunOptions, type RunResult } from "./api/run";
export type { RecordedEvent, Recording, Snapshot } from "./debugger/recording/format";
export { History, type RegisterChange } from "./debugger/recording/history";
export { openRecording } from "./debugger/recording/open";
export { record, type RecordOptions } from "./debugger/recording/record";
export * from "./engine";
export { answer } from "./protocol/answer";
export type { Request, Response, ResponseTo } from "./protocol/schema";
