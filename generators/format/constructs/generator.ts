import type { Expression } from "../../../validators/format/model.js";
import type { DrawState } from "../draw-state.js";
import type { ShapeSet } from "../shapes.js";

/** Draws one construct of a format. Its rows are mutated and shrunk like those of any repeat. */
export interface ConstructGenerator {
  shapes: ShapeSet[];
  /** Draws all its rows, and gives a function that writes the construct's own fields of each. */
  draw(state: DrawState, rows: number): (row: number) => void;
  /** Set if its rows join things that another size counts, so that the plan tries it sparse and dense. */
  density?: { nodes: Expression; fewestNodes(rows: number): number };
}
