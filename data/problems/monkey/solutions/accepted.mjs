// expect: AC
import { readFileSync } from "node:fs";

const [reach, side, count, ...places] = readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const gcd = (a, b) => (b === 0 ? Math.abs(a) : gcd(b, a % b));
const rim = 3 * reach;
const width = side + 2 * rim;
const steps = [];
for (let dx = -reach; dx <= reach; dx++) {
  for (let dy = -reach; dy <= reach; dy++) {
    if (dx * dx + dy * dy <= reach * reach && gcd(dx, dy) === 1) steps.push(dx * width + dy);
  }
}

function countSwings() {
  const found = new Int16Array(width * width).fill(-1);
  const queue = [rim * width + rim];
  found[queue[0]] = 0;
  for (const tree of queue) {
    const [x, y] = [Math.floor(tree / width), tree % width];
    if (Math.min(x, y) < reach || Math.max(x, y) >= width - reach) continue;
    for (let i = 0; i < steps.length; i++) {
      if (found[tree + steps[i]] >= 0) continue;
      found[tree + steps[i]] = found[tree] + 1;
      queue.push(tree + steps[i]);
    }
  }
  return found;
}

const swings = countSwings();
const apart = (a, b, axis) => rim + Math.abs(places[2 * a + axis] - places[2 * b + axis]);

function isEnough(fatigue) {
  const joined = new Uint8Array(count);
  for (let first = 0; first < count; first++) {
    const group = joined[first]++ ? [] : [first];
    for (const nest of group) {
      for (let other = first; other < count; other++) {
        if (joined[other] || swings[apart(nest, other, 0) * width + apart(nest, other, 1)] > fatigue)
          continue;
        joined[other] = 1;
        group.push(other);
      }
    }
    if (2 * group.length >= count) return true;
  }
  return false;
}

let low = 0;
for (let high = 2 * side; low < high; ) {
  const middle = (low + high) >> 1;
  if (isEnough(middle)) high = middle;
  else low = middle + 1;
}
console.log(low);
