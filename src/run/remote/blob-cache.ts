import { findBlob, storeBlob } from "../../system/cache-blobs.js";
import type { Data } from "../../system/data.js";
import type { Blobs } from "./blobs.js";
import type { Blob } from "./protocol.js";

/** A worker's programs and inputs, by content hash: each is fetched once and kept on its own disk. */
export class BlobCache {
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
    const kept = findBlob(blob.hash);
    if (kept) return kept;
    const data = await this.blobs.get(contest, blob.hash, blob);
    return data && storeBlob(data);
  }
}
