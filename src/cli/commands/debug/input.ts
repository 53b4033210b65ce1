// What `l3regex debug` is to look at: the request that its arguments make, or something stored.
import { isPastedCall } from "../../../advice/source/is-call";
import { parseCall } from "../../../advice/source/pasted-call";
import type { Recording } from "../../../debugger/recording/format";
import { isLink, readLink } from "../../../debugger/recording/link";
import { openRecording } from "../../../debugger/recording/open";
import { checkedRequest, recordWithTicks } from "../../../debugger/recording/record";
import { hasSubject } from "../../../debugger/recording/summary";
import type { Op, Request } from "../../../protocol/schema";
import { UsageError } from "../../../tex/errors";
import { buildRequest, type CallOptions } from "../../shared/call-function";
import { printRemarks, withSubject } from "../call/call";
import { requestSettings } from "../../shared/request-options";
import { inputName, readText } from "../../../io/read";
import { listLines, parseCalls, type Call } from "./calls";

export interface DebugOptions extends CallOptions {
  replace?: string;
  op?: Op;
  open?: string;
  call?: string;
  html?: string;
  source?: string;
  maxEvents?: number;
}

export interface Opened {
  readonly recording: Recording;
  readonly ticks?: readonly number[];
  /** Where a link says to start. */
  readonly event?: number;
  readonly offset?: number;
  /** The cap that a link names, unless the options name another. */
  readonly maxEvents?: number;
}

export interface Listed {
  readonly calls: readonly Call[];
  /** The one to open if none is chosen. */
  readonly preferred?: Call;
}

const LISTED_SEARCHES = 20;

function chosenOp({ op, regex: cases, replace, replacement }: DebugOptions): Op {
  const [hasCases, replaces] = [cases !== undefined, (replace ?? replacement) !== undefined];
  if (hasCases ? replace !== undefined : replacement !== undefined) {
    throw new UsageError("--replace goes with one regex, and -r with the cases of -e");
  }
  if (op === undefined) {
    if (hasCases) return replaces ? "replace_case_all" : "match_case";
    return replaces ? "replace_all" : "extract_all";
  }
  const name = `--op ${op.replaceAll("_", "-")}`;
  if (op.includes("case") !== hasCases) {
    throw new UsageError(
      hasCases ? `${name} takes one regex, not -e` : `${name} needs its cases, each after -e`,
    );
  }
  if (op.includes("replace") !== replaces) {
    throw new UsageError(
      `${name} ${replaces ? "takes no replacement" : `needs ${hasCases ? "-r" : "--replace"}`}`,
    );
  }
  return op;
}

/** Of several searches the last is opened, unless `--call` names another. */
async function openPasted([code, given]: readonly string[], options: DebugOptions): Promise<Opened | Listed> {
  if ((options.op ?? options.replace ?? options.replacement) !== undefined) {
    throw new UsageError("a call names its own function and replacement, so give no --op, --replace or -r");
  }
  // The stepper needs standard input for its commands.
  const pasted = parseCall(code, await withSubject(code, given, options, async () => ""));
  printRemarks(pasted, options.hints !== false);
  const calls = pasted.searches.map(({ request, line }, index) => ({
    number: index + 1,
    request: { ...request, where: { file: "code", line } } as Request,
  }));
  if (calls.length === 1 && options.call === undefined)
    return recordWithTicks(pasted.request as Request, options);
  if (options.call === undefined && options.html === undefined) {
    const listed = calls.slice(-LISTED_SEARCHES);
    process.stderr.write(
      `${listLines(listed)}l3regex: this is the last of ${calls.length} searches: choose another with --call NUMBER\n`,
    );
  }
  return { calls, preferred: calls.at(-1) };
}

async function requestOfArguments(words: readonly string[], options: DebugOptions): Promise<Request> {
  const op = chosenOp(options);
  const [regex, given, extra] = options.regex === undefined ? words : [undefined, ...words];
  if (regex === undefined && options.regex === undefined)
    throw new UsageError("give a regex, or --open a recording");
  if (extra !== undefined) throw new UsageError("with -e, the only argument is the subject");
  if (!hasSubject(op)) {
    if ((given ?? options.file) !== undefined) throw new UsageError(`--op ${op} takes no subject`);
    return buildRequest(op, { regex }, options);
  }
  // The stepper needs standard input for its commands.
  const isPiped = (options.json || options.html !== undefined) && !process.stdin.isTTY;
  const subject = given ?? (options.file !== undefined || isPiped ? undefined : "");
  return buildRequest(op, { regex, replacement: options.replace, subject }, options);
}

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new UsageError(`${name} is not JSON: expected a recording, a request, or one call a line`);
  }
}

async function openStored(where: string, options: DebugOptions): Promise<Opened | Listed> {
  if (isLink(where)) {
    const link = readLink(where);
    const maxEvents = options.maxEvents ?? link.maxEvents;
    const { event, offset } = link;
    return { ...recordWithTicks(checkedRequest(link.request), { maxEvents }), event, offset, maxEvents };
  }
  const text = await readText(where, options.encoding);
  const calls = parseCalls(text, inputName(where));
  if (calls !== undefined) return { calls };
  const value = parseJson(text, inputName(where));
  return "op" in Object(value)
    ? recordWithTicks(checkedRequest(value), options)
    : { recording: openRecording(value) };
}

export async function openInput(words: readonly string[], options: DebugOptions): Promise<Opened | Listed> {
  const { open, op, replace, regex, replacement, file } = options;
  if (open === undefined && regex === undefined && isPastedCall(words[0] ?? ""))
    return openPasted(words, options);
  if (open === undefined && options.call !== undefined)
    throw new UsageError("--call goes with --open, or with pasted code");
  if (open === undefined) return recordWithTicks(await requestOfArguments(words, options), options);
  const others = [
    ...words,
    op,
    replace,
    regex,
    replacement,
    file,
    ...Object.values(requestSettings(options)),
  ];
  if (others.some((other) => other !== undefined)) {
    throw new UsageError("what --open names holds its own texts and settings, so give no others");
  }
  return openStored(open, options);
}
