import pLimit from "p-limit";

/** Maps with at most `concurrency` calls under way, and starts no more once one has failed. */
export async function mapLimited<Item, Result>(
  items: readonly Item[],
  concurrency: number,
  map: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const limit = pLimit(concurrency);
  try {
    return await limit.map(items, map);
  } finally {
    limit.clearQueue();
  }
}

export type Progress = (done: number, total: number) => void;
