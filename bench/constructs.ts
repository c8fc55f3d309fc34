import { join } from "node:path";
import { farioInto, medians, put, report, WORK } from "./workbench.js";

const ITEMS = 200_000;

const rounds = (...lines: string[]): string => ["repeat n:", ...lines.map((line) => `  ${line}`)].join("\n");
const queries = (...kinds: string[]): string => rounds("choose:", ...kinds.map((kind) => `  ${kind}`));

/** Each has n items. */
const CONSTRUCTS: Readonly<Record<string, string>> = {
  "short matches": 'a[n]: match("[A-G]#?[0-9]")',
  "a long match": 's: match("[1-9][0-9]{0,1999999}")\nrequire len(s) == n',
  "exact reals": "a[n]: real(0..10, 2) exactly",
  commas: 'a[n]: 1..1e9 separated by ","',
  "max and min": "a[n]: 1..1e9\nrequire max(a) - min(a) <= 1000",
  "distinct(a)": "a[n]: 1..1e9\nrequire distinct(a) <= 100",
  "count(a, 0)": "a[n]: 0..1e9\nrequire count(a, 0) >= n / 3",
  "copies(a)": "a[n]: 1..1e9\nrequire copies(a) <= 2",
  "counted letters": 's: string(n, "a-z")\nrequire count(s, "a") == 10',
  "a[k]": "a[n]: 0..1e9 increasing\nrequire a[1] == 0",
  "grid[r][c]": `grid(300, 300, ".#")\n${rounds("r: 1..300, c: 1..300", 'require grid[r][c] == "."')}`,
  "small steps": "a[n]: 1..1e9\nrequire abs(a[i] - a[i-1]) <= 1",
  "r[i-1]": rounds("l: 1..1e9, r: l..1e9", "require l > r[i-1]"),
  "distinct by": "repeat n distinct by x, y:\n  x: 1..1e9, y: 1..1e9, w: 1..9",
  "a set with a guard": queries(
    '"put", x: 1..1e9 new into box',
    '"take", y: out of box',
    '"ask" when size(box) >= 2',
  ),
  "a set of pairs": queries('"link", {u: 1..n, v: 1..n} new into E', '"cut", {u, v} out of E'),
  "a stack": queries('"push", x: 1..1e9 into S', '"pop" out of S'),
  "count(choice)": `${queries('"set", x: 1..1e9', '"ask"')}\nrequire count(choice, "set") <= 100`,
  "tree is path": "tree(n)\nrequire tree is path",
  degrees: "graph(n, n) simple connected\nrequire degree(graph) <= 3",
  children: rounds("l: child(n) or 0, r: child(n) or 0"),
  "a convex polygon": "polygon(n, -1e9..1e9) convex",
  "a simple polygon": "polygon(n, -1e9..1e9) simple",
  points: "points(n, -1e9..1e9)",
};

/** The whole command, which also validates what it has drawn. */
function generating(name: string, lines: string, items: number): () => Promise<number> {
  const format = put(`${name.replace(/\W+/g, "-")}-${items}/input.format`, `n: ${items}\n${lines}\n`);
  return async () => (await farioInto(join(WORK, "construct.in"), "generate", format, "--seed", "1")).ms;
}

export async function benchConstructs(): Promise<void> {
  for (const [name, lines] of Object.entries(CONSTRUCTS)) {
    const [tree, usual, tenfold] = await medians(
      3,
      generating("tree", "tree(n)", ITEMS),
      generating(name, lines, ITEMS),
      generating(name, lines, 10 * ITEMS),
    );
    report(`generate 200,000 of ${name} / a tree`, usual / tree, { most: 3 }, `${usual.toFixed(0)} ms`);
    report("  ten times the size / that", tenfold / usual, { most: 15 });
  }
}
