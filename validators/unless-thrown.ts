/** What `work` gives, or undefined if it throws this kind of error. Any other is thrown on. */
export function unlessThrown<Result>(
  kind: new (...args: never[]) => Error,
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof kind) return undefined;
    throw error;
  }
}
