import { existsSync } from "node:fs";
import { join } from "node:path";
import { noteUse, trimCache } from "../../system/cache-limit.js";
import { Data } from "../../system/data.js";
import { cacheFolder } from "../../system/paths.js";
import { writeAtomically } from "../../system/write.js";
import type { Blobs } from "./blobs.js";
import type { Blob } from "./protocol.js";

/** A worker's programs and inputs, by content hash: each is fetched once and kept on its own disk. */
export class BlobCache {
  private readonly checked = new Set<string>();
  private readonly fetching = new Map<string, Promise<Data | undefined>>();

  constructor(private readonly blobs: Blobs) {}

  /** Undefined when Redis does not have it, as just after a restart. */
  get(contest: string, blob: Blob): Promise<Data | undefined> {
    const { hash } = blob;
    const data =
      this.fetching.get(hash) ?? this.fetch(contest, blob).finally(() => this.fetching.delete(hash));
    this.fetching.set(hash, data);
    return data;
  }

  private async fetch(contest: string, blob: Blob): Promise<Data | undefined> {
    const { hash } = blob;
    const path = join(cacheFolder(), `blob-${hash}`);
    if (!existsSync(path) || !(this.checked.has(hash) || Data.at(path).hash === hash)) {
      const data = await this.blobs.get(contest, hash, blob);
      if (!data) return undefined;
      writeAtomically(path, data);
      data.discard();
      trimCache();
    }
    noteUse(path);
    this.checked.add(hash);
    return Data.at(path);
  }
}
