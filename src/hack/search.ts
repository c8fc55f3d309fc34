import { setTimeout as sleep } from "node:timers/promises";
import { readHints } from "../../generators/hacks/source-hints.js";
import { createRandom } from "../../generators/random.js";
import { readBundle } from "../run/assemble.js";
import type { Program } from "../run/program.js";
import { withCounters } from "../search/observers/work.js";
import type { Subject } from "../search/subject.js";
import { FarioError } from "../system/errors.js";
import { Climber, pickParent } from "./climber.js";
import { familySpace } from "./family-space.js";
import { formatSpace } from "./format-space.js";
import { inferPackageFormat } from "./package-format.js";
import type { Prober } from "./prober.js";
import type { Candidate, Space } from "./space.js";

/** One source of inputs. A turn says whether it had anything to try. */
interface Strategy {
  /** Of the time, beside the others'. */
  share: number;
  takeTurn(): Promise<boolean>;
}

/** Runs of small inputs that are under way together, as each is mostly waiting. */
const SMALL_RUNS_AT_ONCE = 6;
/** What a turn is charged when it starts, and what one that had nothing to try is charged. */
const LEAST_TURN_MS = 20;
const IDLE_TURN_MS = 300;

async function readSource(program: Program): Promise<string> {
  if (program.kind === "executable") return "";
  const { files } = await readBundle(program, "main");
  return [...files.values()].map((content) => Buffer.from(content).toString()).join("\n");
}

export async function openSpace({ task, program }: Subject, seed: string): Promise<Space> {
  const { tests, validator, generators, info } = task;
  const hints = readHints(await readSource(program));
  if (validator.declared)
    return formatSpace(validator.declared, info.subtasks.at(-1), {
      hints,
      seed,
      generate: generators.generate,
    });
  const inferred = tests.kind === "given" ? await inferPackageFormat(task, tests) : undefined;
  if (inferred) {
    const space = formatSpace(inferred.declared, inferred.bounds, {
      hints,
      seed,
      generate: inferred.generate,
    });
    return { ...space, inferredFormat: inferred.text };
  }
  if (generators.families.length > 0) return familySpace(task, seed);
  throw new FarioError(
    `${info.id} has no generator, and no format was found that fits its tests; write a format file for it`,
  );
}

async function listStrategies(
  subject: Subject,
  space: Space,
  prober: Prober,
  seed: string,
): Promise<Strategy[]> {
  const from = (candidates: Iterator<Candidate>) => async (): Promise<boolean> => {
    const { done, value } = candidates.next();
    if (!done) await prober.probe(value);
    return !done;
  };
  const severalAtOnce = (run: () => Promise<unknown>) => async (): Promise<boolean> => {
    await Promise.all(Array.from({ length: SMALL_RUNS_AT_ONCE }, run));
    return true;
  };
  const [forTiny, forFull, forClimbing] = ["tiny", "full", "climb"].map((purpose) =>
    createRandom(`${seed} ${purpose}`),
  );
  let drawn = 0;
  const tryTiny = () =>
    prober.probe({
      about: "a random input",
      recipe: space.tiny(forTiny),
      seed: `${seed}/tiny/${drawn++}`,
      isFull: false,
    });
  const climbOnTime = async (): Promise<boolean> => {
    const parent =
      prober.timed.length > 0 && forFull.chance(0.8)
        ? pickParent(forFull, prober.timed).candidate
        : undefined;
    const recipe = parent ? space.mutate(forFull, parent.recipe) : space.resized(space.fresh(forFull));
    await prober.probe({
      about: "a search on running times",
      recipe,
      seed: `${seed}/full/${drawn++}`,
      isFull: true,
    });
    return true;
  };
  const counting = await withCounters(subject.program);
  const climber = counting && new Climber(prober, space, counting, forClimbing, seed);
  const climb = climber && severalAtOnce(() => climber.step());
  return [
    { share: 12, takeTurn: from(space.suggested) },
    { share: 5, takeTurn: from(space.planned) },
    { share: 2, takeTurn: severalAtOnce(tryTiny) },
    { share: 3, takeTurn: from(space.constructions) },
    { share: 1.5, takeTurn: climbOnTime },
    ...(climber && climb
      ? [
          { share: 4, takeTurn: async () => climber.canCount && climb() },
          { share: 2.5, takeTurn: () => climber.scaleUp() },
        ]
      : []),
  ];
}

/** Shares the time among the strategies, on every core, until the program breaks or the time is up. `prober` has what was found. */
export async function search(
  subject: Subject,
  space: Space,
  prober: Prober,
  { seed, deadline, onTurn }: { seed: string; deadline: number; onTurn?(): void },
): Promise<void> {
  const strategies = (await listStrategies(subject, space, prober, seed)).map((strategy) => ({
    ...strategy,
    spentMs: 0,
  }));
  let hasFailed = false;
  const lane = async (): Promise<void> => {
    do {
      const [next] = strategies.toSorted((a, b) => a.spentMs / a.share - b.spentMs / b.share);
      const started = performance.now();
      next.spentMs += LEAST_TURN_MS;
      const hadWork = await next.takeTurn();
      next.spentMs += hadWork ? performance.now() - started : IDLE_TURN_MS * next.share;
      onTurn?.();
      // A turn that runs nothing would otherwise never let Ctrl-C be heard.
      await sleep(0);
    } while (!prober.isDone && !hasFailed && performance.now() < deadline);
  };
  const stoppingOthers = (error: unknown): never => {
    hasFailed = true;
    throw error;
  };
  const lanes = await Promise.allSettled(
    Array.from({ length: subject.task.session.jobs }, () => lane().catch(stoppingOthers)),
  );
  for (const result of lanes) if (result.status === "rejected") throw result.reason;
}
