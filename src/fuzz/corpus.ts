import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { hasManifest, type Test } from "../pack/pack.js";
import { readPlainPack } from "../pack/plain-pack.js";
import type { Task } from "../problem/task.js";
import { requestsInFlight } from "../run/executor.js";
import { findFailure, type Subject, toTrialInput } from "../search/subject.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { sha256 } from "../system/hash.js";
import { writeAtomically } from "../system/write.js";
import { explain, type FuzzFailure } from "./failures.js";

async function readTests(task: Task, folder: string): Promise<Test[]> {
  if (!existsSync(folder)) return [];
  if (!statSync(folder).isDirectory()) throw new FarioError(`${folder}: a corpus must be a folder`);
  if (hasManifest(folder)) throw new FarioError(`${folder}: is a built pack, which a corpus would change`);
  return (await readPlainPack(task, folder)).tests;
}

/** Saves an input and its answer under a name that nothing else has, and returns the name. */
function writeTest(folder: string, { input, expected, original, inferred }: FuzzFailure): string {
  const stem = `case-${sha256(input).slice(0, 12)}`;
  let name = stem;
  for (let copy = 2; [".in", ".ans", ".original"].some((end) => existsSync(join(folder, name + end))); copy++)
    name = `${stem}-${copy}`;
  // The input goes last, as it is what makes the pair a test.
  writeAtomically(join(folder, `${name}.ans`), expected);
  if (inferred && original !== undefined) writeAtomically(join(folder, `${name}.original`), original);
  writeAtomically(join(folder, `${name}.in`), input);
  return name;
}

/** A command's failures, old and new. Its folder, if it has one, is a plain folder of tests, so `grade --pack` takes it too. */
export class Corpus {
  private constructor(
    private readonly folder: string | undefined,
    private readonly tests: readonly Test[],
    readonly failures: FuzzFailure[],
    private readonly warn: (message: string) => void,
  ) {}

  static async replay(subject: Subject, folder: string | undefined): Promise<Corpus> {
    const tests = folder === undefined ? [] : await readTests(subject.task, folder);
    const failures = await mapLimited(tests, requestsInFlight(subject.task.session), async (test) => {
      const failure = await findFailure(subject, toTrialInput(test));
      return failure ? [{ ...(await explain(subject, failure)), test: test.name }] : [];
    });
    return new Corpus(folder, tests, failures.flat(), subject.task.session.warn);
  }

  get names(): string[] {
    return this.tests.map(({ name }) => name);
  }

  /** Each input is kept once. */
  add(failure: FuzzFailure): void {
    if (this.failures.some(({ input }) => input === failure.input)) return;
    const data = Data.of(failure.input);
    let test = this.tests.find(({ input }) => input.equals(data))?.name;
    if (this.folder !== undefined && failure.unanswered)
      this.warn("a failure is left out of the corpus, as the reference gave no answer for it");
    else if (this.folder !== undefined && failure.verdict !== "CE") test ??= writeTest(this.folder, failure);
    this.failures.push({ ...failure, test });
  }
}
