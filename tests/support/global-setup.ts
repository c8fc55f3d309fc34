import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// Everything that tests write, the compile cache included, goes under one folder.
export default function setup() {
  const root = mkdtempSync(join(tmpdir(), "fario-tests-"));
  process.env.FARIO_TEST_ROOT = root;
  process.env.XDG_CACHE_HOME = join(root, "cache");
  delete process.env.FARIO_REDIS_URL;
  // Node reads these certificates at every start, which can take longer than a small command does.
  delete process.env.NODE_EXTRA_CA_CERTS;
  return () => rmSync(root, { recursive: true, force: true });
}
