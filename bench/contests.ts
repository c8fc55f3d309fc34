import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { Redis } from "ioredis";
import { chromium } from "playwright-core";
import which from "which";
import { CLI, compile, fario, medians, put, report, solutionSource, WORK } from "./workbench.js";

/** Copies of executables that differ in their last bytes, so that no run is shared. */
function enter(contest: string, count: number, programs: Record<string, string>): string {
  for (const [problem, path] of Object.entries(programs)) {
    for (let place = 0; place < count; place++) {
      put(
        `${contest}/entry ${place}/${problem}`,
        Buffer.concat([readFileSync(path), Buffer.from(String(place))]),
      );
    }
  }
  return join(WORK, contest);
}

/** The arguments of a contest on the three packs. Quick programs are the hard case for a rerun, and wrong ones for the report's size. */
async function contestOf(count: number): Promise<{ args: string[]; out: string }> {
  const quick = await compile("quick", solutionSource("mobile", "never-moves.cpp"));
  const monkey = await compile("zero", '#include <cstdio>\nint main() { puts("0"); }');
  const river = await compile("sorted", solutionSource("river", "sorted-upward.cpp"));
  const out = join(WORK, `results-of-${count}`);
  return {
    out,
    args: ["contest", enter(`contest-of-${count}`, count, { mobile: quick, monkey, river }), "--out", out],
  };
}

export async function benchContest(): Promise<void> {
  const { args, out } = await contestOf(200);
  const [first, again] = [await fario(...args), await fario(...args)];
  report("contest, 200 × 3: toolkit's peak, MiB", Math.max(first.peakMiB, again.peakMiB), { most: 300 });
  report("its report, MB", statSync(join(out, "report.html")).size / 1e6, { most: 10 });
  const detail = `${(again.ms / 1000).toFixed(1)} s, ${(first.ms / 1000).toFixed(1)} s`;
  report("unchanged rerun / first run", again.ms / first.ms, { most: 0.1 }, detail);
}

/** Milliseconds from asking for each page until its first frame is drawn. */
async function drawingTimes(...paths: string[]): Promise<number[]> {
  const browser = await chromium.launch({ executablePath: which.sync("chromium") });
  const timeOf = (path: string) => async () => {
    const page = await browser.newPage();
    const started = performance.now();
    await page.goto(pathToFileURL(path).href);
    await page.screenshot();
    const ms = performance.now() - started;
    await page.close();
    return ms;
  };
  try {
    return await medians(3, ...paths.map(timeOf));
  } finally {
    await browser.close();
  }
}

export async function benchNational(): Promise<void> {
  const [usual, national] = [await contestOf(200), await contestOf(2000)];
  await fario(...usual.args);
  const [first, again] = [await fario(...national.args), await fario(...national.args)];
  const detail = [first, again]
    .map(({ ms, peakMiB }) => `${peakMiB.toFixed(0)} MiB in ${(ms / 1000).toFixed(0)} s`)
    .join(", then ");
  report(
    "contest, 2,000 × 3: toolkit's peak, MiB",
    Math.max(first.peakMiB, again.peakMiB),
    { most: 300 },
    detail,
  );
  const pages = [usual, national].map(({ out }) => join(out, "report.html"));
  report("its report's first page, MB", statSync(pages[1]).size / 1e6, { most: 5 });
  const [usualMs, nationalMs] = await drawingTimes(...pages);
  report(
    "time to draw it / that of 200 contestants",
    nationalMs / usualMs,
    { most: 2 },
    `${nationalMs.toFixed(0)} ms, ${usualMs.toFixed(0)} ms`,
  );
}

async function readCounters(client: Redis): Promise<(name: string) => number> {
  const info = await client.info();
  return (name) => Number(new RegExp(`^${name}:([\\d.]+)`, "m").exec(info)?.[1]);
}

/** Starts one-job workers with caches of their own, and stops them after `use`. */
async function withWorkers<Result>(url: string, count: number, use: () => Promise<Result>): Promise<Result> {
  const workers = Array.from({ length: count }, (_, worker) =>
    execa(process.execPath, [CLI, "worker", "--redis", url, "--jobs", "1"], {
      env: { XDG_CACHE_HOME: join(WORK, `worker${worker}`) },
      reject: false,
    }),
  );
  try {
    await Promise.all(workers.map((worker) => new Promise((ready) => worker.stderr.once("data", ready))));
    return await use();
  } finally {
    for (const worker of workers) worker.kill();
    await Promise.all(workers);
  }
}

const BURN =
  "#include <ctime>\nint main() { while (clock() < CLOCKS_PER_SEC / 5) for (volatile int i = 0; i < 99999; i++); }";

export async function benchWorkers(): Promise<void> {
  const port = 20_000 + (process.pid % 10_000);
  const url = `redis://127.0.0.1:${port}`;
  const server = execa("redis-server", ["--bind", "127.0.0.1", "--port", String(port), "--save", ""], {
    cwd: WORK,
  });
  // If the port is taken, the server fails here, before anything is sent to it.
  await Promise.race([server, sleep(1000)]);
  server.catch(() => undefined);
  const client = new Redis(url);
  try {
    const contest = async (dir: string, problem: string, ...more: string[]): Promise<number> =>
      (await fario("contest", dir, "--out", `${dir}-results`, "--problem", problem, "--rejudge", ...more)).ms;
    const busy = enter("busy", 2, { mobile: await compile("burn", BURN) });
    const remote = (count: number) => () =>
      withWorkers(url, count, () => contest(busy, "mobile", "--redis", url));
    const [local, one, two] = await medians(
      3,
      () => contest(busy, "mobile", "--jobs", "2"),
      remote(1),
      remote(2),
    );
    report(
      "two workers' speed / one worker's",
      one / two,
      { least: 1.7 },
      `${(one / 1000).toFixed(1)} s, ${(two / 1000).toFixed(1)} s`,
    );
    report("two workers' time / local --jobs 2", two / local, { most: 1.15 });

    const many = enter("many", 40, {
      river: await compile("sorted", solutionSource("river", "sorted-upward.cpp")),
    });
    const before = await readCounters(client);
    const ms = await withWorkers(url, 2, () => contest(many, "river", "--redis", url));
    const after = await readCounters(client);
    const { runs } = JSON.parse(readFileSync(join(`${many}-results`, "results.json"), "utf8")) as {
      runs: { made: number };
    };
    const perRun = (...names: string[]): number =>
      names.reduce((sum, name) => sum + after(name) - before(name), 0) / runs.made;
    report(
      "Redis, for each River run: commands",
      perRun("total_commands_processed"),
      {},
      `${runs.made} runs in ${(ms / 1000).toFixed(1)} s`,
    );
    report(
      "Redis, for each River run: KiB in and out",
      perRun("total_net_input_bytes", "total_net_output_bytes") / 1024,
    );
    report("Redis, for each River run: ms of its CPU", perRun("used_cpu_sys", "used_cpu_user") * 1000);
  } finally {
    client.disconnect();
    server.kill();
  }
}
