import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { farioJson } from "./cli.js";
import { fileWith, folderWith } from "./files.js";
import { DOUBLING, sh } from "./modules.js";

// Every package here asks for twice a number.

/** Right up to `most`, and then prints 0. */
export const rightUpTo = (most) => sh(`read x; if [ $x -le ${most} ]; then echo $((2 * x)); else echo 0; fi`);

export function packageWith(files, links = {}) {
  const named = Object.entries(files).filter(([, content]) => content !== undefined);
  const folder = join(
    folderWith(Object.fromEntries(named.map(([name, content]) => [`double/${name}`, content]))),
    "double",
  );
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
  return folder;
}

/** The files of tests under data/, from their names and numbers. */
export const kattisTests = (numbers) =>
  Object.fromEntries(
    Object.entries(numbers).flatMap(([name, x]) => [
      [`data/${name}.in`, `${x}\n`],
      [`data/${name}.ans`, `${2 * x}\n`],
    ]),
  );

export const KATTIS = {
  "problem.yaml": "name: Double\n",
  ".timelimit": "1\n",
  ...kattisTests({ "sample/1": 1, "secret/a": 5, "secret/b": 50 }),
  "submissions/accepted/right.sh": DOUBLING,
};

const group = (marks) => `on_reject: break\naccept_score: ${marks}\ngrader_flags: min\nrange: 0 ${marks}\n`;

export const OLYMPIAD = {
  "problem.yaml": "name: 'No'\ntype: scoring\n",
  ".timelimit": "1\n",
  "data/testdata.yaml": "on_reject: continue\ngrader_flags: ignore_sample\nrange: 0 50\n",
  "data/secret/testdata.yaml": "grader_flags: first_error accept_if_any_accepted\n",
  "data/secret/g1/testdata.yaml": `${group(15)}input_validator_flags: 9\n`,
  "data/secret/g2/testdata.yaml": `${group(35)}input_validator_flags: 99\n`,
  ...kattisTests({ "sample/1": 1, "secret/g1/a": 5, "secret/g2/b": 50, "secret/g2/c": 60 }),
  "input_validators/most.sh": sh(
    'read x; [ "$x" -le "$(echo $1 99 | cut -d" " -f1)" ] && exit 42; echo "over $1" >&2; exit 43',
  ),
  "submissions/accepted/right.sh": DOUBLING,
  "submissions/partially_accepted/small.sh": rightUpTo(9),
  "submissions/wrong_answer/never.sh": rightUpTo(0),
};
export const OLYMPIAD_LINKS = { "data/secret/g2/a.in": "../g1/a.in", "data/secret/g2/a.ans": "../g1/a.ans" };

export const polygonXml = ({
  tests,
  groups = "",
  assets = "",
  judging = "",
}) => `<?xml version="1.0" encoding="utf-8"?>
<problem short-name="double"><names><name language="english" value="Double &amp; more"/></names>
<judging ${judging}><testset name="tests"><time-limit>1000</time-limit><memory-limit>268435456</memory-limit>
<input-path-pattern>tests/%02d</input-path-pattern><answer-path-pattern>tests/%02d.a</answer-path-pattern>
<tests>${tests}</tests><groups>${groups}</groups></testset></judging>
<files><executables><executable><source path="files/gen.sh"/></executable></executables></files>
<assets><checker type="testlib"><source path="files/check.py" type="python.3"/></checker>${assets}
<solutions><solution tag="main"><source path="solutions/main.c" type="c.gcc"/></solution>
<solution tag="wrong-answer"><source path="solutions/small.sh"/></solution>
<solution tag="accepted"><source path="solutions/other.hs" type="haskell.ghc"/></solution></solutions></assets></problem>`;

export const POLYGON = {
  "problem.xml": polygonXml({
    tests: `<test method="manual" sample="true" group="0" points="0"/><test cmd="gen 5" group="1" points="20"/>
      <test cmd="gen 6" group="1" points="0"/><test cmd="gen 50" group="2" points="10"/><test cmd="gen 7" group="2" points="30"/>
      <test cmd="gen 8" group="3" points="40"/>`,
    groups: `<group name="0" points-policy="each-test"/><group name="1" points="20" points-policy="complete-group"/><group name="2" points-policy="each-test"/>
      <group name="3" points="40" points-policy="complete-group"><dependencies><dependency group="2"/></dependencies></group>`,
  }),
  "tests/01": "1\r\n",
  "files/gen.sh": sh('echo "$1"'),
  "files/check.py":
    "import sys\nsys.exit(open(sys.argv[2], 'rb').read().split() != open(sys.argv[3], 'rb').read().split())",
  "solutions/main.c":
    '#include <stdio.h>\nint main() { long long x; scanf("%I64d", &x); printf("%I64d\\n", 2 * x); }',
  "solutions/small.sh": rightUpTo(9),
  "solutions/other.hs": "main = return ()",
  "statement-sections/english/legend.tex": "Print $2x$, where $x \\le 10^2$.",
};

export const CMS = {
  "task.yaml": 'name: double\ntitle: Double\ntime_limit: 1\nmemory_limit: 64\ninfile: ""\noutfile: ""\n',
  "gen/GEN":
    "# A comment\n#ST: 0\n#COPY: testo/one.txt\n#ST: 30\n#STNAME: small\n5\n6 # six\n#ST: 70\n#STNAME: large\n50\n",
  "gen/generatore.sh": sh('echo "$1"'),
  "testo/one.txt": "1\n",
  "sol/soluzione.sh": DOUBLING,
  "sol/small.sh": `${rightUpTo(9)}# @check-accepted: small\n# @check-wrong-answer: l*\n`,
};

export const gradeWith = (problem, source, name = "s.sh", more = []) =>
  farioJson(["grade", problem, fileWith(name, source), ...more]);

export const scoresOf = ({ solutions }) =>
  Object.fromEntries(
    solutions.map(({ name, score, asExpected }) => [name, asExpected ? score : `unexpected ${score}`]),
  );
