const FIRST_SLOTS = 1 << 8;
/** 32 MiB. Once that is full, new states are searched without being remembered. */
const MOST_SLOTS = 1 << 21;
const EMPTY = 0;

/** The least excess with which a search has reached each (buildings left, lead); `left` is never 0. */
export class StateTable {
  private lefts = new Float64Array(0);
  /** A lead and an excess for each slot. */
  private details = new Int32Array(0);
  private used = 0;

  clear(slots = FIRST_SLOTS): void {
    this.lefts = new Float64Array(slots);
    this.details = new Int32Array(2 * slots);
    this.used = 0;
  }

  /** Records the state, and says whether this is its cheapest visit so far. */
  improve(left: number, lead: number, excess: number): boolean {
    const { lefts, details } = this;
    const mask = lefts.length - 1;
    const mixed = Math.imul(left | 0, 0x9e3779b1) ^ Math.imul(((left / 2 ** 32) | 0) + lead, 0x85ebca6b);
    let slot = (mixed ^ (mixed >>> 15)) & mask;
    for (; lefts[slot] !== EMPTY; slot = (slot + 1) & mask) {
      if (lefts[slot] !== left || details[2 * slot] !== lead) continue;
      if (details[2 * slot + 1] <= excess) return false;
      details[2 * slot + 1] = excess;
      return true;
    }
    if (4 * this.used >= 3 * MOST_SLOTS) return true;
    lefts[slot] = left;
    details[2 * slot] = lead;
    details[2 * slot + 1] = excess;
    if (2 * ++this.used > lefts.length && lefts.length < MOST_SLOTS) this.grow();
    return true;
  }

  private grow(): void {
    const { lefts, details } = this;
    this.clear(Math.min(MOST_SLOTS, 4 * lefts.length));
    for (let slot = 0; slot < lefts.length; slot++) {
      if (lefts[slot] !== EMPTY) this.improve(lefts[slot], details[2 * slot], details[2 * slot + 1]);
    }
  }
}
