import type { Subtask } from "../../../validators/subtask.js";
import { threwException } from "../../run/languages/crashes.js";
import { readNote, writeNote } from "../../system/cache-notes.js";
import type { Data } from "../../system/data.js";
import { keyOf } from "../../system/hash.js";
import type { CallOptions } from "../call-options.js";
import type { Protocol } from "../program-part.js";
import { InvalidInput } from "../validation.js";
import { INPUT } from "./checker.js";
import { type Call, describeFailure, type Part, quoteStderr } from "./part.js";

/** The validators that we export to CMS answer as they do for Kattis. */
export const ACCEPTING: Record<Protocol, number[]> = { testlib: [0], kattis: [42], cms: [0, 42] };

/** How our own validators in C++ are told a subtask's bounds. */
export const boundFlags = ({ min = {}, max = {} }: Pick<Subtask, "min" | "max">): string[] => [
  ...Object.entries(max).map(([name, cap]) => `${name}=${cap}`),
  ...Object.entries(min).map(([name, floor]) => `min:${name}=${floor}`),
];

/** What a validator is told of a subtask. CMS numbers them from 1, and has 0 for none. */
export function subtaskArgs(
  protocol: Protocol,
  subtasks: readonly Subtask[],
  subtask?: Subtask,
): readonly string[] {
  if (subtask?.validatorArgs) return subtask.validatorArgs;
  if (protocol === "cms") return [String(subtask ? subtasks.indexOf(subtask) + 1 : 0)];
  if (!subtask) return [];
  return protocol === "kattis" ? boundFlags(subtask) : ["--group", subtask.name];
}

/** Runs a validator that is a program. A rejection throws `InvalidInput`. */
export async function validateWith(
  part: Part,
  data: Data,
  name: string,
  told: readonly string[],
  { cache, executor }: CallOptions,
): Promise<void> {
  const { protocol = "testlib", args: own = [] } = part.spec;
  // CMS's validator gets the file first, unless the task has put it elsewhere among the arguments.
  const file = told.includes(INPUT) ? [] : [INPUT];
  const call: Call =
    protocol === "cms"
      ? { input: data, files: { [INPUT]: data }, args: [...file, ...told, ...own] }
      : { input: data, args: [...told, ...own] };
  const key = cache ? keyOf(protocol, await part.keyOf(call)) : undefined;
  if (key !== undefined && readNote(key) !== undefined) return;
  const run = await part.run({ ...call, anyExitCode: true }, { executor });
  const { failure, signal, exitCode, output } = run;
  const printed = output.head(2000).toString();
  output.discard();
  // `assert` is how many validators refuse.
  const asserted = signal === "SIGABRT" && /Assertion/.test(run.stderr ?? "");
  if (failure && !asserted) throw part.fault(describeFailure(run), name, run);
  if (!failure && ACCEPTING[protocol].includes(exitCode ?? -1))
    return key === undefined ? undefined : writeNote(key, "");
  if (run.forked) return validateWith(part, data, name, told, { cache });
  const hint = exitCode === 42 ? '; if it speaks Kattis\'s protocol, give { protocol: "kattis" }' : "";
  const how = asserted
    ? "rejects it"
    : threwException(await part.program(), run)
      ? "throws on it"
      : `rejects it, with exit code ${exitCode}${hint}`;
  const said = quoteStderr({ ...run, stderr: run.stderr?.trim() || printed });
  throw new InvalidInput(name, { line: 0, column: 0, message: `${part.label} ${how}${said}` });
}
