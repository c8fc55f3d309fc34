// Joins the source into few files: Node pays for each one that it loads, on every command.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

// These load on everyday commands, and as their own hundreds of files cost more than Node's start-up. Preact and those after it have no CommonJS form.
const BUNDLED = [
  "yargs",
  "execa",
  "which",
  "chalk",
  "seedrandom",
  "p-limit",
  "zod",
  "yaml",
  "picomatch",
  "preact",
  "preact-render-to-string",
  "cli-truncate",
  "string-width",
  "wrap-ansi",
];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const common = {
  bundle: true,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  platform: "node",
  target: "node20",
  metafile: true,
};

const [library, cli] = await Promise.all([
  build({
    ...common,
    entryPoints: { index: "src/index.ts", thread: "src/thread.ts" },
    outdir: "dist",
    splitting: true,
    // Some of them are CommonJS.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
    format: "esm",
  }),
  build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    // A script that V8 can cache cannot import, and Node can require every package that we load late.
    supported: { "dynamic-import": false },
    define: { "import.meta": "importMeta" },
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
  }),
]);

const script = `(function (require, importMeta) {${cli.outputFiles[0].text}})`;
writeFileSync("dist/cli.js", script);
await build({
  ...common,
  entryPoints: ["src/cli/start/code-cache.ts"],
  outfile: "dist/command.cjs",
  format: "cjs",
  define: { SCRIPT_HASH: JSON.stringify(createHash("sha256").update(script).digest("hex").slice(0, 16)) },
});

await build({
  ...common,
  entryPoints: { fario: "src/cli/start/launch.ts" },
  outdir: "dist",
  format: "esm",
  splitting: true,
  chunkNames: "launch/[name]",
});

for (const name of readdirSync("dist")) {
  const isCurrent = `dist/${name}` in library.metafile.outputs || name === "cli.js" || name === "fario.js";
  if (name.endsWith(".js") && !isCurrent) rmSync(`dist/${name}`);
}

const packages = new Set(
  Object.keys(cli.metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const notices = [...packages].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder);
  const file = files.find((each) => /^licen[cs]e/i.test(each)) ?? files.find((each) => /^readme/i.test(each));
  return `==== ${name} ${version} (${license})\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
});
writeFileSync("dist/BUNDLED-LICENSES.txt", notices.join("\n"));
