const LEVELS = 12;
/** The node below the lowest and above the highest. It has no side. */
export const OUTSIDE = 0;

/** The sides that a sweep line crosses, from the bottom up. It is a skip list, so neighbours and removals need no search. */
export class SweepLine {
  /** By node. A side may hand its node on to the next side. */
  readonly sides: Int32Array;
  /** A node's links lie from its own entry here to that of the next node, the lowest level first. */
  private readonly firstLink: Int32Array;
  private readonly up: Int32Array;
  private readonly down: Int32Array;
  /** At each level, the node after which the next is inserted. */
  private readonly cursor = new Int32Array(LEVELS);
  private levelsInUse = 1;
  private nodes = 0;

  constructor(insertions: number) {
    this.sides = new Int32Array(insertions + 1);
    this.firstLink = new Int32Array(insertions + 2);
    this.firstLink[1] = LEVELS;
    // The heights come from a xorshift generator. One node in four reaches the next level.
    for (let node = 1, bits = 0x2545f491; node <= insertions; node++) {
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      this.firstLink[node + 1] = this.firstLink[node] + Math.min(LEVELS, 1 + (Math.clz32(bits) >> 1));
    }
    this.up = new Int32Array(this.firstLink[insertions + 1]);
    this.down = new Int32Array(this.up.length);
  }

  above(node: number): number {
    return this.up[this.firstLink[node]];
  }

  below(node: number): number {
    return this.down[this.firstLink[node]];
  }

  /** Moves to just above the sides that pass under a point. */
  seek(point: number, passesUnder: (side: number, point: number) => boolean): void {
    const { up, firstLink, sides, cursor } = this;
    for (let level = this.levelsInUse - 1, node = OUTSIDE, refused = OUTSIDE; level >= 0; level--) {
      let next = up[firstLink[node] + level];
      for (; next !== refused && passesUnder(sides[next], point); next = up[firstLink[node] + level])
        node = next;
      refused = next;
      cursor[level] = node;
    }
  }

  /** Puts a side where `seek` went, and moves above it. Gives its node. */
  insert(side: number): number {
    const { up, down, firstLink, cursor } = this;
    const node = ++this.nodes;
    const height = firstLink[node + 1] - firstLink[node];
    this.sides[node] = side;
    this.levelsInUse = Math.max(this.levelsInUse, height);
    for (let level = 0; level < height; level++) {
      const lower = cursor[level];
      const upper = up[firstLink[lower] + level];
      down[firstLink[node] + level] = lower;
      up[firstLink[node] + level] = upper;
      up[firstLink[lower] + level] = node;
      down[firstLink[upper] + level] = node;
      cursor[level] = node;
    }
    return node;
  }

  /** The node still knows the neighbours that it had. */
  remove(node: number): void {
    const { up, down, firstLink } = this;
    for (let link = firstLink[node], level = 0; link < firstLink[node + 1]; link++, level++) {
      up[firstLink[down[link]] + level] = up[link];
      down[firstLink[up[link]] + level] = down[link];
    }
  }
}
