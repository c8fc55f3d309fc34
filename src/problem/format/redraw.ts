// An input of a format that `validate` or a subtask refuses is drawn again, from a seed that follows from the first.
import { MIB } from "../../system/read.js";
import { RefusedBySubtask } from "../recipes.js";
import type { InvalidInput } from "../validation.js";

const MOST_DRAWS = 30;
const MOST_BYTES = MIB;

/** `draw` counts from 1. */
export const redrawnSeed = (seed: string, draw: number): string =>
  draw === 1 ? seed : `${seed}/draw ${draw}`;

/** After this many draws, of this many bytes in all. */
export const mayRedraw = (draws: number, bytes: number): boolean => draws < MOST_DRAWS && bytes < MOST_BYTES;

export const refusedDraws = (id: string, origin: string, { fault }: InvalidInput): RefusedBySubtask =>
  new RefusedBySubtask(
    `${id}: each input that was drawn from the format was refused: ${fault.message} (${origin})`,
  );
