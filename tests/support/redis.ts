import { once } from "node:events";
import { createServer } from "node:net";
import { execa } from "execa";
import { onTestFinished } from "vitest";
import { fario, until } from "./cli.js";
import { folderWith, privateCache } from "./files.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function startedWhen(child, stream, pattern) {
  let said = "";
  child[stream].on("data", (piece) => {
    said += piece;
  });
  const kill = async () => {
    child.kill("SIGKILL");
    await child;
  };
  onTestFinished(kill);
  await until(() => pattern.test(said) || child.exitCode !== null);
  if (child.exitCode !== null) throw new Error(said);
  return { kill, signal: (name) => child.kill(name), said: () => said };
}

/** A real server on loopback that saves nothing, so a restart loses everything. */
export async function startRedis(port, more = []) {
  const args = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--dir", folderWith(), ...more];
  return startedWhen(execa("redis-server", args, { reject: false }), "stdout", /Ready to accept/);
}

/** With a cache of its own: a worker shares no disk with the organiser. */
export async function startWorker(url, env = {}) {
  const child = fario(["worker", "--jobs", "1"], {
    env: { FARIO_REDIS_URL: url, XDG_CACHE_HOME: privateCache(), ...env },
  });
  return startedWhen(child, "stderr", /is ready/);
}
