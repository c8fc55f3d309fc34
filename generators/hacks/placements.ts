// Puts each known construction into whichever fields of a format can hold it.

import { isGraph } from "../../validators/format/constructs/graph.js";
import { subtract } from "../../validators/format/integers.js";
import { type Item, itemsIn, type Repeat, type TextField } from "../../validators/format/model.js";
import { unlessThrown } from "../../validators/unless-thrown.js";
import { ImpossibleParameters } from "../family.js";
import { findCollision, printHashes, THUE_MORSE } from "../format/aimed-shapes.js";
import { kindsOf } from "../format/constructs/choose.js";
import { generatorOf } from "../format/constructs/index.js";
import { each, findPairs, type Pair, type Shapes, Sizes } from "../format/factors.js";
import { type Choice, isSequence, type Outline } from "../format/outline.js";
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

const DEEP_TREES = ["path", "caterpillar", "deep"];

const edgesShaped = ({ key }: Repeat, shape: string, numbering: string): Shapes => ({
  [key]: shape,
  [`${key}.numbering`]: numbering,
});

class Placer {
  private readonly sizes: Sizes;
  private readonly numbers: Choice[];
  /** Those that have many values from a wide range, those that stand alone, and the positions in rows. */
  private readonly sequences: Choice[];
  private readonly lone: Choice[];
  private readonly positions: Choice[];
  private readonly pairs: Pair[];
  private readonly items: Item[];
  /** The trees and graphs. */
  private readonly graphs: Repeat[];
  /** The largest input, with each pair of positions as far apart as can be. */
  private readonly full: Shapes;

  constructor(
    private readonly outline: Outline,
    private readonly hints: Hints,
  ) {
    this.sizes = new Sizes(outline);
    this.pairs = findPairs(outline);
    this.items = itemsIn(outline.format.root);
    this.graphs = this.items
      .filter((item) => item.kind === "repeat")
      .filter(({ structure }) => isGraph(structure));
    this.numbers = outline.choices.filter(
      (choice) =>
        choice.variable === choice.item &&
        choice.key !== "" &&
        !choice.isSize &&
        choice.isOpen &&
        !(choice.item.kind === "number" && choice.item.role === "parents"),
    );
    const isWide = ({ variable: { hull } }: Choice): boolean => subtract(hull.high, hull.low) >= 1000;
    this.sequences = this.numbers.filter((choice) => isSequence(choice) && isWide(choice));
    this.lone = this.numbers.filter((choice) => !isSequence(choice));
    this.positions = this.numbers.filter((choice) => choice.isIndex && isSequence(choice));
    const ends = this.pairs.flatMap(({ first, second }) =>
      first.isIndex && !isSequence(first) ? [second] : [],
    );
    const sources = this.lone.filter(({ isIndex }) => isIndex && this.graphs.length > 0);
    this.full = { ...this.sizes.fullest, ...each(sources, "min"), ...each(ends, "max") };
  }

  private atFullSize(about: string, ...parts: Shapes[]): Construction {
    return { about, shapes: Object.assign({}, this.full, ...parts) };
  }

  /** A structure is built by one kind of query and then asked by another, and nothing says which is which. */
  private get mixes(): Shapes[] {
    const choose = this.items.find((item) => item.kind === "choose");
    if (!choose) return [{}];
    const alone = kindsOf(choose).map((kind) => `only-${kind}`);
    return ["in-turn", "in-reverse-turn", ...alone.slice(0, 3)].map((shape) => ({ [choose.key]: shape }));
  }

  /** In every wide sequence at once; in the first, with the rest asking for its slowest value; and in each alone. */
  private *inSequences(about: string, shape: string): Generator<Construction> {
    const values = this.sequences.filter(
      ({ isIndex, item }) => !isIndex || (item.kind === "number" && item.array),
    );
    const [first, ...rest] = values;
    if (!first) return;
    const ways = [each(values, shape)];
    if (rest.length > 0)
      ways.push(
        { ...each(rest, "last-again"), [first.key]: shape },
        ...values.slice(0, 3).map((one) => each([one], shape)),
      );
    for (const way of ways) for (const mix of this.mixes) yield this.atFullSize(about, mix, way);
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
    const steps =
      table === "java" ? [65537] : GROWING_BUCKETS.filter((buckets) => buckets <= count).slice(-2);
    if (table === "libstdc++" || table === "java")
      for (const step of steps) yield* this.inSequences(`${about}, as sums`, `one-of:${step}`);
    if (table !== "java") return;
    yield* this.pairKeys(31n);
    yield* this.collisions([JAVA_STRING_HASH], ["many"]);
  }

  private *pairKeys(multiplier: bigint): Generator<Construction> {
    const about = `pairs with one hash x · ${multiplier} + y`;
    for (const { first, second } of this.pairs.filter((pair) => isSequence(pair.first))) {
      yield this.atFullSize(about, { [first.key]: "counting-up", [second.key]: `falling-by:${multiplier}` });
      yield this.atFullSize(about, { [second.key]: "counting-up", [first.key]: `falling-by:${multiplier}` });
    }
  }

  *ownTable(): Generator<Construction> {
    const { moduli, multipliers } = this.hints;
    for (const step of [...moduli.filter((modulus) => modulus < 1e8), 1 << 16, 1 << 20, 1 << 12, 2 ** 32])
      yield* this.inSequences(`multiples of ${step}`, `multiples-of:${step}`);
    for (const multiplier of [...multipliers.slice(0, 2), 1n]) yield* this.pairKeys(multiplier);
  }

  private *collisions(hashes: readonly string[], layouts?: readonly string[]): Generator<Construction> {
    const texts = this.items.filter(
      (item): item is TextField => item.kind === "text" && item.key !== "" && !item.brackets,
    );
    const [text] = texts;
    if (!text) return;
    const longest = Math.min(...texts.map(({ length }) => Number(length.hull.high)));
    const isMany = texts.some((field) => isSequence(this.outline.choices[field.length.slot]));
    const about =
      hashes[0] === THUE_MORSE
        ? "Thue–Morse strings"
        : `strings that collide under the hash ${hashes.join(" and ")}`;
    for (const layout of layouts ?? (texts.length > 1 || isMany ? ["each", "both"] : ["both", "mirror"])) {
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
      yield { about, shapes };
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
    const killers = PIVOTS.map((pivot) => `quicksort:${pivot}`);
    for (const shape of [...killers, "equal", "mountain", "descending", "two-values"]) {
      const about = `an order against quicksort (${shape.replace("quicksort:", "")})`;
      const [found] = this.inSequences(about, shape);
      if (!found) return;
      // Selection is slow only if it keeps going to the large side.
      yield this.atFullSize(about, found.shapes, each(ranks, "max"));
      if (ranks.length > 0) yield this.atFullSize(about, found.shapes, each(ranks, "min"));
    }
  }

  *shortestPaths(): Generator<Construction> {
    const graph = this.graphs.find((item) => generatorOf(item)?.density);
    const [density] = this.sizes.densities;
    if (!graph || !density) return;
    const { nodes, rows } = density;
    const [mostVertices, mostEdges] = [nodes, rows].map((size) => this.sizes.greatest(size));
    const weighed = graph.body.items.filter((item) => item.kind === "number" && item.key !== "");
    const weights = each(weighed, "graph-weights");
    for (const kind of PATH_KILLERS) {
      const perVertex = { hub: 1.5, grid: 1.9, detours: 1.01, diamonds: 1.34 }[kind];
      const vertices = Math.max(4, Math.min(mostVertices, Math.floor(mostEdges / perVertex) - 1));
      const edges = Math.ceil(vertices * perVertex) + (kind === "detours" ? 60 : 0);
      const shapes = { [nodes.key]: String(vertices), [rows.key]: String(edges) };
      const about = `a graph against shortest paths (${kind})`;
      for (const numbering of ["in-order", "ends-kept"])
        yield this.atFullSize(about, shapes, weights, edgesShaped(graph, `paths:${kind}`, numbering));
    }
  }

  *merging(): Generator<Construction> {
    const about = "an order against union-find or merging";
    const arrays = this.numbers.filter(({ item }) => item.kind === "number" && item.array);
    const [colours, atStart] = [each(arrays, "counting-up"), each(this.positions, "min")];
    const { densities } = this.sizes;
    const [graph] = this.graphs;
    if (graph) {
      const sparse = Object.fromEntries(densities.map(({ rows }) => [rows.key, "large"]));
      const orders = MERGE_ORDERS.map((order) => `merges:${order}`);
      for (const shape of densities.length === 0 ? [...orders, ...DEEP_TREES] : orders)
        yield this.atFullSize(about, sparse, colours, atStart, edgesShaped(graph, shape, "in-order"));
    }
    const parents = this.items.filter((item) => item.kind === "number" && item.role === "parents");
    if (parents.length > 0)
      for (const shape of DEEP_TREES) yield this.atFullSize(about, colours, each(parents, shape));
    const pairs = this.pairs.filter(({ first }) => this.positions.includes(first));
    if (pairs.length === 0) return;
    const [firsts, seconds] = [pairs.map(({ first }) => first), pairs.map(({ second }) => second)];
    for (const mix of this.mixes) {
      const joining = (one: string, other: string): Construction =>
        this.atFullSize(about, colours, mix, atStart, each(firsts, one), each(seconds, other));
      yield joining("min", "counting-up");
      yield joining("counting-up", "min");
      yield joining("counting-up", "just-after");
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
    if (values.length === 0) return;
    for (const shape of ["pseudoprimes", ...lists]) {
      for (let copy = 0; copy < repeats; copy++)
        yield { about: "pseudoprimes", shapes: { ...this.sizes.each("40"), ...each(values, shape) } };
    }
  }
}

function pairLength(hashes: readonly string[], alphabet: string, room: number): number {
  const pair = unlessThrown(ImpossibleParameters, () => findCollision(hashes, alphabet, room));
  return pair ? pair[0].length : Number.POSITIVE_INFINITY;
}

/** Takes one from each in turn. */
function* interleaved<Each>(queue: Iterator<Each>[]): Generator<Each> {
  for (const source of queue) {
    const { done, value } = source.next();
    if (done) continue;
    queue.push(source);
    yield value;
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
  const inTurn = (chosen: Topic[]) => interleaved(chosen.map((topic) => byTopic[topic]));
  return {
    suggested: inTurn(topics.filter((topic) => hints.topics.has(topic))),
    others: inTurn(topics.filter((topic) => !hints.topics.has(topic) && isPossible(topic))),
  };
}
