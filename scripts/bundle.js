// Joins the source into a few chunks: Node pays for each file it loads, on every command.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

// These load on everyday commands, and as their own hundreds of files cost more than Node's start-up.
const BUNDLED = ["yargs", "execa", "which", "chalk", "seedrandom", "p-limit", "zod"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const { metafile } = await build({
  entryPoints: { fario: "src/cli/main.ts", index: "src/index.ts", thread: "src/thread.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // Some of them are CommonJS.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  format: "esm",
  platform: "node",
  target: "node20",
  metafile: true,
});

for (const name of readdirSync("dist")) {
  if (name.endsWith(".js") && !(`dist/${name}` in metafile.outputs)) rmSync(`dist/${name}`);
}

const packages = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const notices = [...packages].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder);
  const file = files.find((each) => /^licen[cs]e/i.test(each)) ?? files.find((each) => /^readme/i.test(each));
  return `==== ${name} ${version} (${license})\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
});
writeFileSync("dist/BUNDLED-LICENSES.txt", notices.join("\n"));
