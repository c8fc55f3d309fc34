import type { RunOptions } from "../../grade/limits.js";
import { MAX_SIZE } from "../../pack/max-size.js";
import type { SessionSetup } from "../../problem/session.js";
import {
  COMPARISON_OPTIONS,
  effort,
  flag,
  include,
  jobs,
  json,
  junit,
  languages,
  list,
  number,
  PROBLEM,
  PROGRAM,
  pack,
  RECIPE_OPTIONS,
  RUN_OPTIONS,
  redis,
  required,
  SCORE_OPTIONS,
  SESSION_OPTIONS,
  sanitize,
  scoring,
  solutions,
  text,
} from "./options.js";
import type { CommandSyntax, Parsed } from "./syntax.js";

const out = (describe: string) => ({ ...text(describe), required: true }) as const;
const whole = (name: string, describe: string, min = 0) => number(name, describe, { min, whole: true });
const problemList = list(
  "a problem's id, module or package; may be repeated [default: the built-in ones in the pack]",
);

const report = text("also write an HTML report to this file");

const round = text("a YAML file with a round's problems, limits, void tests, roster and rulings");
const rejudge = flag("run everything again, whatever is remembered");
const unlisted = { type: "string", hidden: true } as const;
/** What Polygon adds when it calls a checker or a validator. */
const TESTLIB_OPTIONS = {
  testset: unlisted,
  group: unlisted,
  testOverviewLogFileName: unlisted,
  testMarkupFileName: unlisted,
  testCase: unlisted,
  testCaseFileName: unlisted,
  appes: { type: "boolean", hidden: true },
} as const;

/** For `fuzz`, `stress` and `hack` alike. */
const SEARCH_OPTIONS = {
  time: number("time", "seconds to search for [default: 10, or 30 for hack, unless --runs is given]"),
  runs: whole("runs", "how many fresh inputs to try"),
  corpus: text("a folder whose tests are replayed first, and which keeps new failures"),
  shrink: text("a failing input to shrink, in place of a search"),
  watch: flag("try again on each save, the last failure first"),
  like: list("a sample input, whose format is inferred and generated; may be repeated"),
  args: text('the generator\'s arguments, as in "{seed} {size}"; the size grows from 1 [default: {seed}]'),
  validator: text("a program that reads an input, and exits with 0 if it is valid"),
  checker: text("a program that is given the input, output and answer files, and exits with 0 or 1"),
  interactor: text("a program that is given the input file, talks with yours, and exits with 0 or 1"),
  tolerance: number("tolerance", "the absolute or relative error that numbers may have", { max: 1 }),
  "ignore-case": flag("take capital and small letters as the same"),
  "min-score": number("min-score", "with partial scores: a valid output that scores less is a failure", {
    max: 100,
  }),
  include,
  sanitize,
  junit,
  ...RECIPE_OPTIONS,
  ...RUN_OPTIONS,
  "time-limit": number("time-limit", "CPU seconds for each run [default: the problem's, or 2]"),
  "memory-limit": number("memory-limit", "MiB for each run [default: the problem's, or 256]"),
} as const;

const FUZZ_OPTIONS = {
  ...SEARCH_OPTIONS,
  "max-failures": whole("max-failures", "stop at this many failing runs [default: 3, or 1 for stress]", 1),
  "first-run": whole("first-run", "the number of the first run, to replay a failure"),
  from: text("the same as --first-run for a number, and as --shrink for a file"),
} as const;

const more = { ...list(""), hidden: true } as const;
const PROBLEM_OR_LOOSE_FILES = {
  problem: required(`${PROBLEM.describe}; or leave it out, and give loose files as for stress`),
  program: text(PROGRAM.describe),
  more,
} as const;

const problems = list("ids, modules or packages [default: mobile monkey river]");

const STATEMENT_OPTIONS = {
  round,
  pack,
  language: text("only this language, as in pl [default: every language that a problem has]"),
  "time-limit": RUN_OPTIONS["time-limit"],
  "memory-limit": RUN_OPTIONS["memory-limit"],
  ...SESSION_OPTIONS,
  json,
} as const;

export const ARGUMENTS = {
  generate: {
    about: "print one input",
    positionals: { problem: PROBLEM },
    options: {
      ...RECIPE_OPTIONS,
      args: text(
        'a program\'s arguments, as in "{seed} 10", or a format\'s shapes, as in "n=100 a=ascending"',
      ),
      list: flag("show the families and their parameters"),
      ...SESSION_OPTIONS,
      json,
    },
  },
  validate: {
    about: "check inputs strictly",
    positionals: { problem: PROBLEM, files: list("inputs; stdin without any") },
    options: {
      subtask: text("also hold inputs to this subtask's bounds"),
      fix: flag("mend spacing and encoding in place; stdin is mended to stdout"),
      protocol: {
        choices: ["testlib", "kattis"] as const,
        describe: "act as this judge's input validator",
      },
      ...TESTLIB_OPTIONS,
      ...SESSION_OPTIONS,
      json,
    },
  },
  infer: {
    about: "print the format file that some inputs suggest",
    positionals: { inputs: list("valid inputs, the more the better; stdin without any") },
    options: { json },
  },
  describe: {
    about: "print a format as the Input and Constraints sections of a statement",
    positionals: { problem: PROBLEM },
    options: { ...SESSION_OPTIONS, json },
  },
  solve: {
    about: "print the reference output",
    positionals: { problem: PROBLEM, file: text("an input; stdin without one") },
    options: {
      brute: flag("use the slow, independent solver"),
      ...SESSION_OPTIONS,
      effort,
      json,
    },
  },
  check: {
    about: "judge one output",
    positionals: {
      problem: PROBLEM,
      input: required("the input"),
      output: required("the output to judge"),
      answer: text("the judges' output [default: the reference solver's]"),
      flags: list("for --protocol: what the judge adds, such as marks=30 or testlib's report file"),
    },
    options: {
      best: number("best", "the best value known, for a relatively scored problem", {
        min: Number.MIN_SAFE_INTEGER,
      }),
      protocol: {
        choices: ["testlib", "kattis", "cms"] as const,
        describe: "act as this judge's checker, with its order of files",
      },
      ...COMPARISON_OPTIONS,
      ...TESTLIB_OPTIONS,
      ...SESSION_OPTIONS,
      json,
    },
  },
  build: {
    about: "write test packs",
    positionals: { problems: list("ids or modules [default: mobile monkey river]") },
    options: {
      out: text("the folder that gets one folder for each problem"),
      round,
      manifest: { ...text("make this manifest's very pack again; beside it, without --out"), alias: "from" },
      refresh: flag("with --manifest, keep the inputs and take the answers that the solver gives now"),
      "keep-edits": flag(
        "with --manifest, take in the tests that you changed by hand; each keeps its subtask",
      ),
      ...SESSION_OPTIONS,
      seed: RECIPE_OPTIONS.seed,
      "max-size": number(
        "max-size",
        `the MB that a format's automatic tests may take [default: ${MAX_SIZE.usual}]`,
        {
          min: MAX_SIZE.least,
          max: 1e5,
        },
      ),
      effort,
      jobs,
      json,
    },
  },
  grade: {
    about: "run and score one program",
    positionals: { problem: PROBLEM, program: PROGRAM },
    options: {
      pack,
      test: list("run only the test with this name, and show why it fails; may be repeated"),
      verbose: flag("on a terminal, print a row for each test in place of the summary"),
      watch: flag("grade again on each save, the last failures first"),
      include,
      sanitize,
      report,
      junit,
      ...COMPARISON_OPTIONS,
      ...SCORE_OPTIONS,
      ...RUN_OPTIONS,
    },
  },
  contest: {
    about: "grade a folder of contestants",
    positionals: {
      dir: required("a folder or zip that holds <contestant>/<problem>[.ext]"),
      only: list("after --rejudge: the contestants, problems or contestant/problem pairs to run again"),
    },
    options: {
      out: out(
        "the folder for results.json, scoreboard.csv, standings.html, report.html and the stored runs",
      ),
      round,
      pack,
      problem: problemList,
      feedback: flag("also write a page for each contestant, which holds nothing of the pack"),
      rejudge: flag("run everything again, or only what is named after it, as in --rejudge ann"),
      redis,
      ...COMPARISON_OPTIONS,
      ...SCORE_OPTIONS,
      ...RUN_OPTIONS,
    },
  },
  adopt: {
    about: "take outputs that beat the judges into a pack",
    positionals: { results: required("a contest's --out folder, or its results.json") },
    options: {
      pack: out("the pack that gets the better answers"),
      problem: problemList,
      ...SESSION_OPTIONS,
      json,
    },
  },
  fuzz: {
    about: "find, shrink and keep failing inputs",
    positionals: PROBLEM_OR_LOOSE_FILES,
    options: FUZZ_OPTIONS,
  },
  stress: {
    about: "the same, with loose files in place of a problem",
    positionals: {
      program: PROGRAM,
      reference: text(
        "a program that is surely right, however slow; without it, give --checker or look for crashes",
      ),
      generator: text(
        "a program that prints an input, or a format file; without it, give --like or --shrink",
      ),
      more,
    },
    options: FUZZ_OPTIONS,
  },
  hack: {
    about: "search for an input that breaks a program which random tests do not",
    positionals: PROBLEM_OR_LOOSE_FILES,
    options: SEARCH_OPTIONS,
  },
  audit: {
    about: "say how strong a pack is",
    positionals: { problem: text(PROBLEM.describe) },
    options: {
      round,
      pack,
      include,
      solutions,
      rejudge,
      verbose: flag("on a terminal, give each test a column, however wide that is"),
      strengthen: flag("add tests for each wrong solution that survives, or does better than it declares"),
      out: text("with --strengthen, for a package: a new folder for tests that show what its own do not"),
      report,
      mutate: flag("also try small changes to an accepted solution, and name the wrong ones that pass"),
      "max-mutants": whole("max-mutants", "how many changes --mutate tries [default: 50]", 1),
      seed: text(
        "chooses the changes of --mutate, the inputs that they are tried on, and the tests for --out",
      ),
      below: number(
        "below",
        "every wrong solution must score under this, and --strengthen goes on until it does [default: 100]",
        { min: 1, max: 100 },
      ),
      waive: list('a finding that is false, as CHECK or as "CHECK:some of its text"; may be repeated'),
      "max-constant": number("max-constant", "the most that a constant output may score [default: 15]", {
        max: 100,
      }),
      ...COMPARISON_OPTIONS,
      ...SCORE_OPTIONS,
      ...RUN_OPTIONS,
    },
  },
  show: {
    about: "draw a test as SVG",
    positionals: {
      problem: PROBLEM,
      input: required("an input file, or the name of a test"),
      output: text("an output to draw beside the best"),
    },
    options: { out: out("the SVG file to write"), pack, ...SESSION_OPTIONS },
  },
  export: {
    about: "write a package for another judge",
    positionals: { problem: PROBLEM },
    options: {
      format: {
        choices: ["kattis", "kattis-2025", "domjudge", "cms"] as const,
        required: true,
        describe: "kattis is for Kattis and problemtools, and kattis-2025 for BAPCtools",
      },
      "min-score": number(
        "min-score",
        "where the judge gives no part marks, the least score that passes a test [default: 90 if scored against a best, else 100]",
        { max: 100 },
      ),
      out: out("a new folder, or a file ending in .zip"),
      pack,
      solutions,
      rejudge,
      scoring,
      "time-limit": RUN_OPTIONS["time-limit"],
      "memory-limit": RUN_OPTIONS["memory-limit"],
      ...COMPARISON_OPTIONS,
      ...SESSION_OPTIONS,
      json,
    },
  },
  statement: {
    about: "typeset a statement, or a booklet of several",
    positionals: { problems },
    options: {
      out: out("the file to write, ending in .pdf or .html"),
      watch: flag("draw it again on each save"),
      ...STATEMENT_OPTIONS,
    },
  },
  handout: {
    about: "write what contestants get: statements, samples and attachments",
    positionals: { problems },
    options: { out: out("a new folder, or a file ending in .zip"), ...STATEMENT_OPTIONS },
  },
  new: {
    about: "start a problem of your own",
    positionals: { name: required("the new folder, and the problem's id") },
    options: {
      template: {
        choices: ["format", "functions", "programs"] as const,
        default: "format" as const,
        describe: "a format file, TypeScript functions, or programs in C++ and Python",
      },
    },
  },
  worker: {
    about: "serve contests' runs from Redis",
    positionals: {},
    options: { redis, jobs },
  },
  doctor: {
    about: "say what this machine can enforce",
    positionals: {},
    options: { languages, json },
  },
  completion: {
    about: "print the script that completes commands in bash and zsh",
    positionals: { shell: text("bash or zsh; one script serves both") },
    options: {},
  },
} satisfies Record<string, CommandSyntax>;

export type CommandName = keyof typeof ARGUMENTS;

export const isCommand = (word: string): word is CommandName => Object.hasOwn(ARGUMENTS, word);

export type ParsedFor<Name extends CommandName> = Parsed<
  (typeof ARGUMENTS)[Name]["positionals"] & (typeof ARGUMENTS)[Name]["options"]
>;

/** What a command is given. Any job takes it as its options. */
export type ArgsOf<Name extends CommandName> = ParsedFor<Name> & SessionSetup & RunOptions;
