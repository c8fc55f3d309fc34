/** The line `base + slope × lead`, for the whole leads from `from` to `to`. */
export interface Piece {
  from: number;
  to: number;
  base: number;
  slope: number;
}

/** A function of the lead: disjoint pieces in rising order, and infinite between them. */
export type Envelope = readonly Piece[];

export const heightOf = (piece: Piece, lead: number): number => piece.base + piece.slope * lead;

export function valueAt(envelope: Envelope, lead: number): number {
  let low = 0;
  for (let high = envelope.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (envelope[middle].to < lead) low = middle + 1;
    else high = middle;
  }
  const covered = low < envelope.length && envelope[low].from <= lead;
  return covered ? heightOf(envelope[low], lead) : Number.POSITIVE_INFINITY;
}

/** Adds the part of a line that has a lead of at least 0 and lies under `ceiling`, if there is one. */
export function addUnder(pieces: Piece[], ceiling: number, line: Piece): void {
  const { base, slope } = line;
  let from = Math.max(0, line.from);
  let to = line.to;
  if (slope > 0) to = Math.min(to, Math.floor((ceiling - 1 - base) / slope));
  else if (slope < 0) from = Math.max(from, Math.ceil((ceiling - 1 - base) / slope));
  else if (base >= ceiling) return;
  if (from <= to) pieces.push({ from, to, base, slope });
}

function append(pieces: Piece[], { base, slope }: Piece, from: number, to: number): void {
  if (from > to) return;
  const last = pieces.length > 0 ? pieces[pieces.length - 1] : undefined;
  if (last && last.to + 1 === from && last.base === base && last.slope === slope) last.to = to;
  else pieces.push({ from, to, base, slope });
}

/** The lesser of two functions at every lead. Ties keep the pieces of `first`. */
export function lower(first: Envelope, second: Envelope): Envelope {
  const pieces: Piece[] = [];
  let i = 0;
  let j = 0;
  let next = 0;
  while (i < first.length && j < second.length) {
    const a = first[i];
    const b = second[j];
    const aFrom = Math.max(next, a.from);
    const bFrom = Math.max(next, b.from);
    const from = Math.min(aFrom, bFrom);
    let to = Math.min(a.to, b.to);
    if (aFrom !== bFrom) {
      const early = aFrom < bFrom ? a : b;
      to = Math.min(early.to, Math.max(aFrom, bFrom) - 1);
      append(pieces, early, from, to);
    } else {
      const aStarts = heightOf(a, from) <= heightOf(b, from);
      const aEnds = heightOf(a, to) <= heightOf(b, to);
      if (aStarts !== aEnds) {
        const crossing = (b.base - a.base) / (a.slope - b.slope);
        to = aStarts ? Math.floor(crossing) : Math.ceil(crossing) - 1;
      }
      append(pieces, aStarts ? a : b, from, to);
    }
    next = to + 1;
    if (a.to < next) i++;
    if (b.to < next) j++;
  }
  for (; i < first.length; i++) append(pieces, first[i], Math.max(next, first[i].from), first[i].to);
  for (; j < second.length; j++) append(pieces, second[j], Math.max(next, second[j].from), second[j].to);
  return pieces;
}

/** The least of any number of pieces, which may overlap. */
export function lowestOf(pieces: readonly Piece[], from = 0, to = pieces.length): Envelope {
  if (to - from <= 1) return pieces.slice(from, to);
  const middle = (from + to) >> 1;
  return lower(lowestOf(pieces, from, middle), lowestOf(pieces, middle, to));
}
