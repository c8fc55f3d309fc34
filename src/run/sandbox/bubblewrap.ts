import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname } from "node:path";
import { cacheFolder, isWithin, PACKAGE_ROOT } from "../../system/paths.js";
import { MAX_OUTPUT_BYTES } from "../executor.js";
import { baseEnvironment, type Launch } from "./runner.js";

export interface Sandbox {
  bwrap: string;
  /** bubblewrap can limit the size of a tmpfs from version 0.7. */
  sizesScratch: boolean;
  /** Root without CAP_SYS_ADMIN, as in a container, gains it inside a user namespace. */
  as: "user" | "root" | "root in a namespace";
  /** There is a hard limit on the stack, which only a process outside may be able to lift. */
  liftsStack: boolean;
  /** Real paths that must stay out of sight even where they lie in the system or a runtime. */
  hidden: readonly string[];
}

export const SANDBOX_PATHS = {
  supervisor: "/fario/supervisor",
  program: "/fario/program",
  scratch: "/fario/scratch",
  data: "/fario/data-",
  fifo: "/fario/fifo-",
  own: "/fario/own-",
};
export const SCRATCH_BYTES = 16 << 20;
/** Whom a grader that runs as root becomes; the supervisor holds the same number. */
export const NOBODY = 65534;

/** Whom the sandbox runs programs as, where that is not this user. */
export const sandboxUser = (sandbox?: Sandbox): number | undefined =>
  sandbox && sandbox.as !== "user" ? NOBODY : undefined;

const SYSTEM = ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/libx32"];
/** The little of /etc that loaders, compilers and runtimes read. */
const CONFIGURATION = /^(ld\.so\.|ld-musl|alternatives$|java|fpc|python3|pypy|mono$|crypto-policies$)/;

export function hiddenPaths(paths: readonly string[]): string[] {
  return [...paths, homedir(), PACKAGE_ROOT, cacheFolder()]
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path));
}

function ancestorsOf(path: string): string[] {
  return dirname(path) === "/" ? [] : [...ancestorsOf(dirname(path)), dirname(path)];
}

function showSystem(): string[] {
  const configuration = readdirSync("/etc").filter((name) => CONFIGURATION.test(name));
  return [
    ...SYSTEM.filter((path) => existsSync(path)).flatMap((path) =>
      lstatSync(path).isSymbolicLink() ? ["--symlink", readlinkSync(path), path] : ["--ro-bind", path, path],
    ),
    ...configuration.flatMap((name) => ["--ro-bind-try", `/etc/${name}`, `/etc/${name}`]),
    ...["null", "zero", "random", "urandom"].flatMap((name) => [
      "--dev-bind",
      `/dev/${name}`,
      `/dev/${name}`,
    ]),
    ...["stdin", "stdout", "stderr"].flatMap((name, fd) => [
      "--symlink",
      `/proc/self/fd/${fd}`,
      `/dev/${name}`,
    ]),
    ...["--symlink", "/proc/self/fd", "/dev/fd", "--symlink", SANDBOX_PATHS.scratch, "/dev/shm"],
    ...["--proc", "/proc"],
  ];
}

/** Covers each hidden path that lies strictly inside something shown, unless it holds the runtime itself. */
function hideWithin(shown: readonly string[], hidden: readonly string[], tool?: string): string[] {
  const exposed = [...new Set(hidden)].filter(
    (path) => shown.some((root) => root !== path && isWithin(root, path)) && !(tool && isWithin(path, tool)),
  );
  return exposed
    .filter((path) => !exposed.some((other) => other !== path && isWithin(other, path)))
    .flatMap((path) =>
      statSync(path).isDirectory()
        ? ["--tmpfs", path, "--remount-ro", path]
        : ["--ro-bind", "/dev/null", path],
    );
}

/** The supervisor would try to drop a root that is only a namespace's name for an ordinary user. */
const unprivileged = (): string[] => [
  "--unshare-user",
  ...(process.getuid?.() === 0 ? ["--uid", String(NOBODY)] : []),
];

/** The bubblewrap command up to and including the supervisor, which becomes process 1 inside. */
export function sandboxCommand(
  sandbox: Sandbox,
  supervisor: string,
  launch: Launch,
  mounts: readonly [path: string, seen: string][],
): string[] {
  const { scratch, program } = SANDBOX_PATHS;
  const roots = [...new Set(launch.toolchain?.roots)].filter(
    (root) => !SYSTEM.some((path) => isWithin(path, root)),
  );
  const size = sandbox.sizesScratch
    ? ["--size", String(SCRATCH_BYTES + (launch.writesFiles ? MAX_OUTPUT_BYTES : 0))]
    : [];
  // Root needs no user namespace, and has to mount runtimes from its home before it becomes nobody.
  const user =
    sandbox.as === "user" ? unprivileged() : ["--cap-add", "CAP_SETUID", "--cap-add", "CAP_SETGID"];
  const lift = sandbox.as === "root in a namespace" ? "exec-in-namespace" : sandbox.liftsStack && "exec";
  return [
    ...(lift ? [supervisor, lift] : []),
    sandbox.bwrap,
    ...["--unshare-pid", "--unshare-net", "--unshare-ipc", "--unshare-uts", "--unshare-cgroup-try"],
    ...["--as-pid-1", "--new-session", "--hostname", "sandbox", "--cap-drop", "ALL", ...user],
    // Made first: the parents that bubblewrap makes for a mount are closed to the user nobody.
    ...[...new Set(["/etc", "/dev", "/fario", ...roots.flatMap(ancestorsOf)])].flatMap((path) => [
      "--dir",
      path,
    ]),
    ...showSystem(),
    ...(launch.workFolder
      ? ["--bind", launch.workFolder, scratch]
      : // `--size` comes first, so that a bubblewrap without it names it in its refusal.
        [...size, "--perms", "1777", "--tmpfs", scratch]),
    ...roots.flatMap((root) => ["--ro-bind", root, root]),
    ...(roots.some((root) => isWithin("/tmp", root)) ? [] : ["--symlink", scratch, "/tmp"]),
    ...hideWithin([...SYSTEM, ...roots], sandbox.hidden, launch.toolchain?.tool),
    ...(launch.folder ? ["--ro-bind", launch.folder, program] : []),
    ...[...mounts, ...(launch.mounts ?? [])].flatMap((mount) => ["--ro-bind", ...mount]),
    ...["--ro-bind", supervisor, SANDBOX_PATHS.supervisor, "--remount-ro", "/", "--chdir", scratch],
    ...Object.entries(baseEnvironment(launch, scratch, true)).flatMap((pair) => ["--setenv", ...pair]),
    SANDBOX_PATHS.supervisor,
  ];
}
