import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, write } from "../../support/files.js";
import { needing } from "../../support/needs.js";
import { cProgram, gradeFile } from "../../support/programs.js";

const weights = Array.from({ length: 800 }, (_, test) => test + 1);

needing("gcc")(
  "each test is run once and judged by its own answer, and only if the whole pack is sound",
  async () => {
    const pack = folderWith(Object.fromEntries(weights.map((each) => [`${each}.in`, `1\n${each} 0 1 0\n`])));
    const log = join(folderWith({}), "log");
    const source = cProgram(`int weight; scanf("%*d %d", &weight);
    fprintf(fopen("${log}", "a"), "%d\\n", weight);
    printf("%d\\n", weight % 7 ? weight - 1 : weight)`);

    await gradeFile("main.c", source, { pack, sandbox: "none", tests: ["1"] });

    const { tests } = await gradeFile("main.c", source, { pack, sandbox: "none" });
    expect(tests.map(({ verdict }) => verdict)).toEqual(weights.map((each) => (each % 7 ? "AC" : "WA")));
    const ran = readFileSync(log, "utf8").trim().split("\n").map(Number);
    expect(ran.sort((a, b) => a - b)).toEqual([1, ...weights]);

    write(pack, { "999.in": "1\n0\n" });
    const heard = [];
    const faulty = gradeFile("main.c", source, { pack, sandbox: "none", onTest: (test) => heard.push(test) });
    await expect(faulty).rejects.toThrow("999.in");
    expect(heard).toEqual([]);
  },
);
