import type { Areas } from "../../../validators/river.js";

/** Every area of a list, in rising order: first the small ones, and then each cluster. */
export interface Grouping {
  small: Areas;
  clusters: readonly Areas[];
}

/** The relaxation has a state for each choice of odd and even counts. */
const MOST_CLUSTERS = 11;

const widthOf = (cluster: Areas): number => cluster[cluster.length - 1] - cluster[0];

/** Two clusters that nearly touch pass for each other, which tells the relaxation nothing. */
function areApart(clusters: readonly Areas[]): boolean {
  return clusters.slice(1).every((upper, index) => {
    const lower = clusters[index];
    return upper[0] - lower[lower.length - 1] > Math.max(widthOf(lower), widthOf(upper));
  });
}

/** The list cut at its widest gaps, in each way that leaves the clusters well apart. */
export function groupingsOf(areas: Areas): Grouping[] {
  const sorted = areas.toSorted((a, b) => a - b);
  const gapBefore = (place: number): number => sorted[place] - sorted[place - 1];
  const cuts = [...sorted.keys()]
    .filter((place) => place > 0 && gapBefore(place) > 0)
    .sort((a, b) => gapBefore(b) - gapBefore(a));
  const groupings: Grouping[] = [];
  for (let count = 0; count <= Math.min(cuts.length, MOST_CLUSTERS); count++) {
    const starts = [0, ...cuts.slice(0, count).sort((a, b) => a - b)];
    const parts = starts.map((start, index) => sorted.slice(start, starts.at(index + 1)));
    groupings.push({ small: [], clusters: parts }, { small: parts[0], clusters: parts.slice(1) });
  }
  return groupings.filter(
    ({ clusters }) => clusters.length > 0 && clusters.length <= MOST_CLUSTERS && areApart(clusters),
  );
}
