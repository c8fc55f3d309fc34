import { folderWith } from "./files.js";

const READ_LIST = 'int n; scanf("%d", &n); long long a[n]; for (int i = 0; i < n; i++) scanf("%lld", a + i);';

/** A C program that reads `n` and the array `a`, and then runs `body`. */
export const onList = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\nint main(void) { ${READ_LIST} ${body} }\n`;

export const listGenerator = (sizes, values) =>
  `import random, sys\nrandom.seed(sys.argv[1])\nn = random.randint(${sizes})\nprint(n)\nprint(*[random.randint(${values}) for _ in range(n)])\n`;

/** The largest sum of two of the numbers. `sol.c` misses a second that equals the first, and differs for n = 1 too. */
export const pairFolder = (files = {}) =>
  folderWith({
    "brute.c": onList(`long long best = 0;
      for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) if (a[i] + a[j] > best) best = a[i] + a[j];
      printf("%lld\\n", best);`),
    "sol.c": onList(`long long first = 0, second = 0;
      for (int i = 0; i < n; i++) if (a[i] > first) second = first, first = a[i]; else if (a[i] < first && a[i] > second) second = a[i];
      printf("%lld\\n", first + second);`),
    "gen.py": listGenerator("2, 8", "1, 5"),
    "input.format": "n: 2..1e5\na[n]: 1..1e9\n",
    ...files,
  });
