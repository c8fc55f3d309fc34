// The parts of random formats that have patterns, elements, aggregates, sets, figures and subtasks.

/** Each gives the lines of one thing whose size is `n`, and conditions that a subtask may put on it. `a`, `b` and `c` are free names. */
export const RULED_PARTS = {
  meaning: ({ a }) => [[`${a}: real(0..10, 2) exactly as "a $x$ price"`], [`${a} <= 2.5`]],
  pattern: ({ n, a, b, pick }) => [
    [
      `${a}[${n}]: match("${pick("[A-G]#?\\d", "0|-?[1-9]\\d{0,50}", "(ab|c){1,4}")}")`,
      `${b}: match("[a-c]{1,2}( [a-c]{1,2}){0,3}")`,
    ],
    [`len(${b}) <= 4`],
  ],
  commas: ({ n, a, b, pick }) => [
    [`${a}: "L" | "R", ${b}[${n}]: -9..9 separated by "${pick(",", ", ", ":")}"`],
    [`${a} == "L"`],
  ],
  aggregates: ({ n, a, b, pick }) => [
    [
      `${a}[${n}]: 0..20`,
      `require ${pick(`max(${a}) - min(${a}) <= 3`, `distinct(${a}) <= 2`, `count(${a}, 0) >= 1`, `copies(${a}) <= 2`, `sum(abs(${a}[i+1] - ${a}[i])) <= 9`, `max(${a}[i] - ${a}[i-1]) <= 2`, `count(${a}[i] > ${a}[i-1] and ${a} != 3) <= 2`, `distinct(${a}) == ${n}`)}`,
      `${b}: min(${a})..max(${a})`,
    ],
    [`max(${a}) <= 15`, `${a} is sorted`, `min(${a}) <= 1`],
  ],
  letters: ({ n, a, b, pick }) => [
    [
      `${a}: string(${n}, "a-d"), ${b}: 0..count(${a}, "ab")`,
      `require ${pick(`${a}[i] != ${a}[i-1]`, `${a}[1] == "d"`, `distinct(${a}) <= 2`, `copies(${a}) <= 3`, `max(${a}) <= "c"`, `${a}[i] == ${a}[${n}+1-i]`)}`,
    ],
    [`count(${a}, "b") == 0`],
  ],
  strings: ({ n, a, pick }) => [
    [
      `${a}[${n}]: string(2..3, "ab")`,
      `require ${pick(`${a}[i] != ${a}[i-1]`, `distinct(${a}) <= 2`, `count(${a}[i], "a") >= 1`)}`,
    ],
    [`${a}[1] != "aa"`],
  ],
  cells: ({ n, a, b, c, pick }) => [
    [
      `${a}: grid(${n}+2, 4, ".#")${pick("", ' walled "#" border "E"', ' once "S" border "S"')}`,
      `${b}: 1..${n}+2, ${c}: 1..4`,
      `require ${a}[${b}][${c}] == "." and count(${a}, ".") >= 1`,
    ],
    [`count(${a}, ".") >= 2`],
  ],
  matrix: ({ n, a }) => [
    [`${a}[${n}][${n}]: 0..9`, `require ${a}[i][j] == ${a}[j][i] and ${a}[i][i] == 0`],
    [`max(${a}) <= 1`],
  ],
  elements: ({ n, a, b, pick }) => [
    [
      `${a}[${n}]: 0..99${pick("", " increasing")}`,
      `require ${pick(`${a}[1] == 0`, `${a}[i] < ${a}[i+1]`, `${a}[${n}] == 99`)}`,
      `${b}: 1..${n}`,
      `require ${a}[${b}] != 7`,
    ],
    [`${a}[i] >= ${a}[i-1]`],
  ],
  "round before": ({ n, a, b, pick }) => [
    [
      `repeat ${n}:`,
      `  ${a}: 1..99, ${b}: ${a}..99`,
      `  require ${pick(`${a} > ${b}[i-1]`, `abs(${a} - ${a}[i-1]) <= 2`)}`,
    ],
    [`${a} == ${b}`, `${a}[1] == 1`],
  ],
  "distinct by": ({ n, a, b, c }) => [
    [`repeat ${n} distinct by ${a}, ${c}:`, `  ${a}: 1..4, ${b}: 1..9, ${c}: string(1..2, "ab")`],
    [`distinct(${b}) == 1`],
  ],
  set: ({ n, a, b, c, pick }) => [
    [
      `repeat ${n}+3:`,
      "  choose:",
      `    "take", ${b}: ${pick("out of", "in")} ${c}`,
      `    "put", ${a}: ${pick("1..3", "1..1e18", 'string(1..2, "ab")', "real(0..1, 1)")} ${pick("into", "new into")} ${c}`,
      `    "ask" when size(${c}) >= ${pick(0, 2)}`,
    ],
    [`size(${c}) <= 2`],
  ],
  stack: ({ n, a, b }) => [
    [
      `repeat 2*${n}:`,
      "  choose:",
      `    "push", ${a}: 1..9 into ${b}`,
      `    "pop" out of ${b}`,
      `require size(${b}) == 0`,
    ],
    [`${a} == 1`],
  ],
  pairs: ({ n, a, b, c }) => [
    [
      `tree(${n}) into ${c}`,
      "repeat 4:",
      "  choose:",
      `    "link", {${a}: 1..${n}, ${b}: 1..${n}} new into ${c}`,
      `    "cut", {${a}, ${b}} out of ${c}`,
    ],
    [`${n} >= 2`],
  ],
  guards: ({ a, b, c }) => [
    [`${a}: 1..2`, "choose:", `  ${b}: 1..9 when ${a} == 1`, `  ${c}: 5..20 when ${a} == 2`],
    [`${a} == 2`],
  ],
  trees: ({ n, a, pick }) => [
    [`${a}: tree(${n})${pick("", " rooted", " from 0")}`, `require degree(${a}) <= 9`],
    [`${a} is ${pick("path", "star", "binary")}${pick("", " in order")}`, `degree(${a}) <= 3`],
  ],
  graphs: ({ n, a, b, pick }) => [
    [`${a}: 0..12`, `${b}: graph(${n}, ${a}) ${pick("distinct", "distinct directed", "simple connected")}`],
    [`degree(${b}) <= 3`, `${b} is acyclic`],
  ],
  children: ({ n, a, b, pick }) => [
    [
      `repeat ${n}:`,
      pick(
        `  ${a}: child(${n}) or 0, ${b}: child(${n}) or 0`,
        `  ${a}: 0..3, ${b}[${a}]: child(${n}) from 0`,
      ),
    ],
    [`${n} <= 3`],
  ],
  figures: ({ n, pick }) => [
    [
      pick(
        `polygon(${n}+2, -20..20) convex`,
        `polygon(${n}+2, 0..9) simple`,
        `polygon(${n}+2, -1e18..1e18) unoriented`,
        `points(${n}, 0..20) noncollinear`,
      ),
    ],
    [`${n} <= 2`],
  ],
};

/** It has that part and one more, perhaps in each of several test cases, and a subtask. */
export function randomRuledFormat(random, part) {
  const pick = (...choices) => random.pick(choices);
  const parts = [part, random.pick(Object.keys(RULED_PARTS))].map((name, place) =>
    RULED_PARTS[name]({ n: "n", a: `a${place}`, b: `b${place}`, c: `c${place}`, pick }),
  );
  const lines = [`n: 1..${random.int(4, 9)}`, ...random.shuffle(parts).flatMap(([own]) => own)];
  const whole = random.chance(0.3) ? ["T: 1..3", "repeat T:", ...lines.map((line) => `  ${line}`)] : lines;
  return `${whole.join("\n")}\nsubtask part 40: ${random.pick(parts[0][1])}\n`;
}
