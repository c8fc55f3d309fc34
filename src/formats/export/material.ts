import type { ExampleSolution } from "../../audit/solutions.js";
import type { Pack } from "../../pack/pack.js";
import type { Block } from "./statement.js";

/** Everything that a judge's package is laid out from. */
export interface Material {
  pack: Pack;
  statement: Block[];
  solutions: ExampleSolution[];
  /** C++ sources that stand alone. A problem of one's own may lack the validator. */
  checker: string;
  validator?: string;
  /** The checker built for CMS, statically linked. */
  cmsChecker?: Uint8Array;
  /** Tells the user where the format cannot say what we mean. */
  note(message: string): void;
}
