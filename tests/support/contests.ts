import { join } from "node:path";
import { folderWith, read } from "./files.js";
import { ONE_ROD } from "./programs.js";

/** A shell script that prints `text`, whatever the input. */
export const printing = (text, before = "") => `#!/bin/sh\n${before}\ncat <<'END'\n${text}\nEND\n`;

export const tinyPacks = () =>
  folderWith({
    "mobile/a.in": ONE_ROD,
    "mobile/b.in": "1\n9 0 2 0\n",
    "monkey/a.in": "1\n2\n2\n0 0\n1 1\n",
    "river/a.in": "3\n2\n3\n4\n",
  });

/** Twelve Mobile tests, and slow contestants who each get a different share of them right. */
export function slowContest(pause = 0.1) {
  const tests = Array.from({ length: 12 }, (_, test) => [`mobile/${test}.in`, `1\n${test + 1} 0 1 0\n`]);
  const script = (most) =>
    `#!/bin/sh\nsleep ${pause}\nread n; read w rest\n[ $w -le ${most} ] && echo $((w - 1))\n`;
  const entries = [2, 5, 9, 12].map((most) => [`up to ${most}/mobile.sh`, script(most)]);
  return {
    pack: folderWith(Object.fromEntries(tests)),
    dir: folderWith(Object.fromEntries(entries)),
    runs: 48,
  };
}

export const standingsOf = ({ contestants }) =>
  contestants.map(({ name, rank, total, problems }) => ({
    name,
    rank,
    total,
    verdicts: Object.values(problems).map(({ tests }) => tests.map(({ verdict }) => verdict)),
  }));

export function storedRuns(out) {
  try {
    return read(join(out, "runs/journal.jsonl")).split("\n").length - 2;
  } catch {
    return 0;
  }
}
