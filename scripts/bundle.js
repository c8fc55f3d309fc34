// Joins the source into a few chunks: Node pays for each file it loads, on every command.
import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: { fario: "src/cli/main.ts", index: "src/index.ts", thread: "src/problems/thread.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20",
  metafile: true,
});

for (const name of readdirSync("dist")) {
  if (name.endsWith(".js") && !(`dist/${name}` in metafile.outputs)) rmSync(`dist/${name}`);
}
