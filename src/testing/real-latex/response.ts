import { CATEGORY_LETTERS } from "../../l3regex/regex";
import type { Op, ProtocolMessage, Request, ResultResponse } from "../../protocol/schema";
import type { EngineName } from "../../tex/engine";
import { printable } from "../../tex/print";
import type { Run } from "./session";
import { fromCodes, type Report } from "./transcript";

type Step = NonNullable<ResultResponse["steps"]>[number];
type Checkpoint = NonNullable<ResultResponse["variables"]>[number];

/** `\string` of the empty name, under the escape character that the driver sets. */
const EMPTY_NAME = "\x01csname\x01endcsname";

function parseToken(value: string): string {
  const letter = CATEGORY_LETTERS[parseInt(value[0], 16)];
  const text = fromCodes(value.slice(1));
  return letter === "C" ? `C:${text === EMPTY_NAME ? "" : text.slice(1)}` : `${letter}:${text}`;
}

function parseStep({ tag, value }: Report): Step {
  const [[pos, char], ...threads] = value.split(";").map((list) => list.split(",").slice(0, -1).map(Number));
  return tag === "cs-step" ? { pos, char, threads, cs: true } : { pos, char, threads };
}

function tokenLists(reports: readonly Report[]): string[][] {
  const lists: string[][] = [];
  for (const { tag, value } of reports) {
    if (tag === "list") lists.push([]);
    if (tag === "token") lists.at(-1)?.push(parseToken(value));
  }
  return lists;
}

/** Older kernels file their own messages under the module LaTeX. */
function nameOf(path: string): string {
  return path.replace(/^LaTeX\//, "");
}

function messagesOf(reports: readonly Report[], engine?: EngineName): ProtocolMessage[] {
  const messages: ProtocolMessage[] = [];
  for (const { tag, value } of reports) {
    if (tag === "error" || tag === "warning") messages.push({ kind: tag, name: nameOf(value), text: "" });
    if (tag === "message") messages[messages.length - 1].text = value;
    if (tag === "help") messages[messages.length - 1].help = value;
    if (tag === "expandable") {
      const space = value.indexOf(" ");
      const text = printable(value.slice(space + 1), engine);
      // Older kernels give the name first, and then the text alone.
      if (space === 0 && messages.at(-1)?.text === "") messages[messages.length - 1].text = text;
      else messages.push({ kind: "error", name: nameOf(value.slice(0, space)), text });
    }
  }
  return messages;
}

function fieldsOf(op: Op, reports: readonly Report[]): Omit<ResultResponse, "messages"> {
  const all = (tag: string): string[] => reports.filter((each) => each.tag === tag).map(({ value }) => value);
  const matched = all("matched")[0] === "true";
  switch (op) {
    case "match":
      return { matched };
    case "match_case":
      return matched ? { matched, case: Number(all("case")[0]) } : { matched };
    case "count":
      return { count: Number(all("count")[0]) };
    case "extract_once":
    case "extract_all":
    case "split":
      return { matched, items: tokenLists(reports) };
    case "trace": {
      const steps = reports.filter(({ tag }) => tag.endsWith("step")).map(parseStep);
      return { matched, items: tokenLists(reports), steps };
    }
    case "peek":
    case "peek_remove_once":
    case "peek_replace_once":
      // The last token is the one that the driver put after the subject.
      return { matched, tokens: tokenLists(reports)[0]?.slice(0, -1) };
    case "show":
    case "compile":
      return {
        text: all("text")[0] ?? "",
        ...(all("global").length > 0 && { global: all("global")[0] === "true" }),
      };
    case "nfa":
      return { states: all("state") };
    default:
      return { matched, tokens: tokenLists(reports)[0] };
  }
}

function parseCheckpoint(report: string, names: readonly string[]): Checkpoint {
  const [at, ...numbers] = report.split(",");
  const values = names.map((name, i) => [
    name,
    name.endsWith("_bool") ? Number(numbers[i]) === 1 : Number(numbers[i]),
  ]);
  return { at: at as Checkpoint["at"], values: Object.fromEntries(values) };
}

/** The response to a request that ran to its end. */
export function resultOf(request: Request, { transcript, calls, variables }: Run): ResultResponse {
  const checkpoints = transcript.values("checkpoint").map((report) => parseCheckpoint(report, variables));
  return {
    ...fieldsOf(request.op, transcript.reports),
    ...(calls && { calls }),
    ...(request.variables && { variables: checkpoints }),
    messages: messagesOf(transcript.reports, request.engine),
  };
}
