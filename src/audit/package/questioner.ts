// Tests guesses at a format, by drawing inputs from them and showing those to the validators.
import { BYTES } from "../../../generators/format/shapes.js";
import { describeFault } from "../../../generators/inferred/infer.js";
import { tryParsing } from "../../../generators/inferred/proposals.js";
import { createRandom } from "../../../generators/random.js";
import { DeclaredFormat } from "../../problem/format/declared.js";
import { isImpossible } from "../../problem/recipes.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";

const TRIES = { ofOneGuess: 4, forWitnesses: 60, witnesses: 8 };
/** One input of this size is enough for an answer. */
const LARGE_BYTES = 50_000;

export class Questioner {
  constructor(
    private readonly isValid: (input: Data) => Promise<boolean>,
    /** Valid inputs, which every guess must take. */
    private readonly studied: readonly string[],
    private readonly mostBytes: number,
  ) {}

  fitsTests(text: string): boolean {
    const format = tryParsing(text);
    return format !== undefined && this.studied.every((input) => describeFault(format, input) === undefined);
  }

  /** Whether some small input of this format is valid. With `narrower`, only those count that it refuses. */
  async takesAny(text: string, narrower?: string): Promise<boolean> {
    let left = TRIES.ofOneGuess;
    for (const input of this.draws(text, narrower)) {
      if (await this.isValid(input)) return true;
      if (--left === 0 || input.size > LARGE_BYTES) break;
    }
    return false;
  }

  /** The share that is valid of the inputs that `wider` takes and `narrower` refuses. */
  async validShare(wider: string, narrower: string): Promise<number> {
    const verdicts: Promise<boolean>[] = [];
    for (const input of this.draws(wider, narrower))
      if (verdicts.push(this.isValid(input)) === TRIES.witnesses || input.size > LARGE_BYTES) break;
    return (await Promise.all(verdicts)).filter(Boolean).length / Math.max(1, verdicts.length);
  }

  /** Different inputs, as small as the format allows. There are none if it is no format, or an impossible one. */
  private *draws(text: string, narrower?: string): Generator<Data> {
    const refusing = narrower === undefined ? undefined : tryParsing(narrower);
    const seen = new Set<string>();
    try {
      const declared = new DeclaredFormat(text, "a guess at the format");
      for (let turn = 0; turn < TRIES.forWitnesses; turn++) {
        const values = { n: 2 + ((3 * turn) % 7), mixed: turn % 2 };
        const input = Data.of(
          declared.draw(createRandom(`guess ${turn}`), values, [`${BYTES}=${this.mostBytes}`]),
        );
        if (input.size > this.mostBytes) return;
        if (!seen.has(input.hash) && (!refusing || describeFault(refusing, input.text()))) yield input;
        if (input.size > LARGE_BYTES) return;
        seen.add(input.hash);
      }
    } catch (error) {
      if (!(error instanceof FarioError || isImpossible(error))) throw error;
    }
  }
}
