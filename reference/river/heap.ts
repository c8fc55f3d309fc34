/** Gives back the item of the least key first. */
export class Heap<Item> {
  private readonly keys: number[] = [];
  private readonly items: Item[] = [];

  /** Infinite when it is empty. */
  get least(): number {
    return this.keys.length > 0 ? this.keys[0] : Number.POSITIVE_INFINITY;
  }

  add(key: number, item: Item): void {
    const { keys, items } = this;
    let at = keys.length;
    for (; at > 0 && keys[(at - 1) >> 1] > key; at = (at - 1) >> 1) {
      keys[at] = keys[(at - 1) >> 1];
      items[at] = items[(at - 1) >> 1];
    }
    keys[at] = key;
    items[at] = item;
  }

  take(): Item {
    const { keys, items } = this;
    const [first, last] = [items[0], keys.length - 1];
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = keys[last];
    items[at] = items[last];
    keys.pop();
    items.pop();
    return first;
  }
}
