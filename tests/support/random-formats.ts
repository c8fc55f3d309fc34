// Format files made at random from every part of the language, for property tests.

const OPERATORS = ["<", "<=", "!=", ">=", ">"];

class RandomFormat {
  count = 0;

  constructor(random, huge) {
    this.random = random;
    this.huge = huge;
  }

  name() {
    return `v${this.count++}`;
  }

  modifier(...choices) {
    return this.random.pick(["", "", ...choices.map((choice) => ` ${choice}`)]);
  }

  range(sizes) {
    const { random } = this;
    const size = sizes.length > 0 ? random.pick(sizes) : "7";
    if (this.huge && random.chance(0.6))
      return random.pick(["1..1e50", `-2^130..(2^130+${size})/3`, `0..${size}^50 % (1e40+7)`]);
    return random.pick([
      "0..1",
      "1..100",
      "-1e9..1e9",
      `1..${size}+1`,
      `0..${size}*${size}`,
      `-${size}..max(${size}, 3)`,
      `-7/2..${size}%3`,
      "1..1e18",
      "0..2^64-1",
    ]);
  }

  text(sizes) {
    const { random } = this;
    const length = random.pick(["1..6", "3", ...sizes.map((size) => `${size}+1`)]);
    return random.pick([
      `string(${length}, "a-z")`,
      `string(${length}, "01")`,
      `string(${length})`,
      'string(2..9, "ab") once "XY"',
      'string(2..10, "()[]") balanced',
      'string(1..9, "()x") balanced',
    ]);
  }

  type(sizes) {
    const { random } = this;
    return random.pick([
      () => this.range(sizes),
      () => this.range(sizes),
      () => `2..${random.pick(["50", "1e9", "1e18"])}${this.modifier("odd", "even", "prime")}`,
      () => `real(${random.pick(["0..1", "-2.5..1000", "1e-3..0.5"])}, ${random.int(3, 6)})`,
      () => '"left" | "right" | "?"',
      () => this.text(sizes),
    ])();
  }

  fields(sizes) {
    return Array.from({ length: this.random.int(1, 3) }, () => `${this.name()}: ${this.type(sizes)}`).join(
      ", ",
    );
  }

  choose(sizes) {
    const { random } = this;
    const isTagged = random.chance(0.7);
    const branches = Array.from({ length: random.int(2, 3) }, (_, branch) => {
      const start = isTagged ? `"${branch + 1}"` : `${this.name()}: ${10 * branch}..${10 * branch + 9}`;
      const more = random.pick([[], [], ["at least once"], [`${this.name()}[2]: 0..9`]]);
      return [`${start}, ${this.fields(sizes)}`, ...more.map((line) => `  ${line}`)];
    });
    return ["choose:", ...indent(branches.flat())];
  }

  /** The lines of one thing whose size is `n`. */
  part(n, sizes, depth) {
    const { random } = this;
    const [a, b, m] = [this.name(), this.name(), this.name()];
    const order = () => this.modifier("distinct", "sorted", "increasing", "falling", "decreasing");
    const some = (...words) =>
      words
        .filter(() => random.chance(0.4))
        .map((word) => ` ${word}`)
        .join("");
    return random.pick([
      () => [this.fields(sizes)],
      () => [`${a}[${n}]: ${this.type(sizes)}`],
      () => [`${a}[${n}-1]: 1..20${order()}`, "blank"],
      () => [`${a}[0..4]: 1..${n}`],
      () => [`${a}[${n}]: 1..30`, `${b}[${n}]: ${a}[i]..40`, `require ${b}[i] != ${b}[i-1]`],
      () => [
        `${a}[${n}]: 1..9`,
        `${b}[1..3]: 1..9`,
        `require ${a}[i] <= 8 and ${a}[i] != ${b}[i-1] and ${b}[i] != ${b}[i-2]`,
      ],
      () => [
        `${a}[${n}]: 1..50`,
        `require sum(${a}) ${random.pick(["<= 60", "== 40", "% 2 == 0"])}`,
        `${b}: 0..sum(${a})`,
      ],
      () => [
        `${a}: 1..9, ${b}: 1..9`,
        `require ${a} ${random.pick(OPERATORS)} ${b} or abs(${a} - ${n}) == 8`,
      ],
      () => [`${a}[${n}]: permutation${this.modifier("from 0")}`],
      () => [`${a}: parents(${n})${this.modifier("from 0")}`],
      () => [`${a}[${n}][3]: ${this.range(sizes)}`],
      () => [`${a}[${n}]: string(1..3, "ab") distinct`, `require sum(len(${a})) <= 20`],
      () => [`${b}: 1..9, ${a}: line(0..12, "a-c ")`],
      () => [`tree(${n})${this.modifier("rooted", "ordered")}${some("from 0")}, ${this.fields(sizes)}`],
      () => [
        `${m}: 0..20`,
        `graph(${n}, ${m})${some("simple", "connected", "directed", "acyclic", "loopless", "ordered", "from 0")}`,
      ],
      () => [`${m}: 1..6`, `grid(${n}, ${m}, ".#")${some('once "ST"', 'walled "#"')}`],
      () => [`repeat ${n}${some("distinct")}:`, `  ${a}: 1..${n}, ${b}: ${a}..${n}`],
      () => [`repeat ${n} distinct:`, `  ${a}: real(0..1, 1), ${b}: 0..1`],
      () => [`repeat ${n}:`, `  ${a}: 1..30${order()}, ${b}: 1..i`],
      () => [`repeat ${n}:`, ...indent(this.choose(sizes))],
      () => [`repeat 0..4 until "0 0":`, `  ${a}: 0..2, ${b}: 0..1`],
      () => (depth > 1 ? [this.fields(sizes)] : this.cases(n, sizes, depth)),
    ])();
  }

  cases(count, sizes, depth) {
    const size = this.name();
    const body = indent(this.block(size, sizes, depth + 1));
    return [`repeat ${count}:`, ...body, ...(this.random.chance(0.5) ? [`require sum(${size}) <= 25`] : [])];
  }

  block(size, outer, depth) {
    const { random } = this;
    const sizes = [...outer, size];
    const parts = Array.from({ length: random.int(1, 3) }, () => this.part(random.pick(sizes), sizes, depth));
    return [`${size}: 1..${random.int(4, 9)}`, ...parts.flat()];
  }
}

const indent = (lines) => lines.map((line) => `  ${line}`);

/** With `huge`, some values pass 128 bits. */
export function randomFormat(random, huge = false) {
  const format = new RandomFormat(random, huge);
  const lines = format.block(format.name(), [], 0);
  const ending = random.chance(0.1) ? ["repeat 1..3 until end:", `  ${format.fields([])}`] : [];
  return `${[...lines, ...ending].join("\n")}\n`;
}

const REPLACEMENTS = [
  "0",
  "-0",
  "1",
  "2",
  "007",
  "+1",
  "1.0",
  "0.50",
  "5.",
  ".5",
  "1e3",
  "",
  "a",
  "()",
  "é",
  "9".repeat(45),
];

/** The input with one small change, which may leave it valid. */
export function damage(random, input) {
  const pieces = input.split(/(\s)/);
  const tokens = [...pieces.keys()].filter((place) => /\S/.test(pieces[place]));
  const [one, other] = [random.pick(tokens), random.pick(tokens)];
  const lines = input.split("\n");
  const line = random.int(0, lines.length - 1);
  const offset = random.int(0, input.length);
  const nudged = /^-?\d+$/.test(pieces[one])
    ? String(BigInt(pieces[one]) + random.pick([1n, -1n]))
    : `${pieces[one]}0`;
  return random.pick([
    () => pieces.with(one, nudged).join(""),
    () => pieces.with(one, nudged).join(""),
    () => pieces.with(one, pieces[other]).join(""),
    () => pieces.with(one, pieces[other]).with(other, pieces[one]).join(""),
    () => pieces.with(one, random.pick(REPLACEMENTS)).join(""),
    () => lines.toSpliced(line, 1).join("\n"),
    () => lines.with(line, lines.at(line - 1)).join("\n"),
    () => input.slice(0, offset) + random.pick([" ", "\n", "\t", "\r", "#", "0"]) + input.slice(offset),
    () => input.slice(0, offset) + input.slice(offset + 1),
  ])();
}
