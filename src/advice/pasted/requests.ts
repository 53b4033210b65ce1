// The calls of a run as requests, with their texts as they were typed.
import type { ProtocolText, Request } from "../../protocol/schema";
import { USE_CAPTURE } from "../../script/run";
import { takesSubject } from "../../script/searches";
import { UsageError } from "../../tex/errors";
import { PlainTexts } from "../plain-texts";
import type { PartialRequest } from "../request";
import type { Argument, Call } from "../source/calls";
import { oneLine } from "../words";
import type { MadeCall } from "./made-call";
import type { Outline } from "./outline";
import { SUBJECT } from "./run";
import { isParameter, nameText } from "./unknowns";

export type PastedRequest = PartialRequest & Required<Pick<PartialRequest, "op">>;

/** Without the fields that are `undefined`. */
export function compact(request: PastedRequest): PastedRequest {
  return JSON.parse(JSON.stringify(request));
}

export function sourceOf({ code }: Outline, { syntax }: Call, { start, end }: Argument): ProtocolText {
  return { source: code.slice(start, end), regime: syntax.regime };
}

function argumentAt({ arguments: given, cases }: Call, path: string): Argument | undefined {
  const [field, index, role] = path.split(".");
  return field === "cases" ? cases[2 * Number(index) + Number(role !== "regex")] : given[path as "regex"];
}

/** Why the call has no answer. */
export function refusalOf(
  { name, needs, subjectNeeds, request }: MadeCall,
  parameter: string,
): UsageError | undefined {
  const others = subjectNeeds.filter((each) => each !== SUBJECT);
  const need =
    needs.at(0) ??
    (others.length > 0
      ? { role: "subject", names: others, text: others.map(nameText).join(", ") }
      : undefined);
  if (need === undefined)
    return typeof request === "string"
      ? new UsageError(`the emulator cannot answer for \\${name}: ${request}\n${USE_CAPTURE}`)
      : undefined;
  const text = oneLine(need.text).trim().replaceAll(SUBJECT, parameter);
  const setting = need.names.every(isParameter) ? "" : ", or set it before the call";
  return new UsageError(
    `the ${need.role} of \\${name} depends on what is not given: write out ${text}${setting}`,
  );
}

export class Requests {
  private readonly plain = new PlainTexts();

  constructor(
    private readonly outline: Outline,
    private readonly known: PartialRequest,
  ) {}

  of({ request, site }: MadeCall, hasSubject: boolean): PastedRequest {
    const { known } = this;
    const { regime, catcodes, tl, int, regexes, subject, ...texts } = request as Request;
    const merged = <Value>(a?: Record<string, Value>, b?: Record<string, Value>): object | undefined =>
      (a ?? b) && { ...a, ...b };
    const fields = {
      ...known,
      ...texts,
      ...{ engine: known.engine, release: known.release, limits: known.limits, catcodes },
      regime: regime === (known.regime ?? "document") ? known.regime : regime,
      ...{ tl: merged(known.tl, tl), int: merged(known.int, int), regexes: merged(known.regexes, regexes) },
      subject: hasSubject && takesSubject(texts.op) ? subject : undefined,
    };
    const plain = this.plain.request(fields as Request, (path) => this.spellings(site, path));
    return compact(plain);
  }

  /** What the call has there, what the caller gave, and what the code puts into variables. */
  private spellings(site: Call | undefined, path: string): (ProtocolText | undefined)[] {
    const { outline, known } = this;
    const own = site && argumentAt(site, path);
    const stored = outline.calls.flatMap((call) => {
      const value = call.op === undefined ? (call.arguments.regex ?? call.arguments.value) : undefined;
      return value?.isLiteral ? sourceOf(outline, call, value) : [];
    });
    return [
      path === "subject" ? known.subject : undefined,
      own && site && sourceOf(outline, site, own),
      ...Object.values({ ...known.tl, ...known.regexes }),
      ...stored,
    ];
  }
}
