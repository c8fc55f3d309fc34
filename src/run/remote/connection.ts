import { Redis } from "ioredis";
import { FarioError, messageOf } from "../../errors.js";

const CONNECT_TIMEOUT_MS = 5000;
const RECONNECT_MS = 300;

/** Where a URL leads, without its user or password. */
export function addressOf(url: string): string {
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

/** Connects, or says at once why it cannot. Once connected, it reconnects for as long as it is open. */
export async function connect(url: string): Promise<Redis> {
  const address = addressOf(url);
  const redis = new Redis(url, {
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
        .then(() => redis.ping())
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
