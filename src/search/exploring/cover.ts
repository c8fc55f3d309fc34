import type { Find } from "./exploration.js";
import { reasonFor, weightOf } from "./features.js";

/** A feature is worth this much less each time that it is covered. A second test of it may still catch another mistake. */
const REPEAT_WORTH = 0.3;

export interface Covering {
  find: Find;
  /** The feature that it was chosen for above all. */
  reason: string;
  /** No test before it has that feature. */
  isNew: boolean;
}

/** A greedy cover: each find adds most to those before it, and to the `known` ones. */
export function coverFeatures(
  finds: readonly Find[],
  count: number,
  known: readonly Find[] = [],
): Covering[] {
  const worth = new Map<string, number>();
  const cover = ({ features }: Find): void => {
    for (const name of Object.keys(features)) worth.set(name, (worth.get(name) ?? 1) * REPEAT_WORTH);
  };
  const gainsOf = ({ features }: Find): [string, number][] =>
    Object.entries(features).map(([name, value]) => [name, weightOf(name, value) * (worth.get(name) ?? 1)]);
  const gainOf = (find: Find): number => gainsOf(find).reduce((sum, [, gain]) => sum + gain, 0);
  known.forEach(cover);
  // Gains only fall, so one that is still the greatest when it is worked out again is the best.
  const queue = finds.map((find) => ({ find, gain: gainOf(find) })).sort((a, b) => b.gain - a.gain);
  const chosen: Covering[] = [];
  for (let first = queue.shift(); first && chosen.length < count; first = queue.shift()) {
    const { find } = first;
    const gain = gainOf(find);
    if (gain < (queue.at(0)?.gain ?? 0)) {
      const place = queue.findIndex((other) => other.gain <= gain);
      queue.splice(place < 0 ? queue.length : place, 0, { find, gain });
      continue;
    }
    const [[name]] = gainsOf(find).sort((a, b) => b[1] - a[1]);
    chosen.push({ find, reason: reasonFor(name), isNew: !worth.has(name) });
    cover(find);
  }
  return chosen;
}
