// Joins the source into few files: Node pays for each one that it loads, on every command.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { build } from "esbuild";

// These load on everyday commands, and as their own hundreds of files cost more than Node's start-up. Preact has no CommonJS form.
const BUNDLED = [
  "yargs",
  "execa",
  "which",
  "chalk",
  "seedrandom",
  "p-limit",
  "zod",
  "preact",
  "preact-render-to-string",
];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const common = {
  bundle: true,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  platform: "node",
  target: "node20",
  metafile: true,
};

// yargs loads three copies of string-width, whose Unicode tables take longer to build than Node does to start. ASCII needs none.
const lateStringWidth = {
  name: "late-string-width",
  setup(bundler) {
    bundler.onResolve({ filter: /^string-width$/, namespace: "file" }, ({ resolveDir }) => ({
      path: relative(".", resolveDir),
      namespace: "late",
    }));
    bundler.onLoad({ filter: /./, namespace: "late" }, ({ path }) => ({
      contents: `export default (text, options) =>
        /^[ -~]*$/.test(text) ? text.length : require("string-width").default(text, options);`,
      resolveDir: path,
    }));
  },
};

const [library, cli] = await Promise.all([
  build({
    ...common,
    entryPoints: { fario: "src/cli/launch.ts", index: "src/index.ts", thread: "src/thread.ts" },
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
    plugins: [lateStringWidth],
    define: { "import.meta": "importMeta" },
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
  }),
]);

// A script that V8 can cache cannot import, so src/cli/code-cache.ts does that for it. Node's own modules are imported only in quoted code.
const body = cli.outputFiles[0].text.replace(/(?<![\w.$"'`])import\((?!\s*"node:)/g, "importModule(");
const script = `(function (require, importMeta, importModule) {${body}})`;
writeFileSync("dist/cli.js", script);
await build({
  ...common,
  entryPoints: ["src/cli/code-cache.ts"],
  outfile: "dist/command.cjs",
  format: "cjs",
  define: { SCRIPT_HASH: JSON.stringify(createHash("sha256").update(script).digest("hex").slice(0, 16)) },
});

for (const name of readdirSync("dist")) {
  const isCurrent = `dist/${name}` in library.metafile.outputs || name === "cli.js";
  if (name.endsWith(".js") && !isCurrent) rmSync(`dist/${name}`);
}

const packages = new Set(
  Object.keys(cli.metafile.inputs).flatMap(
    (path) => /^(?!late:).*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  ),
);
const notices = [...packages].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder);
  const file = files.find((each) => /^licen[cs]e/i.test(each)) ?? files.find((each) => /^readme/i.test(each));
  return `==== ${name} ${version} (${license})\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
});
writeFileSync("dist/BUNDLED-LICENSES.txt", notices.join("\n"));
