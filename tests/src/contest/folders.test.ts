import { existsSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { fileWith, folderWith, read } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import { oneRodPack } from "../../support/programs.js";

const test = sandboxed();
const [RIGHT, WRONG] = [printing("3"), printing("4")];
const argsFor = (dir, out = folderWith()) => [
  "contest",
  dir,
  "--out",
  out,
  "--pack",
  oneRodPack(),
  "--problem",
  "mobile",
];
const totalsOf = ({ contestants }) => Object.fromEntries(contestants.map(({ name, total }) => [name, total]));
const messageOf = ({ contestants }, name) =>
  contestants.find((each) => each.name === name).problems.mobile.message;

const zipOf = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, content]) => [
          name,
          Array.isArray(content) ? content : Buffer.from(content),
        ]),
      ),
    ),
  );
const link = (target) => [Buffer.from(target), { os: 3, attrs: 0o120777 << 16 }];

const LAYOUTS = {
  "by problem/mobile/mobile.sh": RIGHT,
  "in src/src/main/Mobile.sh": RIGHT,
  "in src/notes.txt": "",
  "binary/mobile": "\x7fELF and so on, past its header",
  "binary/mobile.sh": RIGHT,
  "copies/mobile/mobile.sh": RIGHT,
  "copies/src/mobile.sh": RIGHT,
  "flat.zip": zipOf({ "mobile.sh": RIGHT }),
  "wrapped.zip": zipOf({ "My Work\\src\\mobile.sh": RIGHT, "__MACOSX/My Work/._mobile.sh": "" }),
  "upload/files.zip": zipOf({ "mobile.sh": RIGHT }),
};

test("submissions are found in every usual layout, in a folder or a zip", async () => {
  const wrapped = Object.fromEntries(
    Object.entries(LAYOUTS).map(([name, content]) => [`round 1/${name}`, content]),
  );
  for (const contest of [
    folderWith(LAYOUTS),
    fileWith("a.zip", zipOf(LAYOUTS)),
    fileWith("b.ZIP", zipOf(wrapped)),
  ]) {
    const results = await farioJson(argsFor(contest));
    const names = ["by problem", "in src", "binary", "copies", "flat", "wrapped", "upload"];
    expect([totalsOf(results), results.warnings]).toEqual([
      Object.fromEntries(names.map((name) => [name, 100])),
      [],
    ]);
  }
});

test("a zip of one contestant's folder is a contest of one", async () => {
  for (const path of ["ann/mobile/mobile.sh", "ann/src/mobile.sh", "ann/mobile.sh"]) {
    expect(totalsOf(await farioJson(argsFor(fileWith("a.zip", zipOf({ [path]: RIGHT })))))).toEqual({
      ann: 100,
    });
  }
});

test("a likely submission that is passed over is named in a warning, and in the report", async () => {
  const likely = [
    "a/mobile.cpp.txt",
    "b/mobile (1).cpp",
    "c/mobile/main.cpp",
    "d/solution.py",
    "e/old/mobile.sh",
    "e/mobile_v2.c",
    "f/src/mobile.c",
    "g/work.rar",
    "h/mobile.cob",
  ];
  const dir = folderWith({
    ...Object.fromEntries(likely.map((path) => [path, path.endsWith(".cob") ? "" : WRONG])),
    "f/mobile.sh": RIGHT,
    "f/mobile.in": "",
    "f/mobile.o": "",
    "f/scratch.py": "",
  });
  const out = folderWith();
  const results = await farioJson(argsFor(dir, out));
  const named = [...results.stderr.matchAll(/^warning: a likely submission was passed over: (.*?): /gm)];
  expect(named.map(([, path]) => path).sort()).toEqual(likely.sort());
  expect([totalsOf(results).f, messageOf(results, "a")]).toEqual([
    100,
    expect.stringContaining("mobile.cpp.txt"),
  ]);
  expect(read(out, "report.html")).toContain("passed over: b/mobile (1).cpp");
});

test("names that differ only in Unicode form, and a contest without submissions, get a warning", async () => {
  const { warnings, exitCode } = await farioJson(
    argsFor(folderWith({ "zo\u00eb/notes": "", "zoe\u0308/notes": "" })),
  );
  expect([exitCode, warnings]).toEqual([
    0,
    [expect.stringContaining("differ only in Unicode form"), expect.stringContaining("nobody submitted")],
  ]);
});

/** Changes the unpacked size that a zip of one file declares. */
function declaring(size, zip) {
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
  return zip;
}

test("a contestant's bad zip is refused with the reason, and holds nobody up", async () => {
  const outside = folderWith({ "mobile.sh": RIGHT });
  const bad = {
    climbs: [zipOf({ "../mobile.sh": RIGHT }), "leaves its folder"],
    absolute: [zipOf({ [`${outside}/made`]: RIGHT }), "leaves its folder"],
    through: [zipOf({ way: link(outside), "way/made": RIGHT }), "one path twice"],
    linked: [zipOf({ "mobile.sh": link(`${outside}/mobile.sh`) }), "symbolic link out of"],
    huge: [declaring(2 ** 30, zipOf({ "mobile.sh": RIGHT })), "limit of 256 MiB"],
    lying: [declaring(10, zipOf({ "mobile.sh": RIGHT.repeat(999) })), "too many bytes"],
    many: [
      zipOf(Object.fromEntries(Array.from({ length: 10_001 }, (_, file) => [`f${file}`, ""]))),
      "limit of 10000 files",
    ],
    torn: [zipOf({ "mobile.sh": RIGHT }).subarray(0, 40), "cannot be unpacked"],
  };
  const dir = folderWith({
    ...Object.fromEntries(Object.entries(bad).map(([name, [zip]]) => [`${name}.zip`, zip])),
    "statements.zip": zipOf({ "paper.pdf": "" }),
    "crlf/mobile.sh": "#!/bin/sh\r\necho 3\r\n",
  });
  const results = await farioJson(argsFor(dir));
  expect([results.exitCode, results.contestants.length, existsSync(join(outside, "made"))]).toEqual([
    0,
    9,
    false,
  ]);
  for (const [name, [, reason]] of Object.entries(bad)) expect(messageOf(results, name)).toContain(reason);
  expect(await fario(argsFor(join(dir, "climbs.zip")))).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("leaves its folder"),
  });
});
