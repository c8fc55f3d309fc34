/** Nothing waits for a module's functions, so whatever an `async` one found later would be lost. */
export function assertSynchronous<Result>(key: string, result: Result): Result {
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new Error(`\`${key}\` returned a promise, and must not be async`);
}
