// Compiles the C++ programs of the system tests and the benchmark into build/.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const BUILD_FOLDER = fileURLToPath(new URL("../../build", import.meta.url));

/** Returns the program's path. It is rebuilt when it is older than its source or a header beside that. */
export function compile(name, sourceUrl, { withQuickFix = false } = {}) {
  const source = fileURLToPath(sourceUrl);
  const program = join(BUILD_FOLDER, name);
  const headers = readdirSync(dirname(source)).filter((file) => file.endsWith(".h"));
  const inputs = [source, ...headers.map((file) => join(dirname(source), file))];
  if (inputs.every((input) => modifiedMs(input) < modifiedMs(program))) return program;

  mkdirSync(BUILD_FOLDER, { recursive: true });
  const unfinished = `${program}.${process.pid}`;
  const flags = withQuickFix ? quickFixFlags() : ["-std=c++17"];
  const { error, status, stderr } = spawnSync("g++", ["-O2", "-Wall", source, "-o", unfinished, ...flags]);
  if (error) throw new Error("g++ is not installed. On Debian or Ubuntu: apt-get install g++");
  if (status !== 0) throw new Error(`${source} does not compile:\n${stderr}`);
  renameSync(unfinished, program);
  return program;
}

function modifiedMs(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function quickFixFlags() {
  const { status, stdout } = spawnSync("pkg-config", ["--cflags", "--libs", "quickfix"], { encoding: "utf8" });
  if (status !== 0) {
    throw new Error("QuickFIX is not installed. On Debian or Ubuntu: apt-get install libquickfix-dev g++ pkg-config");
  }
  // QuickFIX 1.15's headers have exception specifications, which C++17 removed.
  return ["-std=c++14", "-Wno-deprecated", "-Wno-deprecated-declarations", "-pthread", ...stdout.trim().split(/\s+/)];
}
