function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 0; line < from.length; line++) {
    const next = [line + 1];
    for (let column = 0; column < to.length; column++) {
      const replacing = row[column] + Number(from[line] !== to[column]);
      next.push(Math.min(replacing, row[column + 1] + 1, next[column] + 1));
    }
    row = next;
  }
  return row[to.length];
}

/** The known name that a misspelt one was probably meant to be. */
export function nearestName(given: string, known: readonly string[]): string | undefined {
  const start = given.slice(0, 100).toLowerCase();
  const [nearest] = known
    .map((name) => ({ name, distance: editDistance(start, name.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  return nearest && nearest.distance <= Math.max(1, Math.round(start.length / 3)) ? nearest.name : undefined;
}

/** What to add to a message about a name that is none of the `known` ones. */
export function suggestion(given: string, known: readonly string[], prefix = ""): string {
  const nearest = nearestName(given, known);
  return nearest === undefined ? "" : `. Did you mean ${prefix}${nearest}?`;
}
