import { join } from "node:path";
import { expect } from "vitest";
import { farioJson } from "./cli.js";
import { exportAs } from "./exports.js";
import { contentsOf, fixture, folderWith } from "./files.js";
import { freePort, startRedis, startWorker } from "./redis.js";

/** A copy of a module in tests/fixtures/kinds. `keys` are added to its definition, and replace its own. */
export function kindWith(name, keys = "", files = {}) {
  const all = { ...contentsOf(fixture("kinds", name)), ...files };
  all["problem.ts"] = all["problem.ts"].replace(/\}\);\n$/, () => `${keys}\n});\n`);
  return join(
    folderWith(Object.fromEntries(Object.entries(all).map(([path, text]) => [`${name}/${path}`, text]))),
    name,
  );
}

export const exported = async (problem, format) => (await exportAs(problem, format)).out;

/** Each contestant's total from a worker, and then the runs that a second contest has to make. */
export async function totalsOnWorker(problem, entries) {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  await startRedis(port);
  await startWorker(url);
  const args = ["contest", folderWith(entries), "--problem", problem, "--out", folderWith(), "--redis", url];
  const [first, second] = [await farioJson(args), await farioJson(args)];
  expect(second.contestants).toEqual(first.contestants);
  return { totals: first.contestants.map(({ total }) => total), madeAgain: second.runs.made };
}
