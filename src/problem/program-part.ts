import type { Run } from "../run/executor.js";
import type { SettingsById } from "../run/languages/settings.js";
import type { Program } from "../run/program.js";
import { FarioError } from "../system/errors.js";
import type { Judgement } from "./judgement.js";

export const PROTOCOLS = ["testlib", "kattis", "cms"] as const;
export type Protocol = (typeof PROTOCOLS)[number];

export interface ProgramOptions {
  /** How a validator or checker is called and answers; testlib's way by default. */
  protocol?: Protocol;
  /** A generator's arguments for the tests that give none; for any other part, arguments to add. */
  args?: readonly string[];
  /** Folders to search for headers and modules, after the program's own and the module's. */
  include?: readonly string[];
  /** Files to put in its working folder. */
  files?: readonly string[];
  /** CPU time for each run: by default 30 s, or ten times the problem's limit if that is more. */
  timeSeconds?: number;
}

export interface ProgramSpec extends ProgramOptions {
  path: string;
  /** What messages call it, in place of its part's name. */
  role?: string;
  /** Further sources of the same program. */
  sources?: readonly string[];
  /** For a checker or an interactor that may not keep to its protocol: what it meant, where the protocol would not tell. */
  interpret?(run: Run): Judgement | undefined;
  /** For a program that its package has its own way to put together. */
  load?(languages: SettingsById): Program | Promise<Program>;
}

/** It fits wherever a function does, but only the asynchronous operations can run it. */
export interface ProgramPart {
  (): never;
  readonly program: ProgramSpec;
}

/** A part of a problem that is a program. The path is relative to the problem's module. */
export function program(path: string, options: ProgramOptions = {}): ProgramPart {
  if (typeof path !== "string" || path === "")
    throw new FarioError("program: give the path of a source file");
  if (options.protocol !== undefined && !PROTOCOLS.includes(options.protocol)) {
    throw new FarioError(`program: the protocol of ${path} must be one of ${PROTOCOLS.join(", ")}`);
  }
  return partFor({ ...options, path });
}

export function partFor(spec: ProgramSpec): ProgramPart {
  const part = (): never => {
    throw new FarioError(`${spec.path} is a program, which only an asynchronous function can run`);
  };
  return Object.assign(part, { program: spec });
}

const isProgramPart = (part: unknown): part is ProgramPart => typeof part === "function" && "program" in part;

export const specOf = (part: unknown): ProgramSpec | undefined =>
  isProgramPart(part) ? part.program : undefined;
