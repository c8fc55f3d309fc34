import {
  areFew,
  bodyOf,
  type Count,
  countOf,
  countsFrom,
  INTEGER,
  type Item,
  type Layout,
  type Row,
  readUnits,
  type Shape,
  scalarSets,
  sizeOf,
  take,
  UNSTATED,
  type Unit,
} from "./layout.js";

const MOST_ITEMS = 14;
const MOST_FIELDS = 8;
const MOST_BY_CHANCE = 3;
const MOST_TAGS = 8;
const MOST_ATTEMPTS = 400;

type Seen = readonly (readonly [Unit, Row])[];

function shapeOf(seen: Seen, counts: readonly Count[], mayBeFree: boolean): Shape | undefined {
  const [[, first]] = seen;
  const isEven = seen.every(([, row]) => row.length === first.length);
  for (const fields of isEven ? [0] : [0, 1, 2]) {
    const run = countOf(
      counts,
      seen.map(([unit, row]) => [unit, row.length - fields]),
    );
    if (run) return { fields, run };
  }
  for (let fields = 1; fields <= 3 && (!isEven || first.length > 5); fields++) {
    const own = [0, 1, 2].find(
      (field) => field < fields && seen.every(([, row]) => row[field] === String(row.length - fields)),
    );
    if (own !== undefined) return { fields, run: { own } };
  }
  if (isEven && first.length <= MOST_FIELDS) return { fields: first.length };
  if (mayBeFree) return { fields: 0, run: UNSTATED };
  return isEven ? { fields: 0, run: { first: first.length, growth: 0 } } : undefined;
}

const triangleOf = (blocks: readonly Row[][]): Shape | undefined =>
  blocks.every((rows) => rows.every((row, place) => row.length === place + 1))
    ? { fields: 0, run: { first: 1, growth: 1 } }
    : undefined;

/** Whether the first of lines that look alike is of another kind: its numbers keep to a range of their own, or fix the count. */
function hasHeader(blocks: readonly Row[][]): boolean {
  const spreadOf = (rows: readonly Row[], field: number): number => {
    const values = rows.map((row) => Number(row?.[field])).sort((a, b) => a - b);
    return values[values.length - 1] - values[0];
  };
  const firsts = blocks.map(([first = []]) => first);
  if (firsts[0].some((_, field) => 2 * spreadOf(firsts, field) < spreadOf(blocks.flat(), field))) return true;
  const headers = new Set(firsts.map(String));
  const withCounts = new Set(blocks.map((rows) => `${rows[0]} ${rows.length}`));
  const countVaries = new Set(blocks.map(({ length }) => length)).size > 1;
  return countVaries && 2 * headers.size < blocks.length && withCounts.size === headers.size;
}

/** Rows such as queries, whose first token says what the rest are. */
function taggedShapes(seen: Seen, counts: readonly Count[], isEven: boolean): Item["shapes"] | undefined {
  const tags = new Set(seen.map(([, row]) => row[0]));
  const areWords = [...tags].every((tag) => /^[a-z?+-]+$/i.test(tag));
  const areDigits = [...tags].every((tag) => /^[0-5]$/.test(tag));
  const isEvident =
    areFew([...new Set(seen.map(([unit]) => unit))]) &&
    (isEven ? areWords && seen.length > tags.size : areWords || areDigits);
  if (
    tags.size < 2 ||
    tags.size > MOST_TAGS ||
    (seen.length < 4 * tags.size && !isEvident) ||
    seen.some(([, row]) => row.length < (isEven ? 2 : 1))
  )
    return undefined;
  const mayBeIndex = (count: Count): boolean =>
    seen.every(([unit, row]) => Number(row[0]) <= (sizeOf(unit, count) ?? 0)) &&
    seen.some(([unit, row]) => Number(row[0]) === sizeOf(unit, count));
  if (isEven && counts.some(mayBeIndex)) return undefined;
  const shapes: Item["shapes"] = new Map();
  for (const tag of tags) {
    const shape = shapeOf(
      seen.filter(([, row]) => row[0] === tag),
      [],
      false,
    );
    if (!shape) return undefined;
    shapes.set(tag, shape);
  }
  return shapes;
}

interface Reading {
  rows: readonly Row[];
  at: number;
  unit: Unit;
}

/** What could come next in all of these, the likeliest first. */
function* nextItems(
  items: readonly Item[],
  readings: readonly Reading[],
  toTheEnd: boolean,
): Generator<Item> {
  const units = readings.map(({ unit }) => unit);
  const sets = scalarSets(items, units);
  const counts = countsFrom(sets, units);
  for (const repeat of [...counts, undefined, ...(sets.length === 0 && toTheEnd ? [UNSTATED] : [])]) {
    const sizes = readings.map(({ rows, at, unit }) =>
      repeat ? (sizeOf(unit, repeat) ?? rows.length - at) : 1,
    );
    if (readings.some(({ rows, at }, place) => sizes[place] < 0 || at + sizes[place] > rows.length)) continue;
    const blocks = readings.map(({ rows, at }, place) => rows.slice(at, at + sizes[place]));
    const seen = blocks.flatMap((rows, place) => rows.map((row) => [units[place], row] as const));
    if (seen.length === 0 || (repeat === UNSTATED && hasHeader(blocks))) continue;
    // In a few small samples, the two or three fields of an edge or a query equal some count by chance.
    const widths = repeat && areFew(units) && seen[0][1].length <= MOST_BY_CHANCE ? [] : counts;
    const shape = shapeOf(seen, widths, !repeat && sets.length === 0) ?? triangleOf(blocks);
    // Lines that nothing counts could hide any format, so they must be all alike, or begin with a word.
    const mayBeTagged =
      repeat &&
      !shape?.run &&
      (repeat !== UNSTATED || shape || seen.every(([, [tag]]) => !INTEGER.test(tag)));
    const shapes =
      (mayBeTagged && taggedShapes(seen, counts, shape !== undefined)) || (shape && new Map([["", shape]]));
    if (shapes) yield { repeat, shapes };
  }
}

function readsAll(layout: Layout, samples: readonly Row[][]): boolean {
  const { items, cases, ending } = layout;
  if (items.length < (cases === "one" ? 1 : 2) || !samples.every((rows) => readUnits(layout, rows)))
    return false;
  if (cases !== "uncounted") return true;
  // Two arrays, each with its size, are not two cases.
  const counts = new Set(samples.map((rows) => readUnits(layout, rows)?.length));
  const statesSize = items.some(({ repeat, shapes }) => repeat ?? shapes.get("")?.run);
  return (ending !== undefined || counts.size > 1) && (statesSize || !hasHeader(samples));
}

/** Searches depth first for the items of one case, until they read every sample whole. */
function layoutsIn(frame: Omit<Layout, "items">, samples: readonly Row[][]): Layout[] {
  const found: Layout[] = [];
  let [attempts, mostItems] = [0, MOST_ITEMS];
  const extend = (items: Item[], readings: readonly Reading[]): void => {
    const layout = { ...frame, items };
    if (readsAll(layout, samples)) {
      found.push(layout);
      mostItems = Math.min(mostItems, items.length + 1);
    } else if (items.length < mostItems && ++attempts <= MOST_ATTEMPTS) {
      for (const item of nextItems(items, readings, frame.cases === "one")) {
        const advanced = readings.map(({ rows, at, unit: before }) => {
          const unit = [...before];
          return { rows, unit, at: at + (take(item, rows, at, unit) ?? 0) };
        });
        extend([...items, item], advanced);
      }
    }
  };
  extend(
    [],
    samples.map((rows) => ({ rows: bodyOf(frame, rows), at: 0, unit: [] })),
  );
  return found;
}

/** The layouts that read all of these inputs. Where lines look alike there are several: n − 1 edges and a query are also n lines. */
export function findLayouts(samples: readonly Row[][]): Layout[] {
  const last = samples[0].at(-1) ?? [];
  const hasEnding =
    last.length > 0 &&
    last.every((token) => /^(0|-1|\D+)$/.test(token)) &&
    samples.every((rows) => rows.length > 1 && String(rows.at(-1)) === String(last));
  const startsWithCount = samples.every(([first]) => first.length === 1 && INTEGER.test(first[0]));
  const frames: Omit<Layout, "items">[] = [{ cases: "one" }, { cases: "uncounted" }];
  if (hasEnding) frames.push({ cases: "one", ending: last }, { cases: "uncounted", ending: last });
  if (startsWithCount) frames.push({ cases: "counted" });
  return frames.flatMap((frame) => layoutsIn(frame, samples));
}
