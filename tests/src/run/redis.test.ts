import { once } from "node:events";
import { join } from "node:path";
import { createServer } from "node:tls";
import { execa } from "execa";
import { Redis } from "ioredis";
import { expect, onTestFinished } from "vitest";
import { fario, farioJson, until } from "../../support/cli.js";
import { printing, slowContest, standingsOf, storedRuns } from "../../support/contests.js";
import { fileWith, folderWith, pathWithOnly } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import { cProgram } from "../../support/programs.js";
import { freePort, startRedis, startWorker } from "../../support/redis.js";

const test = sandboxed("redis-server");
const argsOf = ({ dir, pack }, out, url) => [
  "contest",
  dir,
  "--out",
  out,
  "--pack",
  pack,
  ...(url ? ["--redis", url] : []),
];
const oneRun = (files = { "a/mobile.sh": printing("876") }) => ({
  dir: folderWith(files),
  pack: folderWith({ "mobile/1.in": "1\n999 0 123 0\n" }),
});
const workersOf = ({ contestants }) =>
  new Set(contestants.flatMap(({ problems }) => problems.mobile.tests.map(({ worker }) => worker)));

async function cluster(workerCount) {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const server = await startRedis(port);
  const workers = await Promise.all(Array.from({ length: workerCount }, () => startWorker(url)));
  const client = new Redis(url).on("error", () => undefined);
  onTestFinished(() => client.disconnect());
  return { port, url, server, workers, client };
}

let local = null;
async function expectLocalStandings(results, contest) {
  local ??= standingsOf(await farioJson(argsOf(contest, folderWith())));
  expect([results.exitCode, standingsOf(results)]).toEqual([0, local]);
}

test("two contests share one Redis and two workers, match a local run, and leave no keys", async () => {
  const { url, client } = await cluster(2);
  const contest = slowContest();
  for (const results of await Promise.all([1, 2].map(() => farioJson(argsOf(contest, folderWith(), url))))) {
    await expectLocalStandings(results, contest);
    expect([workersOf(results).size, results.sandbox]).toEqual([2, "bubblewrap"]);
  }
  expect(await client.keys("*")).toEqual([]);
});

const MISHAPS = {
  "a worker is killed": ({ workers }) => workers[0].kill(),
  "Redis is restarted": async ({ server, port }) => {
    await server.kill();
    await startRedis(port);
  },
  "Redis is flushed": ({ client }) => client.flushall(),
};

for (const [mishap, cause] of Object.entries(MISHAPS)) {
  test(`nothing is lost or counted twice when ${mishap}`, async () => {
    const machines = await cluster(2);
    const [contest, out] = [slowContest(), folderWith()];
    const running = farioJson(argsOf(contest, out, machines.url));
    await until(() => storedRuns(out) >= 10);
    await cause(machines);
    await expectLocalStandings(await running, contest);
    expect([storedRuns(out), await machines.client.keys("*")]).toEqual([contest.runs, []]);
  });
}

test("a killed organiser resumes", async () => {
  const { url, client } = await cluster(2);
  const [contest, out] = [slowContest(), folderWith()];
  const running = fario(argsOf(contest, out, url));
  await until(() => storedRuns(out) >= 10);
  running.kill("SIGKILL");
  await running;
  await expectLocalStandings(await farioJson(argsOf(contest, out, url)), contest);
  expect([storedRuns(out), await client.keys("*")]).toEqual([contest.runs, []]);
});

sandboxed("redis-server", "fpc")(
  "a worker's own fault is JE, unless another worker can take the run",
  async () => {
    const { url } = await cluster(0);
    await startWorker(url, { PATH: pathWithOnly("bwrap", "gcc", "as", "ld") });
    const entries = [1, 2, 3].map((copy) => [`${copy}/mobile.pas`, `begin writeln(876) end. {${copy}}`]);
    const args = argsOf(oneRun(Object.fromEntries(entries)), folderWith(), url);
    const alone = await farioJson(args);
    expect([alone.exitCode, alone.contestants[0].total]).toEqual([2, null]);
    expect(alone.stderr).toContain("fpc is not installed");
    await startWorker(url);
    expect((await farioJson(args)).contestants.map(({ total }) => total)).toEqual([100, 100, 100]);
  },
);

test("no answer and no problem name reaches Redis", async () => {
  const { url, client } = await cluster(1);
  const monitor = await client.monitor();
  onTestFinished(() => monitor.disconnect());
  const words = [];
  monitor.on("monitor", (_, args) => words.push(...args));
  await farioJson(argsOf(oneRun({ "a/mobile.sh": printing("5") }), folderWith(), url));
  expect(words.join(" ")).toContain("999 0 123 0");
  expect(words.filter((word) => /mobile|(^|")876(\n|\\n|")/.test(word))).toEqual([]);
});

test("no workers, or only workers of another version, end in a clear message", async () => {
  const { url, client } = await cluster(0);
  await client.subscribe("fario:1:worker:0.0.1:1:old");
  const [none, old] = await Promise.all(
    [url, `${url}/1`].map((each) => fario(argsOf(oneRun(), folderWith(), each))),
  );
  expect([none.exitCode, none.stderr]).toEqual([
    2,
    expect.stringMatching(/^warning: no workers.*\nerror: no workers/),
  ]);
  expect([old.exitCode, old.stderr]).toEqual([2, expect.stringMatching(/error: version mismatch.*0\.0\.1/)]);
});

sandboxed("redis-server", "openssl")("passwords and TLS work, and a password is never printed", async () => {
  const [port, cwd] = [await freePort(), folderWith()];
  const certificate = [
    "-subj",
    "/CN=test",
    "-addext",
    "subjectAltName=IP:127.0.0.1",
    "-keyout",
    "key",
    "-out",
    "cert",
  ];
  await execa("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", ...certificate], { cwd });
  const tls = [
    "--tls-port",
    String(port),
    "--tls-cert-file",
    join(cwd, "cert"),
    "--tls-key-file",
    join(cwd, "key"),
  ];
  const server = await startRedis(0, [...tls, "--tls-auth-clients", "no", "--requirepass", "s3cret/word"]);
  const env = { NODE_EXTRA_CA_CERTS: join(cwd, "cert") };
  const urlWith = (password) => `rediss://:${password}@127.0.0.1:${port}`;
  const worker = await startWorker(urlWith("s3cret%2Fword"), env);
  const run = (password) => fario(argsOf(oneRun(), folderWith(), urlWith(password)), { env, all: true });
  const results = [await run("s3cret%2Fword"), await run("s3cret-wrong"), await run("s3cret/word")];
  await server.kill();
  results.push(await run("s3cret%2Fword"), await fario(["worker", urlWith("s3cret")], { all: true }));
  expect(results.map(({ exitCode }) => exitCode)).toEqual([0, 2, 2, 2, 2]);
  expect([results[1].stderr, results[3].stderr]).toEqual([
    expect.stringContaining("WRONGPASS"),
    expect.stringContaining("ECONNREFUSED"),
  ]);
  expect(worker.said() + results.map(({ all }) => all).join("")).not.toContain("s3cret");
});

for (const [what, frozen, warning] of [
  ["Redis", ({ server }) => [server], /Redis at .* has stopped answering; waiting up to 60 s/],
  ["every worker", ({ workers }) => workers, /every worker has stopped answering; waiting up to 60 s/],
]) {
  test(`freezing ${what} gets a warning, and the contest goes on after a thaw`, async () => {
    const machines = await cluster(2);
    const [contest, out] = [slowContest(), folderWith()];
    const running = fario([...argsOf(contest, out, machines.url), "--json"]);
    let said = "";
    running.stderr.on("data", (piece) => {
      said += piece;
    });
    await until(() => storedRuns(out) >= 10);
    for (const each of frozen(machines)) each.signal("SIGSTOP");
    await until(() => warning.test(said));
    for (const each of frozen(machines)) each.signal("SIGCONT");
    const { stdout, exitCode } = await running;
    await expectLocalStandings({ ...JSON.parse(stdout), exitCode }, contest);
  });
}

test("one frozen worker is named, and the other takes its runs", async () => {
  const { url, workers } = await cluster(2);
  const [contest, out] = [slowContest(0.2), folderWith()];
  const running = farioJson(argsOf(contest, out, url));
  await until(() => storedRuns(out) >= 4);
  workers[0].signal("SIGSTOP");
  const results = await running;
  await expectLocalStandings(results, contest);
  expect(results.stderr).toMatch(/warning: worker \S+ has stopped answering/);
});

test("language settings travel to workers", async () => {
  const { url } = await cluster(1);
  const settings = {
    c: { flags: ["-DANSWER=876"] },
    shell: { extensions: [".shell"], run: ["sh", "{source}"], emptyProgram: "" },
  };
  const contest = oneRun({ "a/mobile.c": cProgram('printf("%d", ANSWER)'), "b/mobile.shell": "echo 876" });
  const args = [
    ...argsOf(contest, folderWith(), url),
    "--languages",
    fileWith("l.json", JSON.stringify(settings)),
  ];
  expect((await farioJson(args)).contestants.map(({ total }) => total)).toEqual([100, 100]);
});

test("a user without channel rights is told which rights to get, and those are enough", async () => {
  const { port, client } = await cluster(0);
  await client.acl("SETUSER", "grader", "on", ">word", "~fario:*", "resetchannels", "+@all");
  const url = `redis://grader:word@127.0.0.1:${port}`;
  for (const args of [["worker", "--redis", url], argsOf(oneRun(), folderWith(), url)]) {
    expect(await fario(args)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/^error: Redis: NOPERM.*&fario:\* \+@all\n$/),
    });
  }
  await client.acl("SETUSER", "grader", "&fario:*");
  await startWorker(url);
  expect((await farioJson(argsOf(oneRun(), folderWith(), url))).contestants[0].total).toBe(100);
});

for (const scheme of ["rediss", "REDISS"]) {
  test(`${scheme}:// starts with a handshake that has the server's name`, async () => {
    const names = [];
    const SNICallback = (name, done) => {
      names.push(name);
      done(new Error("no certificate"));
    };
    const server = createServer({ SNICallback }).listen(0, "localhost");
    await once(server, "listening");
    onTestFinished(() => server.close());
    await fario(["worker", "--redis", `${scheme}://localhost:${server.address().port}`]);
    expect(names).toContain("localhost");
  });
}
