import type { Construct } from "./construct.js";
import { graph, tree } from "./graph.js";
import { grid } from "./grid.js";
import { points } from "./points.js";
import { polygon } from "./polygon.js";

/** By the name that a format calls them by. */
export const CONSTRUCTS: Readonly<Record<string, Construct>> = { tree, graph, grid, polygon, points };
