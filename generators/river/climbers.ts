import type { Areas } from "../../validators/river.js";
import type { Random } from "../random.js";

/** Xorshift, as a climb draws too many numbers for the seeded source. */
function quickSource(random: Random): (limit: number) => number {
  let bits = random.int(1, 2 ** 31 - 1);
  return (limit) => {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    return ((bits >>> 16) * limit) >>> 16;
  };
}

function reverse(order: Int32Array, from: number, to: number): void {
  for (let low = from, high = to; low < high; low++, high--) swap(order, low, high);
}

function swap(order: Int32Array, from: number, to: number): void {
  const area = order[from];
  order[from] = order[to];
  order[to] = area;
}

/**
 * The tax that a contestant's first search reaches: swaps and reversals of `start`, each building on the side that is
 * behind. A step is kept unless it costs more than `slack`, which falls to nothing on the way.
 */
export function climbedTax(random: Random, start: Areas, moves: number, slack = 0): number {
  const below = quickSource(random);
  const order = Int32Array.from(start);
  const taxUpTo = (most: number): number => {
    let [tax, lead] = [0, 0];
    for (let at = 0; at < order.length && tax <= most; at++) {
      lead = Math.abs(lead - order[at]);
      tax += lead;
    }
    return tax;
  };
  let tax = taxUpTo(2 ** 30);
  for (let move = moves; move > 0; move--) {
    const [one, other] = [below(order.length), below(order.length)];
    const [change, from, to] = [move & 1 ? swap : reverse, Math.min(one, other), Math.max(one, other)];
    change(order, from, to);
    const most = tax + Math.floor((slack * move) / moves);
    const reached = taxUpTo(most);
    if (reached <= most) tax = reached;
    else change(order, from, to);
  }
  return tax;
}
