// Bundles the console for the browser into dist/console, with the licences of the libraries that are now part of it.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const SOURCE = "src/ops/console";
const TARGET = "dist/console";

rmSync(TARGET, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: [
    { in: `${SOURCE}/main.tsx`, out: "console" },
    { in: `${SOURCE}/styles/console.css`, out: "console" },
    `${SOURCE}/index.html`,
    `${SOURCE}/icon.svg`,
  ],
  loader: { ".html": "copy", ".svg": "copy" },
  outdir: TARGET,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2023",
  banner: { js: "/*! Includes other people's work: see licences.txt. */" },
  metafile: true,
  logLevel: "warning",
});

const libraries = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? []),
);
const notices = [...libraries].sort().map((name) => {
  const { version } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8"));
  return `${name} ${version}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim()}\n`;
});
writeFileSync(`${TARGET}/licences.txt`, notices.join("\n\n"));
