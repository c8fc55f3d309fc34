import type { Item } from "../../../validators/format/model.js";
import type { ConstructGenerator } from "./generator.js";
import { graphGenerator } from "./graph.js";
import { gridGenerator } from "./grid.js";
import { pointsGenerator } from "./points.js";
import { polygonGenerator } from "./polygon.js";

/** Each answers only for its own construct. */
const GENERATORS = [graphGenerator, gridGenerator, polygonGenerator, pointsGenerator];

export const generatorOf = (item: Item): ConstructGenerator | undefined =>
  item.kind === "repeat" ? GENERATORS.flatMap((create) => create(item) ?? []).at(0) : undefined;
