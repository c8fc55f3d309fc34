import type { Graph } from "../../validators/graphs.js";
import { assertCount, assertOneOf, countingUp } from "../blocks/numbers.js";

/** Each gives the two ends of the merge that brings in one more vertex, counted from 1. */
const MERGES = {
  "large-first": (vertex: number) => [0, vertex],
  "small-first": (vertex: number) => [vertex, 0],
};

export type MergeOrder = keyof typeof MERGES;
export const MERGE_ORDERS = Object.keys(MERGES) as MergeOrder[];

/**
 * A tree whose edges, merged in order, are slow for a union-find without path compression, or for merging that does not move the
 * smaller set into the larger. Which order hurts depends on which end a program hangs under the other.
 */
export function mergeOrder(vertices: number, order: MergeOrder): Graph {
  assertCount("the number of vertices", vertices, 1);
  assertOneOf("order", order, MERGE_ORDERS);
  const joining = countingUp(vertices).subarray(1);
  return {
    vertices,
    from: joining.map((vertex) => MERGES[order](vertex)[0]),
    to: joining.map((vertex) => MERGES[order](vertex)[1]),
  };
}

/** A permutation of 1 to `size` that makes a plain search tree a path, though it is not sorted and so passes a test for that. */
export function unbalancingOrder(size: number): number[] {
  assertCount("the size", size);
  return Array.from({ length: size }, (_, place) =>
    place % 2 === 0 ? 1 + place / 2 : size - (place - 1) / 2,
  );
}
