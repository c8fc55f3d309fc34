import { isIP } from "node:net";
import { Redis } from "ioredis";
import { FarioError, messageOf } from "../../system/errors.js";

const CONNECT_TIMEOUT_MS = 5000;
const RECONNECT_MS = 300;
/** What BullMQ needs. */
const LEAST_MAJOR_VERSION = 5;

/** Where a URL leads, without its user or password. */
export function describeAddress(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped / or # in a password would otherwise pass part of it off as the host.
  const wellFormed =
    parsed?.hostname && /^(\/\d*)?$/.test(parsed.pathname) && !parsed.hash && !parsed.search.includes("@");
  if (!wellFormed || !["redis:", "rediss:"].includes(parsed.protocol)) {
    throw new FarioError(
      "the Redis URL must be redis[s]://[user:password@]host[:port][/database], percent-encoded",
    );
  }
  return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
}

async function assertRecent(redis: Redis): Promise<void> {
  const version = /^redis_version:(\S+)/m.exec(await redis.info("server"))?.[1] ?? "";
  if (Number.parseInt(version, 10) < LEAST_MAJOR_VERSION)
    throw new Error(`it is version ${version}, and ${LEAST_MAJOR_VERSION}.0 or later is needed`);
}

/** Says what a refused command means for the user. */
export function explainRedis(error: unknown): FarioError {
  if (error instanceof FarioError) return error;
  const said = messageOf(error);
  const cure = said.startsWith("NOPERM") ? "; the user needs these rights: ~fario:* &fario:* +@all" : "";
  return new FarioError(`Redis: ${said}${cure}`);
}

/** Opens a connection for commands and one for channels, and closes both if `use` fails. */
export async function withConnections<Result>(
  url: string,
  use: (commands: Redis, channels: Redis) => Promise<Result>,
): Promise<Result> {
  const opened: Redis[] = [];
  let timer: NodeJS.Timeout | undefined;
  try {
    while (opened.length < 2) opened.push(await connect(url));
    return await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("it has stopped answering")), 2 * CONNECT_TIMEOUT_MS);
      use(opened[0], opened[1]).then(resolve, reject);
    });
  } catch (error) {
    for (const connection of opened) connection.disconnect();
    throw explainRedis(error);
  } finally {
    clearTimeout(timer);
  }
}

/** Connects, or says at once why it cannot. Once connected, it reconnects for as long as it is open. */
async function connect(url: string): Promise<Redis> {
  const address = describeAddress(url);
  // ioredis looks for "rediss://" at the very start and in lower case, which only the parsed form is sure to have.
  const { protocol, hostname, href } = new URL(url);
  const isNamed = !isIP(hostname.replace(/^\[|\]$/g, ""));
  const redis = new Redis(href, {
    // Hosted servers share an address, and are told apart by the name in the handshake.
    ...(protocol === "rediss:" && isNamed && { tls: { servername: hostname } }),
    lazyConnect: true,
    // BullMQ needs commands to wait out a restart.
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_TIMEOUT_MS,
    retryStrategy: () => RECONNECT_MS,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("it does not answer")), CONNECT_TIMEOUT_MS);
      // This stays on: later errors are outages, which show in `status`.
      redis.on("error", reject);
      redis
        .connect()
        .then(() => assertRecent(redis))
        .then(() => resolve(), reject);
    });
    return redis;
  } catch (error) {
    redis.disconnect();
    const cause = messageOf(error) || "the connection was refused";
    throw new FarioError(`cannot use Redis at ${address}: ${cause.replace(/, with args.*/s, "")}`);
  } finally {
    clearTimeout(timer);
  }
}
