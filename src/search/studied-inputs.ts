import type { Data } from "../system/data.js";
import { MIB } from "../system/read.js";

const MOST_STUDIED = { bytes: MIB / 2, tests: 60 };
const LARGEST_ALONE = 4 * MIB;

/** Those that a layout is learnt from. `inputs` has the smallest first. */
export function inputsToStudy(inputs: readonly Data[]): Data[] {
  let bytes = 0;
  return inputs.filter(({ size }, place) => {
    bytes += size;
    return place === 0 ? size <= LARGEST_ALONE : bytes <= MOST_STUDIED.bytes && place < MOST_STUDIED.tests;
  });
}
