// Points of which no three lie on a line. A line meets a conic modulo a prime at most twice, and points that are on one line
// stay so modulo any prime.
import { primeUpTo } from "../../validators/geometry/noncollinear-room.js";
import { Plane } from "../../validators/geometry/plane.js";
import { isPrime } from "../../validators/primes.js";
import { randomDistinct } from "../blocks/numbers.js";
import { blankFigure, type Canvas, type Figure, figureOf, type Sketch, somePoints } from "./figure.js";

/** Trial can give every set, and fills a small square better than a conic does, but its time grows with the cube. */
const BY_TRIAL = { preferredUpTo: 12, possibleUpTo: 64, restarts: 40, missesPerPoint: 40 };

/** The span from which `noncollinearPoints` is sure to succeed. */
export function leastNoncollinearSpan(count: number): number {
  if (count <= 4) return count > 1 ? 1 : 0;
  let prime = count;
  while (!isPrime(prime)) prime++;
  return prime - 1;
}

function isInLineWithEarlier(plane: Plane, point: number): boolean {
  if (point === 1) return plane.compare(0, 1) === 0;
  for (let second = 1; second < point; second++)
    for (let first = 0; first < second; first++) if (plane.turn(first, second, point) === 0) return true;
  return false;
}

const byTrial: Sketch = ({ random, count, span }) => {
  const plane = new Plane(blankFigure(count));
  for (let restart = 0; restart < BY_TRIAL.restarts; restart++) {
    let placed = 0;
    for (let misses = 0; placed < count && misses < BY_TRIAL.missesPerPoint * count; ) {
      plane.x[placed] = random.int(0, span);
      plane.y[placed] = random.int(0, span);
      if (isInLineWithEarlier(plane, placed)) misses++;
      else placed++;
    }
    if (placed === count) return plane;
  }
  return undefined;
};

/** The parabola is sheared twice, which hides its pattern and keeps it a conic. */
const onParabola: Sketch = ({ random, count, span }) => {
  const prime = primeUpTo(span + 1);
  if (prime < Math.max(2, count)) return undefined;
  const modulus = BigInt(prime);
  const [a, b, c, d, e] = [1, 0, 0, 0, 0].map((least) => BigInt(random.int(least, prime - 1)));
  const parameters = randomDistinct(random, count, 0, prime - 1).map(BigInt);
  return figureOf(count, (place) => {
    const t = parameters[place];
    const y = ((a * t + b) * t + c) % modulus;
    return [Number((t + d * y + e) % modulus), Number(y)];
  });
};

/** After Hall, Jackson, Sudbery and Wild: three of the four copies of each point of xy = 1, in a square twice the prime wide. */
const onHyperbola: Sketch = ({ random, count, span }) => {
  const prime = primeUpTo(Math.floor((span + 1) / 2));
  if (prime < 3 || 3 * (prime - 1) < count) return undefined;
  const half = (prime - 1) / 2;
  const inverses = [0, 1];
  for (let x = 2; x < prime; x++)
    inverses[x] = prime - ((Math.floor(prime / x) * inverses[prime % x]) % prime);
  const all = figureOf(3 * (prime - 1), (place) => {
    const residue = 1 + Math.floor(place / 3);
    const [x, y] = [(residue + half) % prime, inverses[residue]];
    // The copy that is nearest to the middle is left out.
    const copy = (Number(x < half) + 2 * Number(y <= half) + 1 + (place % 3)) % 4;
    return [x + (copy & 1) * prime, y + (copy >> 1) * prime];
  });
  return somePoints(random, all, count);
};

export const noncollinearPoints = (canvas: Canvas): Figure | undefined =>
  (canvas.count <= BY_TRIAL.preferredUpTo ? byTrial(canvas) : undefined) ??
  onParabola(canvas) ??
  onHyperbola(canvas) ??
  (canvas.count <= BY_TRIAL.possibleUpTo ? byTrial(canvas) : undefined);
