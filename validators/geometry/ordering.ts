import type { Plane } from "./plane.js";

type Comparison = (a: number, b: number) => number;

/**
 * The places of `keys`, in the order of `compare`, with which the keys must never fall. Sorting bare numbers is several times
 * quicker than calling a function, so `compare` only settles keys that are nearly equal. Equal places keep their order.
 */
export function orderByKeys(keys: Float64Array, compare: Comparison): Int32Array {
  const { length } = keys;
  let [least, most] = [keys[0], keys[0]];
  for (let place = 1; place < length; place++) {
    least = Math.min(least, keys[place]);
    most = Math.max(most, keys[place]);
  }
  const scale = most > least ? 2 ** 52 / length / (most - least) : 0;
  const packed = new Float64Array(length);
  for (let place = 0; place < length; place++)
    packed[place] = Math.floor((keys[place] - least) * scale) * length + place;
  packed.sort();
  const order = new Int32Array(length);
  for (let start = 0, end = 0; start < length; start = end) {
    const base = Math.floor(packed[start] / length) * length;
    for (; end < length && packed[end] - base < length; end++) order[end] = packed[end] - base;
    if (end - start > 1) order.subarray(start, end).sort(compare);
  }
  return order;
}

export const leftToRight = (plane: Plane): Int32Array => orderByKeys(plane.x, (a, b) => plane.compare(a, b));
