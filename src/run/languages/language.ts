import type { FileTree } from "../../system/write.js";

/** A command of this machine, and what a sandbox must show, beyond the system, for it to work. */
export interface Tool {
  tool: string;
  roots: readonly string[];
}

export type Environment = Record<string, string>;

export interface Start {
  runner: string;
  /** The built program's folder as the program sees it, and what to start of the files in it. */
  folder: string;
  entry: string;
  memoryMiB: number;
  runFlags: readonly string[];
  /** The runtime's supplies are in the folder. */
  supplied: boolean;
}

/** How a language with a garbage collector is started, and kept from being charged for its garbage. */
export interface Runtime {
  command(start: Start): string[];
  takesFlags?: boolean;
  environment?(start: Start): Environment;
  /** What a working program may need, for garbage and compiled code, over what an empty one does. */
  roomMiB(memoryMiB: number): number;
  /** Makes it slower and tidier, for a second try of a program that passed its memory limit. */
  eagerEnvironment?: Environment;
  /** Finds what starts the program, where that is not what built it. */
  runner?(builder: Tool): Promise<Tool>;
  /** Files of ours that go beside each built program. */
  supplies?(): Promise<FileTree>;
}

export interface BuildRecipe {
  /** What a program of one file is called. */
  sourceName(source: string): string;
  /** The tool's arguments to compile, or just to check the syntax of, the sources in its folder. The first starts. */
  build(sources: readonly string[], flags: readonly string[]): string[];
  /** The files that the built program consists of; without it, those that it was given. */
  keeps?: RegExp;
}

export interface Language extends BuildRecipe {
  id: string;
  name: string;
  extensions: readonly string[];
  /** The commands that can build it, the preferred one first, and the Debian package of one. */
  tools: readonly string[];
  debianPackage?: string;
  /** For a tool that comes with the toolkit, and is not looked for on the PATH. */
  find?(): string;
  /** pyenv, rustup and their like put a shim on the path, so such tools are asked where they really are. */
  locate?(found: string): Promise<Tool>;
  /** The flags that settings may replace, and those that settings add for the runtime. */
  flags: readonly string[];
  runFlags?: readonly string[];
  buildEnvironment?: Environment;
  /** Its compiler needs more time and memory than most. */
  heavy?: boolean;
  /** Its compiler takes bytes that are not UTF-8. */
  takesAnyBytes?: boolean;
  /** Tried in turn when the first recipe fails. The error shown is the first one, unless that matches a `when`. */
  otherwise?: readonly (BuildRecipe & { when?: RegExp })[];
  /** What to start, of the files kept: by default the first, or the first source. */
  entry?(files: FileTree, sourceName: string): { entry: string } | { compileError: string };
  /** Without one, the entry is an executable. */
  runtime?: Runtime;
  /** Shows that the tool works, and how much memory its runtime needs. */
  emptyProgram: string;
}

/** Room that leaves the ceiling under three times the limit, for a runtime held by resident memory alone. */
export const residentRoomMiB = (memoryMiB: number): number => Math.min(1.9 * memoryMiB, 17 + memoryMiB / 5);
