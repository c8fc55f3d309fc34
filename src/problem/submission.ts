import type { Process, RunLimits } from "../run/executor.js";
import type { Program } from "../run/program.js";
import type { Data } from "../system/data.js";
import { keyOf } from "../system/hash.js";

/** What is handed in where no program is: files, by their paths with forward slashes. */
export interface Outputs {
  files: ReadonlyMap<string, Data>;
  /** Links that were not followed. */
  links?: readonly string[];
  /** For messages. */
  path: string;
}

/** A submission that its problem cannot take, such as one in a language without a grader. */
export interface RejectedSubmission {
  compileError: string;
}

export type SubmissionContent = Program | Outputs | RejectedSubmission;

/** What an evaluation has accepted, and the limits that it runs under. */
export interface Submission {
  content: SubmissionContent;
  limits: RunLimits;
  /** A setter's own solution may have arguments and files, and a search may want counters. */
  given?: Pick<Process, "args" | "files" | "counted">;
}

export const isRejected = (content: SubmissionContent): content is RejectedSubmission =>
  "compileError" in content;

export const isProgram = (content: SubmissionContent): content is Program => "kind" in content;

/** The same for submissions that must get the same results. */
export function contentKey(content: SubmissionContent): string {
  if (isRejected(content)) return keyOf(content);
  if (isProgram(content)) return keyOf(content.kind, content.hash, content.settings);
  return keyOf([...content.files].map(([name, { hash }]) => [name, hash]));
}
