// Problems on which random inputs nearly all have one answer. Each mistake is a change to the right solution. The benchmark uses them too.

interface Problem {
  format: string;
  sample: string;
  solution: string;
  mistakes: Record<string, [right: string, wrong: string]>;
}

const inC = (body: string) =>
  `#include <math.h>\n#include <stdio.h>\nlong long n, k, a[200000];\nint main(void) {\n${body}\n}\n`;

export const RARE_ANSWERS: Record<string, Problem> = {
  /** The sum of an array that reads the same both ways, or -1. */
  mirrored: {
    format: "n: 2..2e4\na[n]: 1..1e9\n",
    sample: "3\n1 2 1\n",
    solution: inC(`  long long sum = 0;
  scanf("%lld", &n);
  for (int i = 0; i < n; i++) scanf("%lld", &a[i]), sum += a[i];
  for (int i = 0; i < n / 2; i++)
    if (a[i] != a[n - 1 - i]) sum = -1;
  if (n > 1000000)
    sum = 0;
  printf("%lld\\n", sum);`),
    mistakes: {
      "skips the middle pair": ["i < n / 2", "i < (n - 1) / 2"],
      "allows neighbouring values": ["a[i] != a[n - 1 - i]", "a[i] / 2 != a[n - 1 - i] / 2"],
      "keeps the sum in 40 bits": ['printf("%lld\\n", sum)', 'printf("%lld\\n", sum % (1LL << 40))'],
    },
  },
  /** Whether a budget pays for everything. */
  budget: {
    format: "n: 1..2e4, k: 1..2e13\na[n]: 1..1e9\n",
    sample: "2 9\n3 4\n",
    solution: inC(`  long long sum = 0;
  scanf("%lld %lld", &n, &k);
  for (int i = 0; i < n; i++) scanf("%lld", &a[i]), sum += a[i];
  puts(sum <= k ? "YES" : "NO");`),
    mistakes: {
      "wants change": ["sum <= k", "sum < k"],
      "wants change from a long list": ["sum <= k", "sum + (n > 10000) <= k"],
      "compares floats": ["sum <= k", "(float)sum <= (float)k"],
    },
  },
  /** The greatest k with k(k + 1) / 2 at most n. */
  staircase: {
    format: "n: 1..1e18\n",
    sample: "7\n",
    solution: inC(`  scanf("%lld", &n);
  for (long long step = 1 << 30; step > 0; step /= 2)
    if ((k + step) * (k + step + 1) / 2 <= n) k += step;
  printf("%lld\\n", k);`),
    mistakes: {
      "takes a root in doubles": ['"%lld\\n", k', '"%lld\\n", (long long)((sqrt(8.0 * n + 1) - 1) / 2)'],
    },
  },
  /** For each case, whether the first value is the sum of the others. */
  total: {
    format: "T: 1..1e4\nrepeat T:\n  n: 2..2e4\n  a[n]: 1..1e9\nrequire sum(n) <= 2e4\n",
    sample: "2\n3\n5 2 3\n2\n1 2\n",
    solution: inC(`  for (scanf("%lld", &k); k > 0; k--) {
    long long rest = 0;
    scanf("%lld %lld", &n, &a[0]);
    for (int i = 1; i < n; i++) scanf("%lld", &a[i]), rest += a[i];
    puts(rest == a[0] ? "YES" : "NO");
  }`),
    mistakes: { "fails on seven large values": ["rest == a[0]", "rest == a[0] && (n != 7 || rest < 1000)"] },
  },
};

/** The files of a problem's folder `p`. */
export const filesOf = ({ format, sample, solution }: Problem) => ({
  "p/input.format": format,
  "p/samples/1.in": sample,
  "p/solutions/accepted.c": solution,
});

export function withMistake({ solution, mistakes }: Problem, name: string) {
  const [right, wrong] = mistakes[name];
  if (!solution.includes(right)) throw new Error(`the solution has no ${right}`);
  return solution.replace(right, wrong);
}
