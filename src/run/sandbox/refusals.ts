import { existsSync, readFileSync } from "node:fs";

const LEAST_BUBBLEWRAP = "0.5.0";
export const INSTALL_BUBBLEWRAP = "install it with: apt install bubblewrap";

function sysctl(name: string): string | undefined {
  try {
    return readFileSync(`/proc/sys/${name.replace(".", "/")}`, "utf8").trim();
  } catch {
    return undefined;
  }
}

const APPARMOR_RULE = "kernel.apparmor_restrict_unprivileged_userns";
const CONTAINER_CURE =
  "start it with --security-opt seccomp=unconfined --security-opt apparmor=unconfined --security-opt systempaths=unconfined";

const inContainer = (): boolean => ["/.dockerenv", "/run/.containerenv"].some((path) => existsSync(path));

/** The cause and the cure of what bubblewrap said when it would not start. */
export function explainRefusal(said: string): string {
  if (/Unknown option/.test(said)) return `it is too old; install bubblewrap ${LEAST_BUBBLEWRAP} or later`;
  // The rule lets a namespace be made, and then denies everything in it.
  const deniedInside = /uid map: Permission denied|Failed RTM_NEWADDR/.test(said);
  if (deniedInside && (sysctl(APPARMOR_RULE) === "1" || !inContainer())) {
    return (
      "AppArmor restricts user namespaces, as it does on Ubuntu 24.04; allow them with: " +
      `sudo sysctl -w ${APPARMOR_RULE}=0 (docs/sandbox.md has a profile for bubblewrap alone)`
    );
  }
  const off = ["user.max_user_namespaces", "kernel.unprivileged_userns_clone"].find(
    (name) => sysctl(name) === "0",
  );
  if (off) {
    return `user namespaces are turned off; allow them with: sudo sysctl -w ${off}=${off.startsWith("user") ? 10000 : 1}`;
  }
  if (deniedInside || /new namespace|mount proc|pivot_root|make \/ slave/i.test(said)) {
    return `namespaces or mounts are forbidden here, as they are by a container's defaults; ${CONTAINER_CURE}`;
  }
  return `allow user namespaces, or ${INSTALL_BUBBLEWRAP}`;
}
