import type { Forest } from "../validators/monkey.js";

/** Every swing, found by looking for a tree in the way rather than by divisors. */
function clearSwings(reach: number): [number, number][] {
  const swings: [number, number][] = [];
  for (let dx = -reach; dx <= reach; dx++) {
    for (let dy = -reach; dy <= reach; dy++) {
      const length = dx * dx + dy * dy;
      let clear = length > 0 && length <= reach * reach;
      for (let x = -reach; x <= reach && clear; x++) {
        for (let y = -reach; y <= reach; y++) {
          const along = x * dx + y * dy;
          if (x * dy === y * dx && along > 0 && along < length) clear = false;
        }
      }
      if (clear) swings.push([dx, dy]);
    }
  }
  return swings;
}

/** For each fatigue in turn, walks the forest tree by tree from each nest, resting at every nest met. */
export function bruteMonkey({ reach, side, nests }: Forest): number {
  const swings = clearSwings(reach);
  const margin = side + 4 * reach;
  const width = side + 2 * margin;
  const treeAt = (x: number, y: number): number => (x + margin) * width + y + margin;
  const nestTrees = new Set(nests.map(({ x, y }) => treeAt(x, y)));

  for (let fatigue = 0; ; fatigue++) {
    // The most swings that the monkey has had left on arriving at each tree.
    const strength = new Int16Array(width * width).fill(-1);
    for (const start of nests) {
      if (strength[treeAt(start.x, start.y)] >= 0) continue;
      strength[treeAt(start.x, start.y)] = fatigue;
      let visited = 1;
      const arrivals = [[start.x, start.y]];
      for (const [x, y] of arrivals) {
        const left = strength[treeAt(x, y)] - 1;
        if (left < 0) continue;
        for (const [dx, dy] of swings) {
          if (Math.min(x + dx, y + dy) < -margin || Math.max(x + dx, y + dy) >= side + margin) continue;
          const tree = treeAt(x + dx, y + dy);
          if (strength[tree] >= left) continue;
          const rests = nestTrees.has(tree);
          if (rests) visited++;
          strength[tree] = rests ? fatigue : left;
          arrivals.push([x + dx, y + dy]);
        }
      }
      if (2 * visited >= nests.length) return fatigue;
    }
  }
}
