import { setTimeout as sleep } from "node:timers/promises";
import type { ParameterValues, Recipe } from "../../../generators/family.js";
import { readBundle } from "../../run/assemble.js";
import { remembered } from "../../system/cache-blobs.js";
import type { Data } from "../../system/data.js";
import { sha256 } from "../../system/hash.js";
import type { CallOptions } from "../call-options.js";
import { inputLimitOf } from "../functions/parser.js";
import { describeRecipe } from "../recipes.js";
import { describeFailure, type Part } from "./part.js";

const SEED_LIMIT = 2 ** 31;
const CLOCK = /time|clock|chrono|date|now|seconds|calendar|instant|randomize/i;

/** A seed that is such a number already stays as it is, so that a setter can run the generator by hand. */
export function numericSeed(seed: string): number {
  const isPlain = /^(0|[1-9]\d{0,9})$/.test(seed) && Number(seed) < SEED_LIMIT;
  return isPlain ? Number(seed) : Number.parseInt(sha256(seed).slice(0, 8), 16) % SEED_LIMIT;
}

/** A generator that is seeded by the clock repeats itself within a second. */
export const nextSecondAfter = (ms: number): Promise<void> =>
  sleep(Math.max(0, ms - (ms % 1000) + 1020 - Date.now()));

/** A generator that is a program: it gets arguments, and prints an input. */
export class GeneratorProgram {
  private secondPassed?: Promise<void>;

  constructor(private readonly part: Part) {}

  async generate(
    recipe: Recipe,
    seed: string,
    values: ParameterValues,
    { cache, name, executor }: CallOptions & { name?: string },
  ) {
    const { part } = this;
    const args = this.fillArguments(recipe, seed, values);
    const origin = describeRecipe({ ...recipe, args }, seed, name);
    const call = { args, outputBytes: inputLimitOf(part.home.limits) };
    const attempt = async (): Promise<Data> => {
      const run = await part.run(call, { executor });
      if (run.failure) throw part.fault(describeFailure(run), origin, run);
      return run.output;
    };
    const twice = async (): Promise<Data> => {
      const first = await attempt();
      this.secondPassed ??= nextSecondAfter(Date.now());
      await this.secondPassed;
      const second = await attempt();
      const same = first.equals(second);
      second.discard();
      if (same) return first;
      throw part.fault(
        "is not deterministic: the same arguments gave two inputs, so seed it from them",
        origin,
      );
    };
    return { origin, data: await (cache ? remembered(await part.keyOf(call), twice) : attempt()) };
  }

  /** An executable has the names of the functions that it calls, as a source has. */
  async mayReadClock(): Promise<boolean> {
    const { files } = await readBundle(await this.part.program(), "main");
    return [...files.values()].some((content) => CLOCK.test(Buffer.from(content).toString("latin1")));
  }

  private fillArguments(recipe: Recipe, seed: string, values: ParameterValues): string[] {
    const known: Readonly<Record<string, number>> = { ...values, seed: numericSeed(seed) };
    return (recipe.args ?? this.part.spec.args ?? ["{seed}"]).map((arg) =>
      arg.replace(/\{(\w+)\}/g, (whole, key) => (Object.hasOwn(known, key) ? String(known[key]) : whole)),
    );
  }
}
