import type { Program } from "../program.js";

const PYTHON = /^Traceback \(most recent call last\):$/m;
const NODE = /^Node\.js v\d+/m;

/** These runtimes end an uncaught exception with an exit code that a protocol takes for a verdict. */
const TRACES: Readonly<Record<string, RegExp>> = {
  python: PYTHON,
  pypy: PYTHON,
  python2: PYTHON,
  javascript: NODE,
  typescript: NODE,
  java: /^Exception in thread "/m,
  go: /^(panic|fatal error): /m,
  pascal: /^(Runtime error \d+|An unhandled exception occurred) at /m,
};

export const threwException = (
  { kind }: Program,
  { exitCode, stderr = "" }: { exitCode?: number; stderr?: string },
): boolean => exitCode !== 0 && TRACES[kind]?.test(stderr) === true;

/** In whichever of these languages. */
export const hasStackTrace = (stderr: string): boolean =>
  Object.values(TRACES).some((trace) => trace.test(stderr));
