import { parse, TomlError } from "smol-toml";
import * as z from "zod/mini";
import { printable } from "../../../validators/quote.js";
import type { PackageFolder } from "../common/folder.js";
import { describeUnknown, findUnknownKeys, guessLine, harmless } from "../common/unknown-keys.js";

export const INFO = "info.toml";
const MOST_TESTS = 10_000;

const numeric = z.pipe(z.union([z.bigint(), z.number()]), z.transform(Number));
const flag = z.optional(z.boolean());

const schema = z.object({
  title: z.optional(z.string()),
  timelimit: numeric.check(z.refine((seconds) => seconds > 0 && Number.isFinite(seconds))),
  checker: z.optional(z.string()),
  verifier: z.optional(z.string()),
  tests: z.array(
    z.object({
      name: z.string(),
      number: numeric.check(
        z.refine((count) => Number.isInteger(count) && count >= 0 && count <= MOST_TESTS),
      ),
    }),
  ),
  solutions: z.optional(
    z.array(
      z.object({
        name: z.string(),
        expect: z.optional(z.enum(["", "AC", "WA", "RE", "TLE"])),
        allow_wa: flag,
        allow_re: flag,
        allow_tle: flag,
        function: flag,
      }),
    ),
  ),
  params: z.optional(z.record(z.string(), z.union([z.bigint(), z.number(), z.string()]))),
  ...harmless("forum"),
});

export type Info = z.infer<typeof schema>;

function parseToml(folder: PackageFolder, text: string): unknown {
  try {
    // Its tables have no prototype, and limits may pass 2^53.
    return structuredClone(parse(text, { integersAsBigInt: true, maxDepth: 50 }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw folder.fault(`${INFO}:${error.line}`, printable(error.message.split("\n")[0]));
  }
}

export function readInfo(folder: PackageFolder): Info {
  const text = folder.text(INFO);
  const value = parseToml(folder, text);
  const parsed = schema.safeParse(value);
  if (!parsed.success) {
    const [{ path }] = parsed.error.issues;
    throw folder.fault(
      `${INFO}:${guessLine(text, path)}`,
      `${printable(path.join("."))}: it is missing, or not an allowed value`,
    );
  }
  for (const { path, key, known } of findUnknownKeys(schema, value))
    folder.warn(`${INFO}:${guessLine(text, [...path, key])}`, describeUnknown("key", key, known));
  if (parsed.data.tests.reduce((count, { number }) => count + number, 0) > MOST_TESTS)
    throw folder.fault(INFO, `it lists more than ${MOST_TESTS} tests`);
  return parsed.data;
}

/** The header through which generators and verifiers know the problem's limits. */
export function printParams({ params = {} }: Info): string {
  const print = (value: bigint | number | string): string => {
    if (typeof value === "bigint") return `(long long)${value}`;
    if (typeof value === "string") return `"${value}"`;
    return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
  };
  return Object.entries(params)
    .map(([name, value]) => `#define ${name} ${print(value)}\n`)
    .join("");
}
