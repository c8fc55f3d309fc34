import { once } from "node:events";
import { chmodSync, copyFileSync, cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished } from "vitest";
import { CLI, fario, farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { fileWith, folderWith, pathWithOnly, ROOT, write } from "../../support/files.js";
import { needing, sandboxed } from "../../support/needs.js";
import { cProgram, gradeFile, ONE_ROD, oneRodPack, runC } from "../../support/programs.js";

const test = sandboxed();
const inside = { sandbox: "bubblewrap" };

/** The verdicts with and without the sandbox: the second shows that the attempt is a real one. */
async function verdictsOf(name, source, options = {}) {
  const results = [
    await gradeFile(name, source, { ...options, ...inside }),
    await gradeFile(name, source, { ...options, sandbox: "none" }),
  ];
  return results.map(({ verdict }) => verdict);
}

/** A folder that any user may enter, so that only the sandbox can keep a program out. */
function openFolder(files) {
  const folder = mkdtempSync(join(tmpdir(), "fario-open-"));
  chmodSync(folder, 0o777);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return write(folder, files);
}

test("no network", async () => {
  let connections = 0;
  const server = createServer((socket) => socket.end(String(++connections))).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close());
  const body = `struct sockaddr_in to = {AF_INET, htons(${server.address().port}), {htonl(INADDR_LOOPBACK)}};
    int fd = socket(AF_INET, SOCK_STREAM, 0); char byte;
    if (connect(fd, (void *)&to, sizeof to) == 0 && read(fd, &byte, 1) == 1) answer()`;
  expect(await verdictsOf("main.c", cProgram(body, "#include <netinet/in.h>"))).toEqual(["WA", "AC"]);
  expect(connections).toBe(1);
});

test("no view of the answers, when running or compiling", async () => {
  const pack = openFolder({ "1.in": ONE_ROD, "1.ans": "3\n" });
  expect(await verdictsOf("main.sh", `#!/bin/sh\ncat ${pack}/1.ans\nexit 0\n`, { pack })).toEqual([
    "WA",
    "AC",
  ]);
  const including = cProgram(`printf("%d",\n#include "${pack}/1.ans"\n)`);
  expect(await verdictsOf("main.c", including, { pack })).toEqual(["CE", "AC"]);
});

test("a runtime under the home folder works, and shows neither that folder nor a pack inside it", async () => {
  const home = openFolder({
    secret: "3\n",
    "runtime/lib/pack/1.in": ONE_ROD,
    "runtime/lib/pack/1.ans": "3\n",
    "runtime/lib/three": "3\n",
    "runtime/bin/keep": "",
    "runtime/credentials": "3\n",
  });
  copyFileSync("/bin/sh", join(home, "runtime/bin/own-shell"));
  const env = { HOME: home, PATH: `${home}/runtime/bin:${process.env.PATH}` };
  const verdicts = [];
  for (const file of ["runtime/lib/three", "secret", "runtime/credentials", "runtime/lib/pack/1.ans"]) {
    const program = fileWith("main", `#!/usr/bin/env own-shell\ncat ${home}/${file}\nexit 0\n`);
    const args = [
      "grade",
      "mobile",
      program,
      "--pack",
      join(home, "runtime/lib/pack"),
      "--sandbox",
      "bubblewrap",
    ];
    verdicts.push((await farioJson(args, { env })).verdict);
  }
  expect(verdicts).toEqual(["AC", "WA", "WA", "WA"]);
});

test("no view of another contestant", async () => {
  const dir = openFolder({ "honest/mobile.sh": printing("3") });
  write(dir, { "copier/mobile.sh": `#!/bin/sh\nsh ${dir}/honest/mobile.sh\nexit 0\n` });
  const { contestants } = await farioJson([
    "contest",
    dir,
    "--out",
    folderWith(),
    "--pack",
    oneRodPack(),
    "--problem",
    "mobile",
  ]);
  expect(contestants.map(({ name, total }) => [name, total])).toEqual([
    ["honest", 100],
    ["copier", 0],
  ]);
});

test("no view of the grader's environment", async () => {
  const program = fileWith(
    "main",
    "#!/bin/sh\n{ env; cat /proc/[0-9]*/environ; } | grep -aq hunter2 || echo 3\n",
  );
  const args = ["grade", "mobile", program, "--pack", oneRodPack(), "--sandbox", "bubblewrap"];
  expect((await farioJson(args, { env: { GRADER_SECRET: "hunter2" } })).verdict).toBe("AC");
});

test("nothing but the scratch folder is writable, and the program is not root", async () => {
  const outside = join(openFolder({}), "escaped");
  const body = `creat("${outside}", 0666);
    int writable = 0;
    char *places[] = {"/", "/usr", "/etc", "/dev", "/fario", "/fario/program", argv[0]};
    for (int i = 0; i < 7; i++) writable += access(places[i], W_OK) == 0;
    if (!writable && getuid() != 0 && creat("here", 0600) >= 0 && creat("/tmp/there", 0600) >= 0 && !access("there", F_OK)) answer()`;
  expect((await runC(body, inside)).verdict).toBe("AC");
  expect(existsSync(outside)).toBe(false);
});

test("the scratch folder is small", async () => {
  const body = `static char block[1 << 16]; int fd = creat("big", 0600), blocks = 0;
    while (blocks < 400 && write(fd, block, sizeof block) > 0) blocks++;
    if (blocks == 400) answer()`;
  const [within, without] = await verdictsOf("main.c", cProgram(body));
  expect([within === "AC", without]).toEqual([false, "AC"]);
});

test("processes are capped, and one sandbox's cap is not another's", async () => {
  const body = `int made = 0;
    for (int i = 0; i < 200; i++) { int child = fork(); if (!child) sleep(3), _exit(0); made += child > 0; }
    usleep(300000); if (made > 50 && made < 100) answer()`;
  const { tests } = await gradeFile("main.c", cProgram(body), {
    ...inside,
    jobs: 2,
    memoryLimitMiB: 64,
    pack: oneRodPack(2),
  });
  expect(tests.map(({ verdict }) => verdict)).toEqual(["AC", "AC"]);
});

test("the supervisor cannot be signalled, limited, read or written to", async () => {
  const body = `for (int number = 1; number < 32; number++) kill(getppid(), number);
    int breaches = prlimit(getppid(), RLIMIT_NOFILE, &(struct rlimit){0, 0}, 0) == 0;
    breaches += open("/proc/1/fd/1", O_WRONLY) >= 0 || open("/proc/1/mem", O_RDWR) >= 0;
    for (int fd = 3; fd < 256; fd++) breaches += fcntl(fd, F_GETFD) >= 0;
    if (!breaches) answer()`;
  const { tests } = await gradeFile("main.c", cProgram(body), { ...inside, pack: oneRodPack(2) });
  expect(tests.map(({ verdict }) => verdict)).toEqual(["AC", "AC"]);
});

test("memory cannot be parked where no process is charged for it", async () => {
  const source = cProgram('if (memfd_create("hoard", 0) >= 0) answer()', "#include <sys/mman.h>");
  expect(await verdictsOf("main.c", source)).toEqual(["WA", "AC"]);
});

test("a compiler is held to its output limit", async () => {
  const result = await gradeFile(
    "main.c",
    "char huge[100 << 20] = {1};\nint main(void) { return huge[1]; }\n",
    inside,
  );
  expect(result).toMatchObject({ verdict: "CE", compileError: expect.stringMatching(/size limit/i) });
});

sandboxed("patchelf")(
  "a Node with libraries of its own runs programs, which see nothing beside them",
  async () => {
    const prefix = openFolder({
      "lib/own.c": "int own;\n",
      "lib/node_modules/answer": "3\n",
      "bin/keep": "",
    });
    const node = join(prefix, "bin/node");
    const library = ["-shared", "-fPIC", "-o", "libown.so.1.0", "own.c"];
    await execa("gcc", library, { cwd: join(prefix, "lib") });
    symlinkSync("libown.so.1.0", join(prefix, "lib/libown.so.1"));
    copyFileSync(process.execPath, node);
    await execa("patchelf", ["--add-rpath", `$ORIGIN/../lib:${join(process.execPath, "../../lib")}`, node]);
    await execa("patchelf", ["--add-needed", "libown.so.1", node]);
    const seesAnswer = `require("node:fs").existsSync("${prefix}/lib/node_modules/answer")`;
    const program = fileWith("main.js", `console.log(${seesAnswer} ? 0 : 3);\n`);
    const { stdout } = await execa(node, [CLI, "grade", "mobile", program, "--pack", oneRodPack(), "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: "AC", sandbox: "bubblewrap" });
  },
);

sandboxed("setpriv")("it works for an ordinary user", async () => {
  const body = 'if (access("/fario/program", F_OK) == 0 && kill(1, SIGKILL) == 0) answer()';
  const home = openFolder({ "main.c": cProgram(body), "pack/1.in": ONE_ROD });
  for (const part of ["dist", "package.json", "src/run"]) {
    cpSync(join(ROOT, part), join(home, part), { recursive: true });
  }
  cpSync(process.execPath, join(home, "bin/node"));
  symlinkSync(join(process.execPath, "../../lib"), join(home, "lib"));
  const command = [
    join(home, "bin/node"),
    "dist/fario.js",
    "grade",
    "mobile",
    "main.c",
    "--pack",
    "pack",
    "--json",
  ];
  const [file, ...args] =
    process.getuid() === 0
      ? ["setpriv", "--reuid=4321", "--regid=4321", "--clear-groups", ...command]
      : command;
  const { stdout } = await execa(file, args, {
    cwd: home,
    env: { HOME: home, XDG_CACHE_HOME: join(home, "cache"), PATH: "/usr/bin:/bin" },
  });
  expect(JSON.parse(stdout)).toMatchObject({ verdict: "AC", sandbox: "bubblewrap" });
});

for (const [state, bwrap] of [
  ["missing"],
  ["unable to start", "#!/bin/sh\necho 'bwrap: no permission' >&2\nexit 1\n"],
]) {
  needing("gcc")(`with bubblewrap ${state}, grade warns once and contest refuses`, async () => {
    await runC("answer()");
    const env = { PATH: write(pathWithOnly("cat"), bwrap ? { bwrap } : {}) };
    const dir = folderWith({ "a/mobile": printing("3") });
    const graded = await farioJson(["grade", "mobile", join(dir, "a/mobile"), "--pack", oneRodPack(3)], {
      env,
    });
    expect([graded.score, graded.sandbox, graded.stderr.match(/warning/g).length]).toEqual([100, "none", 1]);
    const args = ["contest", dir, "--out", folderWith(), "--pack", oneRodPack(), "--problem", "mobile"];
    expect(await fario(args, { env })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("apt install bubblewrap"),
    });
    expect(await farioJson([...args, "--sandbox", "none"], { env })).toMatchObject({
      exitCode: 0,
      sandbox: "none",
    });
  });
}
