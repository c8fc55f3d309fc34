import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import type { Pack } from "../../pack/pack.js";
import type { ProgramSpec, Protocol } from "../../problem/program-part.js";
import { loadPart } from "../../problem/programs/part.js";
import type { Task } from "../../problem/task.js";
import { languageOf } from "../../run/languages/configured.js";
import { FarioError } from "../../system/errors.js";
import { dataPath } from "../../system/paths.js";
import { MIB, readLimited } from "../../system/read.js";
import { type Adaptation, adapted, type Portable, portableOf } from "./portable.js";

/** The path of one of the files beside a problem, if it has that one. */
export function besideProblem({ folder }: Task, name: string): string | undefined {
  return folder !== undefined && existsSync(join(folder, name)) ? join(folder, name) : undefined;
}

/** Pastes our headers in, so that the source is one file that stands alone. */
function standAlone(name: string, source: string): Portable {
  const text = source.replace(/^#include "(fario_(?:input|checker)\.h)"/gm, (_, header) =>
    readFileSync(dataPath("export", header), "utf8"),
  );
  return { kind: "cpp", files: new Map([[name, text]]) };
}

const readSource = (path: string): string => readLimited(path, MIB).toString();

/** A setter's own program, made to speak the judge's protocol. A string says why it cannot be. */
async function carried(
  task: Task,
  spec: ProgramSpec,
  role: Adaptation["role"],
  judge: Protocol,
): Promise<Portable | string> {
  const { protocol: speaks = "testlib", args = [], path } = spec;
  if (spec.files?.length) return `${path} reads files of its own, which other judges do not give it`;
  const program = loadPart(spec, { session: task.session, folder: task.folder ?? process.cwd() });
  const portable = await portableOf(program);
  const asItIs = speaks === judge && args.length === 0 ? portable : undefined;
  const language = program.kind === "executable" ? "an executable" : `in ${languageOf(program).name}`;
  return (
    adapted(portable, { role, speaks, judge, args }) ??
    asItIs ??
    `${path} is ${language}, and only C, C++ and Python can be carried from ${speaks}'s protocol to ${judge}'s`
  );
}

function checkerSource(task: Task): string {
  const { checker } = task;
  const twin = besideProblem(task, "checker.cpp");
  if (checker.kind === "tolerance") {
    return `#define FARIO_TOLERANCE ${checker.epsilon}\n${readSource(dataPath("export", "tolerance_checker.cpp"))}`;
  }
  if (twin) return readSource(twin);
  if (checker.kind === "tokens") return readSource(dataPath("export", "token_checker.cpp"));
  if (checker.kind === "integer") return readSource(dataPath("export", "integer_checker.cpp"));
  throw new FarioError(
    `${task.id} has a checker of its own, which other judges cannot run without Node; ` +
      "write it again as checker.cpp beside the module (see docs/own-problem.md)",
  );
}

export async function checkerFor(task: Task, judge: "kattis" | "cms"): Promise<Portable> {
  if (task.checker.kind !== "program")
    return standAlone("checker.cpp", `${judge === "cms" ? "#define FARIO_CMS\n" : ""}${checkerSource(task)}`);
  const portable = await carried(task, task.checker.spec, "checker", judge);
  if (typeof portable === "string")
    throw new FarioError(`${task.id}: the checker cannot be exported: ${portable}`);
  return portable;
}

/** It speaks Kattis's protocol. A string says why there is none to export. */
export async function validatorFor(task: Task): Promise<Portable | string> {
  if (task.validator) return carried(task, task.validator, "validator", "kattis");
  const twin = task.hasParser && besideProblem(task, "validator.cpp");
  if (twin) return standAlone("validator.cpp", readSource(twin));
  return task.hasParser ? "there is no validator.cpp beside the module" : "the problem has no validator";
}

/** The safe stand-in for a missing validator: it accepts the inputs that ours has accepted, and no others. */
export function pinningValidator({ tests }: Pack): Portable {
  const pins = tests.map(({ input }) => {
    let sum = 0;
    for (const piece of input.pieces()) sum = crc32(piece, sum);
    return `{${input.size}, ${sum}u}`;
  });
  return standAlone(
    "validator.cpp",
    `#include "fario_input.h"

void validate(Input& input) {
  // Each input's size and CRC-32.
  const unsigned known[][2] = {\n    ${pins.join(",\n    ")}};
  unsigned size = 0, sum = ~0u;
  for (int byte; (byte = std::getchar()) != EOF; size++) {
    sum ^= byte;
    for (int bit = 0; bit < 8; bit++) sum = (sum >> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  for (const auto& each : known)
    if (each[0] == size && each[1] == ~sum) return;
  input.fail("this is not one of the inputs that were validated at export");
}
`,
  );
}
