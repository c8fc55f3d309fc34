import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { findMainClass, findPublicClass } from "./java-classes.js";
import type { Language, Runtime, Start, Tool } from "./language.js";
import { supplyLibrary } from "./own-c.js";
import { asInstalled, askForPath, installedIn } from "./tools.js";

const STACK_CAP = "fario-stack-cap.so";
const LEAST_MIB = 8;
// The collector and the JIT compiler stay on one thread, as CPU time counts them all.
const JVM_FLAGS = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:ActiveProcessorCount=1"];

const heapMiB = (memoryMiB: number): number => Math.max(LEAST_MIB, Math.ceil(memoryMiB));

/** Runs `java` with our limits, and then with the arguments that name the program. */
export function jvmRunning(program: (start: Start) => string[]): Runtime {
  return {
    command: (start) => [
      start.runner,
      ...JVM_FLAGS,
      // A small young generation leaves the heap to large arrays.
      `-Xmx${heapMiB(start.memoryMiB)}m`,
      `-Xmn${Math.max(1, Math.floor(start.memoryMiB / 10))}m`,
      `-Xss${Math.min(1024, Math.ceil(start.memoryMiB))}m`,
      // A long trace would push an exception's first line out of the stderr that is kept.
      "-XX:MaxJavaStackTraceDepth=32",
      "-DONLINE_JUDGE=true",
      ...start.runFlags,
      ...program(start),
    ],
    takesFlags: true,
    environment: ({ folder, memoryMiB, supplied }) => ({
      FARIO_MEMORY_MIB: String(heapMiB(memoryMiB)),
      ...(supplied && { LD_PRELOAD: join(folder, STACK_CAP) }),
    }),
    roomMiB: (memoryMiB) => 64 + memoryMiB / 10,
    runner: async ({ tool, roots }) => ({ tool: tool.replace(/javac(?=(\.exe)?$)/, "java"), roots }),
    supplies: () => supplyLibrary("stack-cap", STACK_CAP),
  };
}

async function locate(found: string): Promise<Tool> {
  const direct = asInstalled(found);
  if (existsSync(join(dirname(direct.tool), "..", "release"))) return direct;
  const home = await askForPath(found, ["-J-XshowSettings:properties", "-version"], /java\.home = (.+)/);
  return installedIn(home, "javac", found);
}

export const JAVA: Language = {
  id: "java",
  name: "Java",
  extensions: [".java"],
  tools: ["javac"],
  debianPackage: "default-jdk-headless",
  locate,
  flags: [],
  sourceName: (source) => `${findPublicClass(source) ?? "Main"}.java`,
  build: (sources, flags) => [
    ...[...JVM_FLAGS, "-XX:TieredStopAtLevel=1", "-Xmx512m"].map((flag) => `-J${flag}`),
    ...["-encoding", "UTF-8", "-proc:none", "-d", ".", ...flags, ...sources],
  ],
  keeps: /\.class$/,
  entry: findMainClass,
  runtime: jvmRunning(({ folder, entry }) => ["-cp", folder, entry]),
  emptyProgram: `public class Main {
    public static void main(String[] args) throws Exception { System.out.println(System.in.read()); }
  }\n`,
};
