import { existsSync } from "node:fs";
import { join } from "node:path";
import { BUILT_IN } from "../builtin/builtin.js";
import { findPackFolder } from "../pack/load.js";
import { readManifest } from "../pack/manifest.js";
import { hasManifest, MANIFEST } from "../pack/pack.js";
import { originOf } from "../problem/origin.js";
import type { Problem } from "../problem/problem.js";
import { type Session, type SessionOptions, withSession } from "../problem/session.js";
import type { Task } from "../problem/task.js";
import { FarioError } from "../system/errors.js";
import { assertNoComparison } from "./archive/options.js";
import type { OpenOptions } from "./common/open.js";
import { findFormatFile, openFormatFile } from "./module/format-folder.js";
import { type ApiLoader, findModule, openModule } from "./module/open.js";
import { moduleTask } from "./module/task.js";

export async function openProblem(
  reference: string,
  loadApi: ApiLoader,
  options: OpenOptions = {},
): Promise<Problem> {
  const builtIn = BUILT_IN.find(({ id }) => id === reference.toLowerCase());
  const module = builtIn ? undefined : findModule(reference);
  const formatFile = builtIn || module ? undefined : findFormatFile(reference);
  if (builtIn || module || formatFile) assertNoComparison(reference, options);
  if (builtIn) return builtIn;
  if (module) return openModule(module, reference, loadApi);
  if (formatFile) return openFormatFile(formatFile);
  const opened =
    existsSync(reference) && (await (await import("./common/open.js")).openPackage(reference, options));
  if (opened) return opened;
  const ids = BUILT_IN.map(({ id }) => id).join(", ");
  throw new FarioError(
    `unknown problem "${reference}": give ${ids}, or the path of a problem module, a format file, a package or a folder of tests`,
  );
}

const openTask = (problem: Problem, session: Session): Task =>
  originOf(problem)?.open?.(problem, session) ?? moduleTask(problem, session);

export function withTasks<Result>(
  problems: readonly Problem[],
  options: SessionOptions,
  use: (tasks: Task[]) => Promise<Result>,
): Promise<Result> {
  return withSession(options, (session) => use(problems.map((problem) => openTask(problem, session))));
}

export const withTask = <Result>(
  problem: Problem,
  options: SessionOptions,
  use: (task: Task) => Promise<Result>,
): Promise<Result> => withTasks([problem], options, ([task]) => use(task));

/** A contest's problems when none is named: the built-in ones that the pack has tests for. */
export function findBuiltInProblems(pack: string | undefined): readonly Problem[] {
  if (pack === undefined) return BUILT_IN;
  const found = BUILT_IN.filter(({ id }) => {
    const folder = findPackFolder(id, pack);
    if (folder !== pack) return folder !== undefined;
    return hasManifest(folder) && readManifest(join(folder, MANIFEST)).problem === id;
  });
  if (found.length === 0)
    throw new FarioError(`${pack}: cannot tell which problem this is for; name it with --problem`);
  return found;
}
