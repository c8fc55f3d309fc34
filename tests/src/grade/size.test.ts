import { once } from "node:events";
import { statSync, truncateSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { Transform } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { build, grade, loadProblem } from "../../../src/index.js";
import { fario, farioJson } from "../../support/cli.js";
import { fileWith, folderWith } from "../../support/files.js";
import { doubleWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { freePort, startRedis, startWorker } from "../../support/redis.js";

const CAT = sh("cat");

/** The answer is the input, which is about 9 MB for the second test. */
const large = (parts = "", files = {}) =>
  doubleWith(
    `plan: ["3", "1300000", "4"].map((n) => ({ name: "n" + n, family: "gen", args: [n] })), ${parts}`,
    {
      "gen.sh": sh('seq "$1"'),
      "solve.sh": CAT,
      ...files,
    },
  );

for (const sandbox of ["bubblewrap", "none"]) {
  sandboxed()(
    `large tests are judged to the last token, and cannot be changed, with sandbox ${sandbox}`,
    async () => {
      const problem = await loadProblem(large());
      const { folder: pack } = await build(problem, folderWith());
      const size = statSync(join(pack, "n1300000.in")).size;
      const secondOf = async (body) =>
        (await grade(problem, fileWith("a.sh", sh(body)), { pack, sandbox, timeLimitSeconds: 10 })).tests[1];
      expect([
        await secondOf("[ -f /dev/stdin ] && tr '\\n' ' '"),
        await secondOf("sed 's/^1299999$/0/'"),
        await secondOf("cat; head -c 9500000 /dev/zero"),
        await secondOf("cat; echo spoilt > /dev/stdin; exit 0"),
      ]).toMatchObject([
        { verdict: "AC" },
        { verdict: "WA", message: 'line 1299999: expected "1299999", found "0"' },
        { verdict: "OLE", message: "printed more than 17.7 MiB" },
        { verdict: "AC" },
      ]);
      expect(statSync(join(pack, "n1300000.in")).size).toBe(size);
    },
  );
}

sandboxed()(
  "large files reach a checker and a program that uses files, and are stored for a rerun",
  async () => {
    const solution = sh("cp in out");
    const module = large('files: { input: "in", output: "out" }, check: program("c.sh")', {
      "solve.sh": solution,
      "c.sh": sh('cmp -s "$2" "$3"'),
    });
    const dir = folderWith({ "a/double.sh": solution, "b/double.sh": sh("head -n 9 in > out") });
    const args = ["contest", dir, "--out", folderWith(), "--problem", module];
    for (const made of [6, 0]) {
      expect(await farioJson(args)).toMatchObject({
        runs: { made },
        contestants: [{ total: 100 }, { total: expect.closeTo(66.67, 1) }],
      });
    }
  },
);

test("a problem may set its output limit", async () => {
  const problem = await loadProblem(doubleWith("limits: { timeSeconds: 1, memoryMiB: 64, outputMiB: 1 }"));
  expect((await grade(problem, fileWith("a.sh", sh("head -c 1100000 /dev/zero")))).verdict).toBe("OLE");
});

test("an input or answer past 256 MiB is refused unread", async () => {
  for (const name of ["a.in", "a.ans"]) {
    const pack = folderWith({ "a.in": "1\n", "a.ans": "2\n" });
    truncateSync(join(pack, name), 2 ** 36);
    const { exitCode, stderr } = await fario(["grade", doubleWith(), fileWith("a.sh", CAT), "--pack", pack]);
    expect([exitCode, stderr]).toEqual([
      2,
      expect.stringContaining(`${name}: larger than the limit of 256 MiB`),
    ]);
  }
});

/** Passes connections on to a port at 10 Mbit/s each way, and counts what goes up. */
async function slowLinkTo(port) {
  const link = { sent: 0 };
  const throttle = (count) =>
    new Transform({
      transform(piece, _, done) {
        count(piece.length);
        setTimeout(() => done(null, piece), piece.length / 1250);
      },
    });
  const server = createServer((near) => {
    const far = connect(port, "127.0.0.1");
    for (const socket of [near, far])
      socket.on("error", () => undefined).on("close", () => [near, far].map((each) => each.destroy()));
    near.pipe(throttle((bytes) => Object.assign(link, { sent: link.sent + bytes }))).pipe(far);
    far.pipe(throttle(() => undefined)).pipe(near);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close());
  return Object.assign(link, { url: `redis://127.0.0.1:${server.address().port}` });
}

sandboxed("redis-server")(
  "a worker on a slow link moves large files, compressed, without losing its lock",
  async () => {
    const port = await freePort();
    await startRedis(port);
    const link = await slowLinkTo(port);
    await startWorker(link.url);
    const dir = folderWith({
      "cat/double.sh": CAT,
      "noise/double.sh": sh("[ $(wc -l) = 3 ] && head -c 7800000 /dev/urandom; exit 0"),
      "zeros/double.sh": sh("head -c 7800000 /dev/zero"),
    });
    const { contestants } = await farioJson([
      "contest",
      dir,
      "--out",
      folderWith(),
      "--problem",
      large(),
      "--redis",
      `redis://127.0.0.1:${port}`,
    ]);
    expect(contestants.map(({ problems }) => problems.double.verdict)).toEqual(["AC", "WA", "WA"]);
    expect(link.sent).toBeLessThan(13e6);
  },
);
