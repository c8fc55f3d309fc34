/** Something the user can mend: bad usage or an unusable file. Its message is all that is shown. */
export class FarioError extends Error {
  override name = "FarioError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The errno name of a failed system call, such as "ENOENT". */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** A system error's cause in words, without the code and the call around it. */
export function causeOf(error: unknown): string {
  if (error instanceof FarioError && error.cause !== undefined) return causeOf(error.cause);
  return /^E[A-Z]+: ([^,]+)/.exec(messageOf(error))?.[1] ?? messageOf(error);
}

/** For work whose failure costs nothing but time, such as using the cache. */
export function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Runs something that writes to `path`, and names that file if it fails. */
export function writingTo<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw new FarioError(`${path}: cannot be written: ${causeOf(error)}`, { cause: error });
  }
}
