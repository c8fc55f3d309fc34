import { allBlocks, type Block, blocksIn, type Format } from "../../../validators/format/model.js";
import { readInput } from "../../../validators/format/read.js";
import { innerRounds, printInput, type Round } from "../../../validators/format/rounds.js";
import { stretches } from "../../shrink-steps.js";
import { cellsOf, copyRound, mapSingles, singlesIn } from "./cells.js";
import { type Dimension, dimensionsOf, valueFields } from "./dimensions.js";
import { MOST_FOR_SINGLES, plainerValues, STAGES } from "./lowering.js";
import { printMended } from "./mend.js";
import { REPAIRS, type Removal, removed, sizeOf } from "./removal.js";

/** Up to this size, steps are tried whose number grows with the square. */
const MOST_FOR_PAIRS = 12;
/** Each dimension is cut in this many parts before any is cut finer, or a large input would use up the runs on one. */
const COARSE_PARTS = 16;
/** A number that only bounds others may be too large to be cut place by place. */
const MOST_PLACES = 1e6;
/** Steps times bytes, from one input. Checking a step takes time even when it is not worth a run. */
const MOST_WORK = { steps: 40, bytes: 3e7 };

interface Step {
  root: Round;
  keepsEnd: boolean;
}

const stretchOf = (from: number, to: number): Set<number> =>
  new Set(Array.from({ length: to - from }, (_, place) => from + place));

function* largeParts(size: number): Generator<Set<number>> {
  for (const [from, to] of stretches(size)) {
    if (to < size && (to - from) * COARSE_PARTS < size) return;
    yield stretchOf(from, to);
  }
}

function* smallParts(size: number): Generator<Set<number>> {
  const isSmall = (length: number): boolean => length * COARSE_PARTS < size;
  // Where only the size matters, these find the least one by bisection.
  for (let length = size; length > 0; length >>= 1) if (isSmall(length)) yield stretchOf(size - length, size);
  for (const [from, to] of stretches(size)) if (isSmall(to - from)) yield stretchOf(from, to);
  // Two places that lie apart may be all that can go, as with brackets or a palindrome.
  for (let second = 1; second < size && size <= MOST_FOR_SINGLES; second++) {
    for (let first = size <= MOST_FOR_PAIRS ? 0 : second - 1; first < second; first++)
      yield new Set([first, second]);
    if (size > MOST_FOR_PAIRS && 2 * second > size) yield new Set([size - 1 - second, second]);
  }
}

/** Of a large share of a dimension, or else of a little of it. */
function* removals(dimension: Dimension, size: number, coarsely: boolean): Generator<Removal> {
  if (size > MOST_PLACES) return;
  const { members, indices } = dimension;
  const mayBeTied =
    (members.length > 1 && indices.length > 1) ||
    members.some(({ count: { high } }) => high.kind === "operation" && high.operator !== "-");
  const repairs = indices.length > 0 ? REPAIRS : (["keep"] as const);
  const ends = mayBeTied || size <= MOST_FOR_PAIRS ? [false, true] : [false];
  for (const gone of coarsely ? largeParts(size) : smallParts(size))
    for (const repair of repairs) for (const keepsEnd of ends) yield { dimension, gone, repair, keepsEnd };
  // A square's rows and columns need not go in pairs.
  if (coarsely || members.length < 2 || indices.length > 0 || size > MOST_FOR_PAIRS) return;
  for (const only of members)
    for (let place = 0; place < size; place++)
      for (const keepsEnd of ends)
        yield { dimension, gone: new Set([place]), repair: "keep", keepsEnd, only };
}

/** Every round that has sizes of its own, the outermost first. */
function* roundsWithSizes(block: Block, round: Round): Generator<{ block: Block; round: Round }> {
  if (dimensionsOf(block).length > 0) yield { block, round };
  for (const [place, item] of block.items.entries()) {
    const blocks = blocksIn(item).flatMap(allBlocks);
    if (blocks.every((each) => dimensionsOf(each).length === 0)) continue;
    for (const inner of innerRounds(item, round[place]).slice(0, MOST_FOR_SINGLES))
      yield* roundsWithSizes(inner.block, inner.round);
  }
}

function* smallerInputs({ root: top }: Format, root: Round): Generator<Step> {
  for (const coarsely of [true, false]) {
    for (const { block, round } of roundsWithSizes(top, root)) {
      for (const dimension of dimensionsOf(block)) {
        for (const removal of removals(dimension, sizeOf(dimension, block, round), coarsely)) {
          // The smaller round stands in for the old one just while the whole is copied.
          const before = round.splice(0, round.length, ...removed(block, round, removal));
          const copy = copyRound(root);
          round.splice(0, round.length, ...before);
          yield { root: copy, keepsEnd: removal.keepsEnd };
        }
      }
    }
  }
}

function* plainerInputs({ root: top }: Format, root: Round): Generator<Step> {
  const fields = valueFields(top, allBlocks(top));
  for (const stage of STAGES) {
    for (const field of fields) {
      for (const change of plainerValues(stage, field, singlesIn(cellsOf(field, top, root)))) {
        const copy = copyRound(root);
        mapSingles(cellsOf(field, top, copy), change);
        yield { root: copy, keepsEnd: false };
      }
    }
  }
}

/** Smaller or plainer inputs that keep the format, the boldest first. There are none for an input that does not keep it. */
export function* shrinkSteps(format: Format, input: string): Generator<string> {
  const encoder = new TextEncoder();
  const { fault, round } = readInput(format, encoder.encode(input), { keepsValues: true });
  if (fault) return;
  const seen = new Set([printInput(format, round)]);
  let stepsLeft = MOST_WORK.steps + MOST_WORK.bytes / input.length;
  for (const steps of [smallerInputs(format, round), plainerInputs(format, round)]) {
    for (const step of steps) {
      if (stepsLeft-- < 0) return;
      const text = printMended(format, step.root, step.keepsEnd);
      if (text === undefined || seen.has(text)) continue;
      seen.add(text);
      if (!readInput(format, encoder.encode(text)).fault) yield text;
    }
  }
}
