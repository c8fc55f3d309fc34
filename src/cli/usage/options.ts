import { FarioError } from "../../system/errors.js";
import type { Parsed } from "./syntax.js";

export const text = (describe: string) => ({ type: "string", describe }) as const;
export const list = (describe: string) => ({ type: "string", array: true, describe }) as const;
export const flag = (describe: string) => ({ type: "boolean", describe }) as const;
export const required = (describe: string) => ({ type: "string", required: true, describe }) as const;

/** Read as text, so that a bad value can be shown as it was typed. */
export function number(
  name: string,
  describe: string,
  { min = 0, max = Number.MAX_SAFE_INTEGER, whole = false } = {},
) {
  const coerce = (given: string): number => {
    const value = String(given).trim() === "" ? Number.NaN : Number(given);
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new FarioError(`--${name} must be ${whole ? "an integer" : "a number"} ${range}, not "${given}"`);
  };
  return { ...text(describe), coerce };
}

export const PROBLEM = required(
  "mobile, monkey, river, or the path of a problem module, a format file, a package, or a folder or zip of tests",
);
export const PROGRAM = required(
  "an executable, or source in C, C++, Go, Java, JavaScript, Pascal, Python, Rust or TypeScript",
);
export const json = flag("print the result as JSON");
export const pack = text("a folder from build, one problem's folder in it, or a folder of *.in files");
export const jobs = number("jobs", "how many to run at once [default: every core]", {
  min: 1,
  max: 1024,
  whole: true,
});
export const effort = number("effort", "how many times its usual steps a search may take", {
  min: 1,
  max: 1e6,
});
export const junit = text("also write a JUnit XML report to this file");
export const solutions = text("a folder of example solutions [default: the problem's own]");
export const languages = text("a JSON file that changes languages' flags, or adds languages");
export const redis = {
  valueIsOptional: true,
  type: "string",
  describe: "the URL of a Redis server [default: $FARIO_REDIS_URL]",
} as const;

/** How a problem's own programs are run. */
export const SESSION_OPTIONS = {
  languages,
  "link-root": text("a folder into which a package's links may lead, besides its own git repository"),
  sandbox: { choices: ["auto", "bubblewrap", "none"], default: "auto", describe: "how to contain programs" },
} as const;

export const COMPARISON_OPTIONS = {
  checker: text("for a plain folder of tests: a program that judges outputs, in testlib's protocol"),
  tolerance: number(
    "tolerance",
    "for a plain folder of tests: the absolute or relative error that numbers may have",
    { max: 1 },
  ),
  "ignore-case": flag("for a plain folder of tests: take capital and small letters as the same"),
} as const;

export const scoring = {
  choices: ["sum", "min", "pass-fail"],
  describe:
    "score each subtask by its tests' sum or its worst test, or the problem as a whole [default: the problem's way]",
} as const;

export const SCORE_OPTIONS = {
  scoring,
  "all-tests": flag("also run the tests of subtasks that have already failed"),
} as const;

export const RUN_OPTIONS = {
  jobs,
  "time-limit": number("time-limit", "CPU seconds for each run [default: the problem's]"),
  "memory-limit": number("memory-limit", "MiB for each run [default: the problem's]"),
  "runtime-allowance": {
    ...flag(
      "add what a garbage-collected language's runtime needs to the memory limit; --no-runtime-allowance turns it off",
    ),
    default: true,
  },
  ...SESSION_OPTIONS,
  json,
} as const;

export const sanitize = flag(
  "build C or C++ to stop at a bad memory access or undefined behaviour, with wider limits",
);

export const include = list("a folder to search for C and C++ headers; may be repeated");

export const RECIPE_OPTIONS = {
  family: text("the kind of input"),
  subtask: text("keep within this subtask's bounds"),
  n: number("n", "the size: short for --param n=N", { whole: true }),
  param: list("a family's parameter, as NAME=VALUE; may be repeated"),
  seed: text("any text; the same seed gives the same result"),
} as const;

export type RunArgs = Parsed<typeof RUN_OPTIONS>;
export type RecipeArgs = Parsed<typeof RECIPE_OPTIONS>;

/** The flags that a rerun needs to get the same verdicts. */
export function toRunFlags(
  args: RunArgs & { ignoreCase?: boolean; sanitize?: boolean; include?: string[] },
): string[] {
  return toFlags({
    "ignore-case": args.ignoreCase,
    "time-limit": args.timeLimit,
    "memory-limit": args.memoryLimit,
    languages: args.languages,
    "link-root": args.linkRoot,
    include: args.include,
    "no-runtime-allowance": !args.runtimeAllowance,
    sanitize: args.sanitize,
    sandbox: args.sandbox === "auto" ? undefined : args.sandbox,
  });
}

export function toFlags(values: Record<string, string | string[] | number | boolean | undefined>): string[] {
  return Object.entries(values).flatMap(([name, value = false]) => {
    if (typeof value === "boolean") return value ? [`--${name}`] : [];
    if (Array.isArray(value)) return value.flatMap((each) => toFlags({ [name]: each }));
    return String(value).startsWith("-") ? [`--${name}=${value}`] : [`--${name}`, String(value)];
  });
}

export const splitWords = (text: string | undefined): string[] | undefined =>
  text?.split(/\s+/).filter(Boolean);

export function parseParameters({ n, param = [] }: RecipeArgs): Record<string, number> {
  const entries = param.map((pair): [string, number] => {
    const [, name, value] = /^([^=]+)=(-?\d+)$/.exec(pair) ?? [];
    if (name === undefined) throw new FarioError(`--param takes NAME=INTEGER, not "${pair}"`);
    return [name, Number(value)];
  });
  return Object.fromEntries(n === undefined ? entries : [...entries, ["n", n]]);
}

export function chooseRedisUrl(given: string | undefined): string | undefined {
  const url = given || process.env.FARIO_REDIS_URL || undefined;
  if (given !== undefined && url === undefined)
    throw new FarioError("give --redis a URL, or set FARIO_REDIS_URL");

  return url;
}
