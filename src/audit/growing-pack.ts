import { existsSync } from "node:fs";
import { join } from "node:path";
import { keepAddedTests, readAddedTests } from "../pack/added-tests.js";
import { countsWhereItFits } from "../pack/filing.js";
import type { Pack, Test } from "../pack/pack.js";
import { answerTest } from "../pack/solve-test.js";
import { writePack } from "../pack/write.js";
import { weigh } from "../problem/scoring.js";
import { tightestSubtask } from "../problem/task.js";
import { InvalidInput } from "../problem/validation.js";
import type { TrialInput } from "../search/subject.js";
import { FarioError } from "../system/errors.js";
import { createAtomically } from "../system/write.js";

/** A pack of the user's own, and the tests that are being added to it. */
export class GrowingPack {
  readonly added: Test[] = [];
  private readonly folder: string;
  private isWritten = false;

  /** `given` is the user's `--pack`. */
  constructor(
    private readonly pack: Pack,
    given: string | undefined,
  ) {
    if (given === undefined || pack.folder === undefined)
      throw new FarioError(
        pack.task.tests.kind === "given"
          ? "--strengthen has nowhere to put a package's new tests: give --out"
          : "--strengthen adds tests to a pack of your own: make one with `fario build`, and give --pack",
      );
    this.folder = pack.folder;
  }

  get tests(): Test[] {
    return [...this.pack.tests, ...this.added];
  }

  /** The test that it would become in each subtask that it fits, the tightest first. With `wanted`, that one is first, or there are none. */
  async filingsOf(
    { input: data, recipe, seed }: TrialInput,
    catches: string,
    wanted?: string,
  ): Promise<Test[]> {
    const { task, effort } = this.pack;
    const input = await task.validator.accept(data, catches, { subtask: wanted }).catch((error: unknown) => {
      if (wanted !== undefined && error instanceof InvalidInput) return undefined;
      throw error;
    });
    if (!input) return [];
    const subtask = wanted ?? tightestSubtask(task, input, recipe?.subtask && `${recipe.subtask}-`);
    const nameIn = (home: string): string =>
      `${home}-catches-${catches.replace(/\.\w+$/, "").replace(/[^\w-]+/g, "-")}`;
    const unanswered = { name: nameIn(subtask), subtask, input: input.data.kept(), recipe, seed };
    const test = { ...(await answerTest(task, unanswered, effort)), weight: 0, catches };
    const others = input.fits.filter((each) => each !== subtask);
    if (countsWhereItFits(task)) return [{ ...test, alsoIn: others }];
    return [test, ...others.map((each) => ({ ...test, name: nameIn(each), subtask: each }))];
  }

  /** The test that it would become, in the tightest subtask that it fits. */
  async testOf(found: TrialInput, catches: string): Promise<Test> {
    return (await this.filingsOf(found, catches))[0];
  }

  add(test: Test): void {
    const kept = readAddedTests(this.pack.task);
    const isTaken = (name: string): boolean =>
      [...this.tests, ...kept].some((each) => each.name === name) ||
      [".in", ".ans", ".out"].some((end) => existsSync(join(this.folder, name + end)));
    let { name } = test;
    for (let copy = 2; isTaken(name); copy++) name = `${test.name}-${copy}`;
    this.added.push({ ...test, name });
  }

  /** Keeps what a search has found, when it is interrupted or breaks. */
  async close(): Promise<void> {
    if (this.isWritten || this.added.length === 0) return;
    this.pack.task.session.warn(`stopped early; these tests were added: ${this.write().join(", ")}`);
  }

  /** Returns the new tests' names. */
  write(): string[] {
    const { pack, folder } = this;
    this.isWritten = true;
    const added = keepAddedTests(pack.task, this.added);
    if (pack.seed !== undefined && added.length > 0)
      writePack({ ...pack, tests: weigh(pack.task.info, [...pack.tests, ...added]) }, folder);
    for (const { name, input, answer } of pack.seed === undefined ? added : []) {
      createAtomically(join(folder, `${name}.ans`), answer);
      createAtomically(join(folder, `${name}.in`), input);
    }
    return added.map(({ name }) => name);
  }
}
