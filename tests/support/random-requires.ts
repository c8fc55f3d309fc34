// Formats of two arrays and one require, each with a plain statement of what the require means.

/** Each gives undefined where its element does not exist. */
const TERMS = {
  "a[i]": ({ a }, i) => a[i - 1],
  "a[i-1]": ({ a }, i) => a[i - 2],
  "a[i-2]": ({ a }, i) => a[i - 3],
  "a[i/2]": ({ a }, i) => a[Math.floor(i / 2) - 1],
  "a[n]": ({ a }) => a.at(-1),
  "a[2]": ({ a }) => a[1],
  "b[i]": ({ b }, i) => b[i - 1],
  "b[i-1]": ({ b }, i) => b[i - 2],
  "b[1]": ({ b }) => b[0],
  "b[3]": ({ b }) => b[2],
  n: ({ a }) => a.length,
  2: () => 2,
};
const COMPARISONS = { "<=": (x, y) => x <= y, "!=": (x, y) => x !== y, ">=": (x, y) => x >= y };
const LENGTHS_OF_B = { m: (_, m) => m, n: (n) => n, "n+1": (n) => n + 1, 2: () => 2 };

function randomComparison(random) {
  const [left, right] = random.shuffle(Object.keys(TERMS));
  const comparator = random.pick(Object.keys(COMPARISONS));
  return {
    text: `${left} ${comparator} ${right}`,
    holds(arrays, i) {
      const [x, y] = [left, right].map((term) => TERMS[term](arrays, i));
      return x === undefined || y === undefined || COMPARISONS[comparator](x, y);
    },
  };
}

export function randomRequire(random) {
  const some = (most, make) => Array.from({ length: random.int(1, most) }, make);
  const alternatives = some(2, () => some(3, () => randomComparison(random)));
  const claim = alternatives.map((all) => all.map(({ text }) => text).join(" and ")).join(" or ");
  const length = random.pick(Object.keys(LENGTHS_OF_B));
  return {
    text: `n: 0..4, m: 0..4\na[n]: 1..3\nb[${length}]: 1..3\nrequire ${claim}\n`,
    drawInput() {
      const [n, m] = [random.int(0, 4), random.int(0, 4)];
      const values = (count) => Array.from({ length: count }, () => random.int(1, 3));
      const arrays = { a: values(n), b: values(LENGTHS_OF_B[length](n, m)) };
      const lengths = ["a", "b"].map((name) => (claim.includes(`${name}[i`) ? arrays[name].length : 0));
      const places = Array.from({ length: Math.max(1, ...lengths) }, (_, place) => place + 1);
      return {
        input: `${n} ${m}\n${arrays.a.join(" ")}\n${arrays.b.join(" ")}\n`,
        isValid: places.every((i) => alternatives.some((all) => all.every(({ holds }) => holds(arrays, i)))),
      };
    },
  };
}
