import { nextSecondAfter } from "../../problem/programs/generator.js";
import { describeRecipe, ImpossibleRecipe } from "../../problem/recipes.js";
import type { Generators, Task } from "../../problem/task.js";
import { Data, describeInput } from "../../system/data.js";
import type { Candidate, Source } from "../model.js";
import { SAMPLES, type ShrinkableSource, shrinkerFromSamples } from "../shrinker.js";
import type { TrialInput } from "../subject.js";
import type { Case } from "./cases.js";

/** What one run may spend on stand-ins. Impossible parameters cost 1, as nothing is made for them. */
const PATIENCE = { total: 200, perRefusedInput: 25 };
const MOST_REMEMBERED_SAMPLE_BYTES = 1 << 14;
/** An input this long does not come twice by chance. */
const SURELY_NO_CHANCE_BYTES = 100;

export function fromRecipe({ generate }: Pick<Generators, "generate">, drawn: Case): Candidate {
  const { recipe, seed, isLarge } = drawn;
  const n = recipe.parameters?.n;
  return {
    kind: `${recipe.family} ${n === undefined ? isLarge : String(n).length}`,
    isLarge,
    async make(options) {
      const { data } = await generate(recipe, seed, { inWorker: isLarge, ...options });
      return { name: describeRecipe(recipe, seed), input: data, ...drawn };
    },
  };
}

export const fromText = ({ validator }: Task, text: string, about: string): Candidate => ({
  kind: about,
  async make(options) {
    const { data } = await validator.accept(Data.of(text), about, options);
    return { name: describeInput(data), input: data, about };
  },
});

/** A run's input depends on its index alone, so that one run can be replayed. */
export function generated({ generators }: Task, caseAt: (index: number, attempt: number) => Case): Source {
  return {
    *next({ index }) {
      for (let attempt = 0, spent = 0; spent < PATIENCE.total; attempt++) {
        const refusal = yield fromRecipe(generators, caseAt(index, attempt));
        spent += refusal instanceof ImpossibleRecipe ? 1 : PATIENCE.perRefusedInput;
      }
    },
  };
}

/** For a source that several searches go through: each input is made and solved once. */
export function remembered(
  source: Source,
  isWanted: (index: number, trial: TrialInput) => boolean = () => true,
): Source {
  const known = new Map<string, TrialInput>();
  return {
    *next(turn) {
      const attempts = source.next(turn);
      for (let attempt = 0, step = attempts.next(); !step.done; attempt++) {
        const [key, candidate] = [`${turn.index}/${attempt}`, step.value];
        const make: Candidate["make"] = async (options) => {
          const trial = known.get(key) ?? (await candidate.make(options));
          if (isWanted(turn.index, trial)) known.set(key, Object.assign(trial, { isShared: true }));
          return trial;
        };
        step = attempts.next(yield { ...candidate, make });
      }
    },
  };
}

async function isRepeatable(
  { generators }: Task,
  { recipe, seed = "", input }: TrialInput,
): Promise<boolean> {
  if (!recipe) return false;
  if (await generators.mayReadClock?.(recipe.family)) await nextSecondAfter(Date.now());
  const isSame = async (): Promise<boolean> => (await generators.generate(recipe, seed)).data.equals(input);
  return (await isSame()) && (input.size > SURELY_NO_CHANCE_BYTES || isSame());
}

/** Generated inputs. Where the problem has no way to shrink them, one is learnt from the first few. */
export function generatedAndShrunk(
  task: Task,
  caseAt: (index: number, attempt: number) => Case,
): ShrinkableSource {
  const source = remembered(
    generated(task, caseAt),
    (index, { input }) => index < SAMPLES && input.size <= MOST_REMEMBERED_SAMPLE_BYTES,
  );
  return {
    ...source,
    shrinkerFor: shrinkerFromSamples(task, source),
    isRepeatable: (trial) => isRepeatable(task, trial),
  };
}
