// Puts each known construction into whichever fields of a format can hold it.
import { subtract } from "../../validators/format/integers.js";
import { type GraphStructure, itemsIn, type Repeat, type TextField } from "../../validators/format/model.js";
import { ImpossibleParameters } from "../family.js";
import { findCollision, printHashes, THUE_MORSE } from "../format/aimed-shapes.js";
import { isSequence, kindsOf } from "../format/catalogue.js";
import { findPairs, type Shapes, Sizes } from "../format/factors.js";
import type { Choice, Outline } from "../format/outline.js";
import { GROWING_BUCKETS, HASH_TABLES } from "./hash-tables.js";
import { MERGE_ORDERS } from "./orders.js";
import { PIVOTS } from "./quicksort.js";
import { PATH_KILLERS } from "./shortest-paths.js";
import { guessHashes, type Hints, type Topic } from "./source-hints.js";

export interface Construction {
  /** As in "colliding keys for libstdc++". */
  about: string;
  shapes: Shapes;
}

const JAVA_STRING_HASH = `31/${2 ** 32}`;

const each = (choices: readonly { key: string }[], shape: string): Shapes =>
  Object.fromEntries(choices.map(({ key }) => [key, shape]));

class Placer {
  private readonly sizes: Sizes;
  private readonly numbers: Choice[];
  /** Those that have many values from a wide range, those that stand alone, and the positions in rows. */
  private readonly sequences: Choice[];
  private readonly lone: Choice[];
  private readonly positions: Choice[];
  /** The largest input, with each pair of positions as far apart as can be. */
  private readonly full: Shapes;

  constructor(
    private readonly outline: Outline,
    private readonly hints: Hints,
  ) {
    this.sizes = new Sizes(outline);
    this.numbers = outline.choices.filter(
      (choice) =>
        choice.variable === choice.item &&
        choice.key !== "" &&
        !choice.isSize &&
        choice.isOpen &&
        !(choice.item.kind === "number" && choice.item.role === "parents"),
    );
    const isWide = ({ variable: { hull } }: Choice): boolean => subtract(hull.high, hull.low) >= 1000;
    this.sequences = this.numbers.filter((choice) => isSequence(choice.item, choice) && isWide(choice));
    this.lone = this.numbers.filter((choice) => !isSequence(choice.item, choice));
    this.positions = this.numbers.filter((choice) => choice.isIndex && isSequence(choice.item, choice));
    const ends = findPairs(outline).filter(({ first }) => first.isIndex && !isSequence(first.item, first));
    const sources = this.lone.filter(({ isIndex }) => isIndex && this.graphs.length > 0);
    this.full = {
      ...this.sizes.fullest,
      ...each(sources, "min"),
      ...each(
        ends.map(({ second }) => second),
        "max",
      ),
    };
  }

  private get graphs(): (Repeat & { structure: GraphStructure })[] {
    return itemsIn(this.outline.format.root).filter(
      (item): item is Repeat & { structure: GraphStructure } =>
        item.kind === "repeat" && item.structure?.kind === "graph",
    );
  }

  /** A structure is built by one kind of query and then asked by another, and nothing says which is which. */
  private get mixes(): Shapes[] {
    const choose = itemsIn(this.outline.format.root).find((item) => item.kind === "choose");
    const shapes = choose && [
      "in-turn",
      "in-reverse-turn",
      ...kindsOf(choose)
        .slice(0, 3)
        .map((kind) => `only-${kind}`),
    ];
    return shapes ? shapes.map((shape) => ({ [choose.key]: shape })) : [{}];
  }

  /** In every wide sequence at once; in the first, with the rest asking for its slowest value; and in each alone. */
  private *inSequences(about: string, shape: string): Generator<Construction> {
    const values = this.sequences.filter(
      ({ isIndex, item }) => !isIndex || (item.kind === "number" && item.array),
    );
    const [first, ...rest] = values;
    const ways = [
      each(values, shape),
      ...(rest.length > 0
        ? [
            { ...each(rest, "last-again"), [first.key]: shape },
            ...values.slice(0, 3).map((one) => each([one], shape)),
          ]
        : []),
    ];
    for (const way of first ? ways : [])
      for (const mix of this.mixes) yield { about, shapes: { ...this.full, ...mix, ...way } };
  }

  *table(table: (typeof HASH_TABLES)[number]): Generator<Construction> {
    const about = `colliding keys for ${table}`;
    const count = Math.max(1, ...this.sizes.own.map((size) => this.sizes.greatest(size)));
    const reserved =
      table === "libstdc++"
        ? this.hints.reserved.flatMap((size) => size ?? [count, 2 * count, 4 * count])
        : [];
    for (const size of new Set(reserved))
      yield* this.inSequences(`${about} after reserve(${size})`, `keys:${table}:${size}`);
    yield* this.inSequences(about, `keys:${table}`);
    // The keys may be prefix sums.
    const steps = {
      "libstdc++": GROWING_BUCKETS.filter((buckets) => buckets <= count).slice(-2),
      java: [65537],
    };
    for (const step of table === "libstdc++" || table === "java" ? steps[table] : [])
      yield* this.inSequences(`${about}, as sums`, `one-of:${step}`);
    if (table !== "java") return;
    yield* this.pairKeys(31n);
    yield* this.collisions([JAVA_STRING_HASH], ["many"]);
  }

  private *pairKeys(multiplier: bigint): Generator<Construction> {
    for (const { first, second } of findPairs(this.outline).filter((pair) =>
      isSequence(pair.first.item, pair.first),
    )) {
      for (const [rising, falling] of [
        [first, second],
        [second, first],
      ])
        yield {
          about: `pairs with one hash x · ${multiplier} + y`,
          shapes: { ...this.full, [rising.key]: "counting-up", [falling.key]: `falling-by:${multiplier}` },
        };
    }
  }

  *ownTable(): Generator<Construction> {
    const { moduli, multipliers } = this.hints;
    for (const step of [...moduli.filter((modulus) => modulus < 1e8), 1 << 16, 1 << 20, 1 << 12, 2 ** 32])
      yield* this.inSequences(`multiples of ${step}`, `multiples-of:${step}`);
    for (const multiplier of [...multipliers.slice(0, 2), 1n]) yield* this.pairKeys(multiplier);
  }

  private *collisions(hashes: readonly string[], layouts?: readonly string[]): Generator<Construction> {
    const texts = itemsIn(this.outline.format.root).filter(
      (item): item is TextField => item.kind === "text" && item.key !== "" && !item.brackets,
    );
    const [text] = texts;
    const longest = Math.min(...texts.map(({ length }) => Number(length.hull.high)));
    const isMany = texts.some((field) => isSequence(field, this.outline.choices[field.length.slot]));
    for (const layout of text
      ? (layouts ?? (texts.length > 1 || isMany ? ["each", "both"] : ["both", "mirror"]))
      : []) {
      const parts = layout === "both" || layout === "mirror" ? 2 : 1;
      // A palindrome's test reads the string both ways.
      const all =
        layout === "mirror" && hashes[0] !== THUE_MORSE
          ? [...hashes, ...hashes.map((hash) => (hash.endsWith("b") ? hash.slice(0, -2) : `${hash}/b`))]
          : hashes;
      const length = pairLength(all, text.alphabet ?? "ab", Math.floor(longest / parts));
      if (length * parts > longest) continue;
      const lengthKeys = texts.flatMap((field) => this.sizes.behind(field.length));
      const marks = `one-of:${[0, 1, length - 1, length, length + 1, 2 * length - 1, 2 * length].join(":")}`;
      const shapes = {
        ...(layout === "many" ? this.full : this.sizes.each(layout === "each" ? "2..6" : "large")),
        ...each(lengthKeys, String(layout === "many" ? Math.min(longest, 17 * length) : length * parts)),
        ...each(this.positions, marks),
        ...each(this.lone, String(length)),
        ...each(texts, `collision:${layout}:${all.join(":")}`),
      };
      yield {
        about:
          hashes[0] === THUE_MORSE
            ? "Thue–Morse strings"
            : `strings that collide under the hash ${hashes.join(" and ")}`,
        shapes,
      };
    }
  }

  *stringHashes(): Generator<Construction> {
    yield* this.collisions([THUE_MORSE]);
    for (const guess of guessHashes(this.hints)) {
      for (const isBackward of [false, true])
        yield* this.collisions(printHashes(guess.map((hash) => ({ ...hash, isBackward }))).split(":"));
    }
  }

  *quicksort(): Generator<Construction> {
    const ranks = this.lone.filter(({ isIndex }) => isIndex);
    const shapes = [
      ...PIVOTS.map((pivot) => `quicksort:${pivot}`),
      "equal",
      "mountain",
      "descending",
      "two-values",
    ];
    for (const shape of shapes) {
      const [construction] = this.inSequences(
        `an order against quicksort (${shape.replace("quicksort:", "")})`,
        shape,
      );
      // Selection is slow only if it keeps going to the large side.
      for (const rank of construction ? (ranks.length > 0 ? ["max", "min"] : [""]) : [])
        yield { ...construction, shapes: { ...construction.shapes, ...each(ranks, rank) } };
    }
  }

  *shortestPaths(): Generator<Construction> {
    const [graph] = this.graphs.filter(({ structure }) => !structure.isTree);
    const [{ vertices, edges } = {}] = this.sizes.graphs;
    if (!graph || vertices === undefined || edges === undefined) return;
    const [mostVertices, mostEdges] = [vertices, edges].map((key) =>
      this.sizes.greatest(this.sizes.byKey(key)),
    );
    const weights = each(
      graph.body.items.filter((item) => item.kind === "number" && item.key !== ""),
      "graph-weights",
    );
    for (const kind of PATH_KILLERS) {
      const perVertex = { hub: 1.5, grid: 1.9, detours: 1.01, diamonds: 1.34 }[kind];
      const count = Math.max(4, Math.min(mostVertices, Math.floor(mostEdges / perVertex) - 1));
      const sizes = {
        [vertices]: String(count),
        [edges]: String(Math.ceil(count * perVertex) + (kind === "detours" ? 60 : 0)),
      };
      for (const numbering of ["in-order", "ends-kept"])
        yield {
          about: `a graph against shortest paths (${kind})`,
          shapes: {
            ...this.full,
            ...sizes,
            ...weights,
            [graph.key]: `paths:${kind}`,
            [`${graph.key}.numbering`]: numbering,
          },
        };
    }
  }

  *merging(): Generator<Construction> {
    const about = "an order against union-find or merging";
    const colours = each(
      this.numbers.filter(({ item }) => item.kind === "number" && item.array),
      "counting-up",
    );
    for (const { key } of this.graphs.slice(0, 1)) {
      const sparse = each(
        this.sizes.graphs.map(({ edges }) => ({ key: edges })),
        "large",
      );
      for (const shape of [
        ...MERGE_ORDERS.map((order) => `merges:${order}`),
        ...(this.sizes.graphs.length === 0 ? ["path", "caterpillar", "deep"] : []),
      ])
        yield {
          about,
          shapes: {
            ...this.full,
            ...sparse,
            ...colours,
            ...each(this.positions, "min"),
            [key]: shape,
            [`${key}.numbering`]: "in-order",
          },
        };
    }
    const parents = itemsIn(this.outline.format.root).filter(
      (item) => item.kind === "number" && item.role === "parents",
    );
    for (const shape of parents.length > 0 ? ["path", "caterpillar", "deep"] : [])
      yield { about, shapes: { ...this.full, ...colours, ...each(parents, shape) } };
    const pairs = findPairs(this.outline).filter(({ first }) => this.positions.includes(first));
    for (const mix of pairs.length > 0 ? this.mixes : []) {
      for (const [one, other] of [
        ["min", "counting-up"],
        ["counting-up", "min"],
        ["counting-up", "just-after"],
      ]) {
        const ends = {
          ...each(
            pairs.map(({ first }) => first),
            one,
          ),
          ...each(
            pairs.map(({ second }) => second),
            other,
          ),
        };
        yield {
          about,
          shapes: { ...this.full, ...colours, ...mix, ...each(this.positions, "min"), ...ends },
        };
      }
    }
  }

  *searchTree(): Generator<Construction> {
    for (const shape of ["ascending", "zigzag", "descending"])
      yield* this.inSequences("an order against a plain search tree", shape);
  }

  *primality(): Generator<Construction> {
    const values = this.numbers.filter(({ isIndex, variable: { hull } }) => !isIndex && hull.high >= 561);
    const lists = this.hints.lists.map((bases) => `pseudoprimes:${bases.join(":")}`);
    const repeats = this.sizes.own.length > 0 ? 1 : 6;
    for (const shape of values.length > 0 ? ["pseudoprimes", ...lists] : []) {
      for (let copy = 0; copy < repeats; copy++)
        yield { about: "pseudoprimes", shapes: { ...this.sizes.each("40"), ...each(values, shape) } };
    }
  }
}

function pairLength(hashes: readonly string[], alphabet: string, room: number): number {
  try {
    return findCollision(hashes, alphabet, room)[0].length;
  } catch (error) {
    if (error instanceof ImpossibleParameters) return Number.POSITIVE_INFINITY;
    throw error;
  }
}

/** Takes one from each in turn. */
function* interleaved<Item>(sources: readonly Iterator<Item>[]): Generator<Item> {
  for (let open = sources; open.length > 0; ) {
    const turns = [];
    for (const source of open) {
      const { done, value } = source.next();
      if (done) continue;
      turns.push(source);
      yield value;
    }
    open = turns;
  }
}

/** The constructions that a program's source suggests, and the others. Some take a second to find, so they are found as they are taken. */
export function listConstructions(
  outline: Outline,
  hints: Hints,
): Record<"suggested" | "others", Iterator<Construction>> {
  const placer = new Placer(outline, hints);
  const byTopic: Record<Topic, Iterator<Construction>> = {
    "libstdc++": placer.table("libstdc++"),
    "python-dict": placer.table("python-dict"),
    "python-set": placer.table("python-set"),
    java: placer.table("java"),
    "string-hash": placer.stringHashes(),
    quicksort: placer.quicksort(),
    "shortest-paths": placer.shortestPaths(),
    primality: placer.primality(),
    merging: placer.merging(),
    "search-tree": placer.searchTree(),
    "own-table": placer.ownTable(),
  };
  const topics = Object.keys(byTopic) as Topic[];
  // A source says which library's tables it uses, and only an executable does not.
  const isPossible = (topic: Topic): boolean =>
    hints.topics.size === 0 || !HASH_TABLES.some((table) => table === topic);
  return {
    suggested: interleaved(topics.filter((topic) => hints.topics.has(topic)).map((topic) => byTopic[topic])),
    others: interleaved(
      topics.filter((topic) => !hints.topics.has(topic) && isPossible(topic)).map((topic) => byTopic[topic]),
    ),
  };
}
