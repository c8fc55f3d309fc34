import { batchEvaluation } from "../../problem/evaluations/batch.js";
import type { Builder, Evaluation } from "../../problem/evaluations/evaluation.js";
import { outputOnlyEvaluation } from "../../problem/evaluations/output-only.js";
import type { CommunicationDefinition } from "../../problem/problem.js";
import type { ProgramPart } from "../../problem/program-part.js";
import { graderBuilder } from "../../problem/programs/graders.js";
import type { PartContext } from "../../problem/programs/part.js";
import type { TaskInfo } from "../../problem/task.js";
import type { StreamFiles } from "../../run/executor.js";
import { packageChecker } from "../common/problem.js";
import { declaredCommunication } from "../module/evaluation.js";
import { asCmsBuilds } from "./programs.js";

export const WHITE_DIFF = { spacing: "lines" } as const;

/** CMS joins the standard streams to these files, so a program may use either. */
const BEHIND_STREAMS = { input: "input.txt", output: "output.txt" };

interface Kind {
  graders: Builder["graders"];
  checker?: ProgramPart;
  communicate?: CommunicationDefinition;
  isOutputOnly?: boolean;
  files?: StreamFiles;
}

/** How CMS judges a task. TPS's problems are judged by CMS too. */
export function cmsEvaluation(info: TaskInfo, home: PartContext, kind: Kind): Evaluation {
  const basics = { info, builder: graderBuilder(home, kind.graders, { adapt: asCmsBuilds }) };
  if (kind.communicate) return declaredCommunication(basics, kind.communicate, home);
  const checker = packageChecker(kind.checker, home, WHITE_DIFF);
  if (kind.isOutputOnly) return outputOnlyEvaluation(basics, checker);
  return batchEvaluation(basics, checker, kind.files ?? { ...BEHIND_STREAMS, orStandard: true });
}
