import { join } from "node:path";
import type { FileTree } from "../../system/write.js";
import { mainClassOf, publicClassOf } from "./java-classes.js";

export type LanguageId = "c" | "cpp" | "python" | "java" | "javascript" | "pascal" | "rust";

export interface Language {
  id: LanguageId;
  name: string;
  extensions: string[];
  /** The commands that can build it, the preferred one first, and the Debian package of one. */
  tools: string[];
  debianPackage: string;
  sourceName(source: string): string;
  /** The tool's arguments to compile, or just to check the syntax of, the source in its folder. */
  build(source: string): string[];
  /** The files that the built program consists of. */
  keeps: RegExp;
  /** What to start, of the files kept; undefined when the source has no entry point. */
  entry?(files: FileTree, sourceName: string): string | undefined;
  /** The command for a language with a runtime. The others start their entry directly. */
  interpret?(tool: string, folder: string, entry: string, memoryMiB: number): string[];
  /** Shows that the tool works, and how much memory its runtime needs. */
  emptyProgram: string;
}

const EXECUTABLE = /^main(\.exe)?$/;
// The collector and the JIT compiler stay on one thread, as CPU time counts them all.
const JVM_FLAGS = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:ActiveProcessorCount=1"];

export const LANGUAGES: Readonly<Record<LanguageId, Language>> = {
  c: {
    id: "c",
    name: "C",
    extensions: [".c"],
    tools: ["gcc", "cc", "clang"],
    debianPackage: "gcc",
    sourceName: () => "main.c",
    build: (source) => ["-O2", "-std=gnu17", "-DONLINE_JUDGE", "-pthread", "-o", "main", source, "-lm"],
    keeps: EXECUTABLE,
    emptyProgram: "int main(void) { return 0; }\n",
  },
  cpp: {
    id: "cpp",
    name: "C++",
    extensions: [".cpp", ".cc", ".cxx", ".c++"],
    tools: ["g++", "c++", "clang++"],
    debianPackage: "g++",
    sourceName: () => "main.cpp",
    build: (source) => ["-O2", "-std=gnu++2a", "-DONLINE_JUDGE", "-pthread", "-o", "main", source],
    keeps: EXECUTABLE,
    emptyProgram: "#include <cstdio>\nint main() {}\n",
  },
  python: {
    id: "python",
    name: "Python",
    extensions: [".py"],
    tools: ["python3"],
    debianPackage: "python3",
    sourceName: () => "main.py",
    build: (source) => ["-I", "-c", `compile(open("${source}", "rb").read(), "${source}", "exec")`],
    keeps: /^main\.py$/,
    interpret: (tool, folder, entry) => [tool, "-I", "-B", join(folder, entry)],
    emptyProgram: "import sys\nsys.stdin.read()\nprint(0)\n",
  },
  java: {
    id: "java",
    name: "Java",
    extensions: [".java"],
    tools: ["javac"],
    debianPackage: "default-jdk-headless",
    sourceName: (source) => `${publicClassOf(source) ?? "Main"}.java`,
    build: (source) => [
      ...[...JVM_FLAGS, "-XX:TieredStopAtLevel=1", "-Xmx512m"].map((flag) => `-J${flag}`),
      ...["-encoding", "UTF-8", "-proc:none", "-d", ".", source],
    ],
    keeps: /\.class$/,
    entry: mainClassOf,
    interpret: (tool, folder, entry, memoryMiB) => [
      tool.replace(/javac(?=(\.exe)?$)/, "java"),
      ...JVM_FLAGS,
      // A small young generation leaves the heap to large arrays, and garbage few pages to touch.
      `-Xmx${Math.max(8, Math.ceil(memoryMiB))}m`,
      `-Xmn${Math.max(1, Math.floor(memoryMiB / 10))}m`,
      `-Xss${Math.min(1024, Math.ceil(memoryMiB))}m`,
      ...["-cp", folder, entry],
    ],
    emptyProgram: `public class Main {
      public static void main(String[] args) throws Exception { System.out.println(System.in.read()); }
    }\n`,
  },
  javascript: {
    id: "javascript",
    name: "JavaScript",
    extensions: [".js", ".mjs", ".cjs"],
    tools: ["node"],
    debianPackage: "nodejs",
    sourceName: () => "main.js",
    build: (source) => ["--check", source],
    keeps: /^(main\.js|package\.json)$/,
    entry: () => "main.js",
    interpret: (tool, folder, entry, memoryMiB) => [
      tool,
      `--stack-size=${Math.floor(memoryMiB * 1000)}`,
      `--max-old-space-size=${Math.ceil(memoryMiB) + 8}`,
      "--max-semi-space-size=1",
      join(folder, entry),
    ],
    emptyProgram: 'console.log(require("node:fs").readFileSync(0).length);\n',
  },
  pascal: {
    id: "pascal",
    name: "Pascal",
    extensions: [".pas", ".pp"],
    tools: ["fpc"],
    debianPackage: "fp-compiler",
    sourceName: () => "main.pas",
    build: (source) => ["-O2", "-Sgic", "-XS", "-l-", "-v0e", "-dONLINE_JUDGE", source],
    keeps: EXECUTABLE,
    emptyProgram: "begin end.\n",
  },
  rust: {
    id: "rust",
    name: "Rust",
    extensions: [".rs"],
    tools: ["rustc"],
    debianPackage: "rustc",
    sourceName: () => "main.rs",
    build: (source) => [
      "-O",
      "--edition=2021",
      "-Awarnings",
      "-Ccodegen-units=1",
      "-Cstrip=debuginfo",
      source,
    ],
    keeps: EXECUTABLE,
    emptyProgram: "fn main() {}\n",
  },
};
