import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { CLI, fario } from "../../support/cli.js";
import { contentsOf, folderWith, read, write } from "../../support/files.js";
import { DOUBLING, functionsWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { rightUpTo } from "../../support/packages.js";

const PAGE = 4096;
const PADDING = "7".repeat(9000);

/** Every input, answer and picture is over two pages long, so a disk can run out in the middle of one. */
const PADDED = `parse(reader) {
    const x = reader.int("X", 1, 9);
    reader.endLine();
    reader.word("padding", /7+/);
    return x;
  },
  families: [{ name: "any", parameters: { n: { min: 1, max: 9 } }, generate: (_, { n }) => \`\${n}\\n${PADDING}\\n\` }],
  plan: [1, 9].map((n) => ({ name: \`t\${n}\`, family: "any", parameters: { n } })),
  draw: () => "<svg>${PADDING}</svg>",`;

const RELATIVE = `${PADDED} solve: () => "5\\n",
  relative: { name: "cost", prefer: "lower", measure: (_, output) => output.int("cost"), score: () => 50 },`;

async function workplace() {
  const cwd = folderWith({
    "start/messy.in": `3\r\n${PADDING}\r\n`,
    "entries/ann/double.sh": DOUBLING,
    "wrong/four.sh": sh("read x; echo $((x == 4 ? 0 : 2 * x))"),
    "low.sh": rightUpTo(0),
    "right.sh": DOUBLING,
    "gen.sh": sh(`echo 3; echo ${PADDING}`),
    answer: "6\n",
  });
  const problem = functionsWith(PADDED, { "statement.md": "Double it." });
  const relative = functionsWith(RELATIVE);
  await fario(["build", problem, "--out", "start/packs"], { cwd });
  await fario(["build", relative, "--out", "start/relative"], { cwd });
  await fario(["contest", "entries", "--problem", relative, "--out", "beaten"], { cwd });
  return { cwd, problem, relative };
}

/** Runs a shell line in a private disk that holds `start`, and has so many bytes free. */
async function onDisk(cwd, line, freeBytes, env = {}) {
  const after = folderWith();
  const script = `fario() { "${process.execPath}" "${CLI}" "$@"; }
    cd disk && cp -r ../start/. . && head -c ${freeBytes} /dev/zero > .room
    cat /dev/zero > .filler 2>/dev/null; rm .room
    ${line}; code=$?; rm .filler; cp -r . "${after}"; exit $code`;
  write(cwd, { "disk/.keep": "" });
  const disk = ["--size", String(16 << 20), "--tmpfs", join(cwd, "disk")];
  const run = await execa("bwrap", ["--dev-bind", "/", "/", ...disk, "sh", "-c", script], {
    cwd,
    env,
    reject: false,
  });
  return { ...run, files: contentsOf(after) };
}

/** Times differ from run to run. */
const isSameKind = (name, text, whole) =>
  /results\.json|\.html$|\.xml$/.test(name) ? text.slice(-8) === whole.slice(-8) : text === whole;

sandboxed("g++")(
  "on a full disk, every command that writes does all of its work or names the file",
  async () => {
    const { cwd, problem, relative } = await workplace();
    const start = contentsOf(join(cwd, "start"));
    const commands = [
      `validate ${problem} messy.in --fix`,
      `build ${problem} --out packs --seed other`,
      `build ${problem} --out fresh`,
      `grade ${problem} ../low.sh --report report.html --junit junit.xml --sandbox none`,
      `contest ../entries --problem ${problem} --out results --feedback --sandbox none`,
      `adopt ../beaten --problem ${relative} --pack relative`,
      `audit ${problem} --pack packs --solutions ../wrong --strengthen --sandbox none`,
      `fuzz ${problem} ../low.sh --corpus corpus --seed 1 --runs 1 --sandbox none`,
      `show ${problem} messy.in --out picture.svg`,
      `export ${problem} --format kattis --out exported --sandbox none`,
      `export ${problem} --format kattis --out exported.zip --sandbox none`,
      "new mine",
    ];
    for (const command of commands) {
      const whole = await onDisk(cwd, `fario ${command}`, 4 << 20);
      expect(whole.exitCode, `${command}\n${whole.stderr}`).toBeLessThan(2);
      expect(whole.files, command).not.toEqual(start);
      const failures = [];
      for (const pages of [0, 2, 5]) {
        const { exitCode, stderr, files } = await onDisk(cwd, `fario ${command}`, pages * PAGE);
        const where = `${command}, with ${pages} pages free`;
        if (exitCode === 2) failures.push(stderr);
        else
          expect([exitCode, Object.keys(files)], where).toEqual([whole.exitCode, Object.keys(whole.files)]);
        expect(Object.keys(files), where).toEqual(expect.arrayContaining(Object.keys(start)));
        for (const [name, text] of Object.entries(files)) {
          const isWhole = text === start[name] || isSameKind(name, text, whole.files[name] ?? "");
          expect(isWhole || name.endsWith("journal.jsonl"), `${name} after ${where}`).toBe(true);
        }
      }
      expect(failures.length, command).toBeGreaterThan(0);
      for (const stderr of failures)
        expect(stderr, command).toMatch(/error: \S+: cannot be written: no space left/);
    }

    const printed = await onDisk(cwd, `fario generate ${problem} > input`, PAGE);
    expect([printed.exitCode, printed.stderr]).toEqual([
      2,
      "error: stdout cannot be written: no space left on device",
    ]);
    const stressed = await onDisk(
      cwd,
      "fario stress ../low.sh ../right.sh ../gen.sh --runs 1 --sandbox none",
      0,
    );
    expect([stressed.exitCode, stressed.files]).toEqual([1, start]);
    expect(stressed.stderr).toMatch(/cannot be saved in this folder: no space left/);
    const checked = await onDisk(
      cwd,
      `fario check ${problem} messy.in ../answer . --protocol kattis < ../answer`,
      0,
    );
    expect([checked.exitCode, checked.stderr]).toEqual([
      3,
      expect.stringContaining("judgemessage.txt: cannot be written"),
    ]);
  },
);

sandboxed()("a full cache gives the right score or an error, and spoils no later run", async () => {
  const cwd = folderWith({
    "start/.keep": "",
    "right.c": '#include <stdio.h>\nint main() { int x; scanf("%d", &x); printf("%d\\n", 2 * x); }',
  });
  const grade = `fario grade ${functionsWith()} ../right.c --sandbox none`;
  const env = { XDG_CACHE_HOME: join(cwd, "disk/cache") };
  const firstCodes = new Set();
  for (const pages of [1, 24, 60, 2000]) {
    const line = `${grade} > ../first 2>&1; echo $? > ../code; : > .filler; ${grade}`;
    const { exitCode } = await onDisk(cwd, line, pages * PAGE, env);
    const code = Number(read(cwd, "code"));
    firstCodes.add(code);
    expect(read(cwd, "first"), `${pages} pages`).toMatch(code === 0 ? /100 \/ 100/ : /cannot be written/);
    expect(exitCode, `${pages} pages`).toBe(0);
  }
  expect([...firstCodes].sort()).toEqual([0, 2]);
});
