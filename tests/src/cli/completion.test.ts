import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { CLI, fario, until } from "../../support/cli.js";
import { folderWith } from "../../support/files.js";
import { needing } from "../../support/needs.js";

for (const [shell, flag] of [
  ["bash", "--norc"],
  ["zsh", "-f"],
]) {
  needing("tmux", shell)(
    `Tab completes commands, problems, files, flags and choices in ${shell}`,
    async () => {
      const cwd = folderWith({ "solution.cpp": "" });
      const tmux = (...args) => execa("tmux", ["-S", join(cwd, ".socket"), ...args], { env: { HOME: cwd } });
      const shows = (text) => until(async () => (await tmux("capture-pane", "-p")).stdout.includes(text));
      await tmux("new-session", "-d", "-x", "200", "-c", cwd, shell, flag);
      try {
        const setUp = `fario() { ${process.execPath} ${CLI} "$@"; }; source <(fario completion)`;
        await tmux("send-keys", `${setUp}; echo $((6 * 7))th`, "Enter");
        await shows("42th");
        await tmux(
          "send-keys",
          ...["fario gra", "monk", "sol", "--sandb", "bub"].flatMap((start) => [start, "Tab"]),
        );
        await shows("fario grade monkey solution.cpp --sandbox bubblewrap");
      } finally {
        await tmux("kill-server");
      }
      expect((await fario(["completion", "fish"])).stderr).toContain("bash and zsh, and not for fish");
    },
  );
}
