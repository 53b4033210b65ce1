import { getSystemErrorMap } from "node:util";
import { UsageError } from "../tex/errors";

/** A failure of the file system in plain words: "cannot read a.tex: no such file or directory". */
export function fileError(action: "read" | "write", fileName: string, error: unknown): UsageError {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return new UsageError(`cannot ${action} ${fileName}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
}
