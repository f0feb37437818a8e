// Installs the locked dependencies if they are missing or out of date, then compiles and bundles the console.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function run(command, words, options) {
  const { status } = spawnSync(command, words, { stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  return Object.entries(readJson("package-lock.json").packages)
    .filter(([path, { optional }]) => path !== "" && !optional)
    .every(([path, { version }]) => {
      const manifest = `${path}/package.json`;
      return existsSync(manifest) && readJson(manifest).version === version;
    });
}

// --ignore-scripts keeps npm from calling this file again as `prepare`. A global install passes its own
// settings down through the environment, so they are turned off here.
if (!isInstalled()) {
  const flags = ["--include=dev", "--ignore-scripts", "--global=false", "--dry-run=false", "--prefer-offline"];
  const quiet = ["--no-audit", "--no-fund", "--loglevel=error"];
  run("npm", ["ci", ...flags, ...quiet], { shell: process.platform === "win32" });
}
run(process.execPath, ["node_modules/typescript/bin/tsc"]);
run(process.execPath, ["scripts/bundle-server.js"]);
run(process.execPath, ["scripts/bundle-console.js"]);
chmodSync(readJson("package.json").bin.fixgate, 0o755);
