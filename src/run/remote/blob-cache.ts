import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Redis } from "ioredis";
import { sha256 } from "../../system/hash.js";
import { cacheFolder } from "../../system/paths.js";
import { writeAtomically } from "../../system/write.js";
import { blobsKey } from "./protocol.js";

/** A worker's programs and inputs, by content hash: each is fetched once and kept on its own disk. */
export class BlobCache {
  private readonly present = new Set<string>();

  constructor(private readonly redis: Redis) {}

  read(hash: string): Promise<Buffer> {
    return readFile(this.pathOf(hash));
  }

  /** False when Redis does not have it, as just after a restart. */
  async fetch(contest: string, hash: string): Promise<boolean> {
    if (this.present.has(hash)) return true;
    const kept = await this.read(hash).catch(() => undefined);
    if (!kept || sha256(kept) !== hash) {
      const content = await this.redis.hgetBuffer(blobsKey(contest), hash);
      if (!content) return false;
      if (sha256(content) !== hash)
        throw new Error("Redis holds a program or input that does not match its hash");
      await writeAtomically(this.pathOf(hash), content);
    }
    this.present.add(hash);
    return true;
  }

  private pathOf(hash: string): string {
    return join(cacheFolder(), `blob-${hash}`);
  }
}
