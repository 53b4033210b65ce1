import { UsageError } from "../../tex/errors";
import { applyIfFitting } from "./check-patch";
import { recordingSchema, type Recording } from "./format";
import { emptySnapshot } from "./tape";

function damaged(cause: string): UsageError {
  return new UsageError(`the recording is damaged: ${cause}`);
}

function checkReferences({ events, sources, matches, failure }: Recording): void {
  const references = [
    ...matches.flatMap(({ event, path }) => [event, ...path]),
    failure?.path,
    failure?.tests,
  ];
  if (references.flat().some((index = 0) => index >= events.length)) throw damaged("a path names no event");
  if (events.some(({ place }) => place && place.source >= sources.length))
    throw damaged("a place names no source");
}

function checkReplay({ events }: Recording): void {
  const snapshot = emptySnapshot();
  const index = events.findIndex(({ changes }) => !changes.every((patch) => applyIfFitting(snapshot, patch)));
  if (index >= 0) throw damaged(`the changes of event ${index} do not fit the snapshot before it`);
}

/**
 * Checks a recording that was stored as JSON, by this version of the package or by an earlier one.
 * @throws UsageError if it is none, is damaged, or is of a later version.
 */
export function openRecording(value: unknown): Recording {
  const { format, version } = Object(value);
  if (format !== "l3regex-recording")
    throw new UsageError('not a recording: "format" is not "l3regex-recording"');
  if (version !== 1) {
    throw new UsageError(
      `the recording has version ${JSON.stringify(version)}, and this l3regex reads version 1`,
    );
  }
  const parsed = recordingSchema.safeParse(value);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw damaged(`${path.join(".")}: ${message}`);
  }
  checkReferences(parsed.data);
  checkReplay(parsed.data);
  return parsed.data;
}
