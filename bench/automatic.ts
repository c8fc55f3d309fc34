import { join } from "node:path";
import { execa } from "execa";
import { filesOf, RARE_ANSWERS, withMistake } from "../tests/support/rare-answers.js";
import { CLI, fario, medians, put, report, WORK } from "./workbench.js";

/** The tests have these problems at a tenth of a contest's sizes. */
const atFullSize = (format: string): string => format.replaceAll("2e4", "2e5").replaceAll("2e13", "2e14");

export async function benchAutomatic(): Promise<void> {
  const [startMs] = await medians(5, async () => (await execa(process.execPath, ["-e", "1"])).durationMs);
  const [first, second]: number[][] = [[], []];
  let [caught, mistakes] = [0, 0];
  for (const [name, problem] of Object.entries(RARE_ANSWERS)) {
    for (const [file, text] of Object.entries(filesOf({ ...problem, format: atFullSize(problem.format) })))
      put(join(name, file), text);
    const [folder, pack] = [join(WORK, name, "p"), join(WORK, name, "packs")];
    for (const times of [first, second])
      times.push((await fario("build", folder, "--out", pack, "--jobs", "2")).ms);
    for (const mistake of Object.keys(problem.mistakes)) {
      const wrong = put(join(name, "wrong.c"), withMistake(problem, mistake));
      const { exitCode } = await execa(process.execPath, [CLI, "grade", folder, wrong, "--pack", pack], {
        reject: false,
      });
      caught += Number(exitCode === 1);
      mistakes++;
    }
  }
  const seconds = (times: number[]): number => Math.max(...times) / 1000;
  const inStarts = (times: number[]): string => `${Math.round(Math.max(...times) / startMs)} times node -e 1`;
  report(
    "the slowest first build of a searched pack, in seconds",
    seconds(first),
    { most: 60 },
    inStarts(first),
  );
  report("the slowest second build, in seconds", seconds(second), { most: 5 }, inStarts(second));
  report("mistakes that need a rare answer, caught", caught, { least: mistakes });
}
