import { join } from "node:path";
import { folderWith } from "./files.js";

export const sh = (body) => `#!/bin/sh\n${body}\n`;

export const DOUBLING = sh("read x; echo $((2 * x))");

/** A folder with a module that doubles a number. `parts` replace its own, and `files` lie beside it. */
export function doubleWith(parts = "", files = {}) {
  const folder = folderWith({
    "double/problem.ts": `import { defineProblem, program, tolerance } from "fario-kit";
      export default defineProblem({
        families: [{ name: "gen", generate: program("gen.sh") }],
        plan: [{ name: "a", family: "gen", args: ["3"] }, { name: "b", family: "gen", args: ["50"] }],
        solve: program("solve.sh"),
        ${parts}
      });`,
    "double/gen.sh": sh('echo "$1"'),
    "double/solve.sh": DOUBLING,
    ...Object.fromEntries(Object.entries(files).map(([name, content]) => [`double/${name}`, content])),
  });
  return join(folder, "double");
}

/** A folder with a module of functions that doubles a number. `parts` replace its own. */
export function functionsWith(parts = "", files = {}) {
  return doubleWith(
    `parse: (reader) => reader.int("X", 1, 1_000_000),
     families: [{ name: "any", generate: (random) => \`\${random.int(1, 1000)}\\n\` }],
     plan: [{ name: "a", family: "any" }, { name: "b", family: "any" }],
     solve: (x) => \`\${2 * x}\\n\`,
     ${parts}`,
    files,
  );
}
