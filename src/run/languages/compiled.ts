import { join } from "node:path";
import { type Language, residentRoomMiB } from "./language.js";
import { C_COMPILERS } from "./own-c.js";
import { askForPath, installedIn } from "./tools.js";

export const EXECUTABLE = /^main(\.exe)?$/;
const MAIN = process.platform === "win32" ? "main.exe" : "main";
const A_PATH = /^(\/.*|\w:\\.*)$/m;

export const GCC_FLAGS = ["-DONLINE_JUDGE", "-pthread"];

const withGcc = (sources: readonly string[], flags: readonly string[]): string[] => [
  ...[...GCC_FLAGS, "-o", "main", ...sources],
  ...flags,
  "-lm",
];

export const C: Language = {
  id: "c",
  name: "C",
  extensions: [".c"],
  tools: C_COMPILERS,
  debianPackage: "gcc",
  flags: ["-O2", "-std=gnu17"],
  takesAnyBytes: true,
  sourceName: () => "main.c",
  build: withGcc,
  keeps: EXECUTABLE,
  emptyProgram: "int main(void) { return 0; }\n",
};

export const CPP: Language = {
  id: "cpp",
  name: "C++",
  extensions: [".cpp", ".cc", ".cxx", ".c++"],
  tools: ["g++", "c++", "clang++"],
  debianPackage: "g++",
  flags: ["-O2", "-std=gnu++2a"],
  takesAnyBytes: true,
  sourceName: () => "main.cpp",
  build: withGcc,
  keeps: EXECUTABLE,
  emptyProgram: "#include <cstdio>\nint main() {}\n",
};

export const PASCAL: Language = {
  id: "pascal",
  name: "Pascal",
  extensions: [".pas", ".pp"],
  tools: ["fpc"],
  debianPackage: "fp-compiler",
  flags: ["-O2", "-Sgic", "-XS"],
  takesAnyBytes: true,
  sourceName: () => "main.pas",
  build: ([source], flags) => [...flags, "-l-", "-v0e", "-dONLINE_JUDGE", "-FE.", `-o${MAIN}`, source],
  keeps: EXECUTABLE,
  emptyProgram: "begin end.\n",
};

export const RUST: Language = {
  id: "rust",
  name: "Rust",
  extensions: [".rs"],
  tools: ["rustc"],
  debianPackage: "rustc",
  locate: async (found) =>
    installedIn(await askForPath(found, ["--print", "sysroot"], A_PATH), "rustc", found),
  flags: ["-O", "--edition=2021"],
  sourceName: () => "main.rs",
  build: ([source], flags) => [
    "-o",
    MAIN,
    "-Awarnings",
    "-Ccodegen-units=1",
    "-Cstrip=debuginfo",
    ...flags,
    source,
  ],
  keeps: EXECUTABLE,
  emptyProgram: "fn main() {}\n",
};

export const GO: Language = {
  id: "go",
  name: "Go",
  extensions: [".go"],
  tools: ["go"],
  debianPackage: "golang-go",
  locate: async (found) => installedIn(await askForPath(found, ["env", "GOROOT"], A_PATH), "go", found),
  flags: [],
  buildEnvironment: { CGO_ENABLED: "0", GO111MODULE: "off", GOTOOLCHAIN: "local", GOMAXPROCS: "2" },
  // Where the standard library is not installed compiled, each build compiles the part that it uses.
  heavy: true,
  sourceName: () => "main.go",
  build: (sources, flags) => ["build", "-buildmode=exe", "-o", MAIN, ...flags, ...sources],
  keeps: EXECUTABLE,
  runtime: {
    command: ({ folder, entry }) => [join(folder, entry)],
    environment: ({ memoryMiB }) => ({
      GOMAXPROCS: "1",
      GOMEMLIMIT: `${Math.ceil(1.1 * memoryMiB) + 6}MiB`,
      GOTRACEBACK: "none",
    }),
    roomMiB: residentRoomMiB,
  },
  emptyProgram: "package main\n\nfunc main() {}\n",
};
