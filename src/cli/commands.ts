import type { Argv } from "yargs";
import { ARGUMENTS } from "./arguments.js";

/** A command's module is loaded only when it runs, which keeps start-up short. It returns the exit code. */
function lazily<Args>(
  load: () => Promise<{ run(args: Args): Promise<number> }>,
): (args: Args) => Promise<void> {
  return async (args) => {
    process.exitCode = await (await load()).run(args);
  };
}

export function defineCommands(cli: Argv): Argv {
  return cli
    .command(
      "generate <problem>",
      "print one input",
      ARGUMENTS.generate,
      lazily(() => import("./commands/generate.js")),
    )
    .command(
      "validate <problem> [files..]",
      "check inputs strictly",
      ARGUMENTS.validate,
      lazily(() => import("./commands/validate.js")),
    )
    .command(
      "solve <problem> [file]",
      "print the reference output",
      ARGUMENTS.solve,
      lazily(() => import("./commands/solve.js")),
    )
    .command(
      "check <problem> <input> <output> [answer] [flags..]",
      "judge one output",
      ARGUMENTS.check,
      lazily(() => import("./commands/check.js")),
    )
    .command(
      "build [problems..]",
      "write test packs",
      ARGUMENTS.build,
      lazily(() => import("./commands/build.js")),
    )
    .command(
      "grade <problem> <program>",
      "run and score one program",
      ARGUMENTS.grade,
      lazily(() => import("./commands/grade.js")),
    )
    .command(
      "contest <dir>",
      "grade a folder of contestants",
      ARGUMENTS.contest,
      lazily(() => import("./commands/contest.js")),
    )
    .command(
      "adopt <results>",
      "take outputs that beat the judges into a pack",
      ARGUMENTS.adopt,
      lazily(() => import("./commands/adopt.js")),
    )
    .command(
      "fuzz <problem> <program>",
      "find, shrink and keep failing inputs",
      ARGUMENTS.fuzz,
      lazily(() => import("./commands/fuzz.js")),
    )
    .command(
      "stress <program> <reference> <generator>",
      "the same, with three loose files in place of a problem",
      ARGUMENTS.stress,
      lazily(() => import("./commands/stress.js")),
    )
    .command(
      "audit <problem>",
      "say how strong a pack is",
      ARGUMENTS.audit,
      lazily(() => import("./commands/audit.js")),
    )
    .command(
      "show <problem> <input> [output]",
      "draw a test as SVG",
      ARGUMENTS.show,
      lazily(() => import("./commands/show.js")),
    )
    .command(
      "export <problem>",
      "write a package for another judge",
      ARGUMENTS.export,
      lazily(() => import("./commands/export.js")),
    )
    .command(
      "new <name>",
      "start a problem of your own",
      ARGUMENTS.new,
      lazily(() => import("./commands/new.js")),
    )
    .command(
      "worker",
      "serve contests' runs from Redis",
      ARGUMENTS.worker,
      lazily(() => import("./commands/worker.js")),
    )
    .command(
      "doctor",
      "say what this machine can enforce",
      ARGUMENTS.doctor,
      lazily(() => import("./commands/doctor.js")),
    );
}
