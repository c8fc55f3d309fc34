import { printable, shorten } from "../../../validators/quote.js";

/** How each runtime dies when one request is too large to be granted, or its stack is full. */
export const OUT_OF_MEMORY =
  /std::bad_alloc|\bMemoryError\b|OutOfMemory(Error|Exception)|StackOverflow(Error|Exception)|heap out of memory|Maximum call stack size|allocation failed|memory allocation of \d+ bytes failed|EOutOfMemory|Runtime error 203|runtime: out of memory|goroutine stack exceeds|Sanitizer: (out-of-memory|requested allocation size|allocation-size-too-big)/;

/** What Java, Python and Rust print when a thread dies and the program goes on. */
export const THREAD_DIED =
  /Exception in thread |thrown from the UncaughtExceptionHandler|Exception ignored in thread started by|thread '.*'.* panicked at/;

const PASCAL_ERRORS: Readonly<Record<string, string>> = {
  2: "file not found",
  5: "file access denied",
  100: "read past the end of a file",
  103: "file not open",
  104: "file not open for input",
  105: "file not open for output",
  106: "invalid numeric format",
  200: "division by zero",
  201: "range check error",
  202: "stack overflow",
  204: "invalid pointer operation",
  205: "floating-point overflow",
  207: "invalid floating-point operation",
  208: "floating-point division by zero",
  215: "arithmetic overflow",
  216: "invalid memory access",
  217: "unhandled exception",
  227: "assertion failed",
};

const SIGNALS: Readonly<Record<string, string>> = {
  SIGSEGV: "invalid memory access",
  SIGBUS: "invalid memory access",
  SIGFPE: "integer division by zero, or overflow in a division",
  SIGILL: "illegal instruction, as when a function ends without returning its value",
  SIGSYS: "a system call that the sandbox forbids",
};

/** Where each runtime gives its reason, the most particular first. The last match of one counts. */
const REASONS: readonly [RegExp, ((...groups: string[]) => string)?][] = [
  [/SUMMARY: (\w+Sanitizer: (?!undefined-behavior).*?)(?: \(?\/.*)?$/gm],
  [/ERROR: (\w+Sanitizer: .*?)(?: on (?:unknown )?address.*)?$/gm],
  [/(\S+:\d+:\d+: runtime error: .*)/g],
  [/panicked at ([^'\n]*):\n(.*)/g, (place, why) => `${why} (${place})`],
  [/panicked at (.*)/g],
  [/(thread '.*'.* has overflowed its stack)/g],
  [/^(?:panic|fatal error): (.*)/gm],
  [/Runtime error (\d+) at /g, (code) => `${PASCAL_ERRORS[code] ?? "failed"} (runtime error ${code})`],
  [/An unhandled exception occurred at .*\n(.*)/g],
  [
    /after throwing an instance of '(.*)'(?:\n\s*what\(\):\s*(.*))?/g,
    (type, what) => (what ? `${type}: ${what}` : `threw ${type}`),
  ],
  [/(\S+:\d+): .*(Assertion .* failed)/g, (place, what) => `${what} (${place})`],
  [/^(?:Caused by: |.*Exception in thread "[^"\n]*" )(.*)/gm],
  [/Traceback \(most recent call last\):\n(?:[ \t].*\n)+(\S.*)/g],
  [/^(?:Unhandled [Ee]xception[.:]\s*)?([\w.$]*(?:Error|Exception)\b.*)/gm],
  // What Node prints of a thrown value that is no Error.
  [/^\s*\^+\n+(.+)/gm],
];

/** Why a program died, as its stderr or else its signal tells; empty when neither does. */
export function crashReason(stderr: string, signal?: string): string {
  let said: string | undefined;
  for (const [pattern, phrase = (whole: string) => whole] of REASONS) {
    const groups = [...stderr.matchAll(pattern)].at(-1)?.slice(1);
    said ??= groups && phrase(...groups);
  }
  // Before a signal that says enough, the last line is only the program's own tracing.
  said ??= SIGNALS[signal ?? ""] ?? stderr.trim().split("\n").at(-1);
  return printable(shorten(said?.trim() ?? "", 160));
}
