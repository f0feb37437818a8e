// Runs the built command as a user would.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const PROGRAM = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** Gives the child, what it has printed so far, and `ended`, which resolves to `{ status, stdout, stderr }`. */
export function startFixgate(words, { input = "", env } = {}) {
  const child = spawn(process.execPath, [PROGRAM, ...words.map(String)], { env: { ...process.env, ...env } });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
  child.stdin.on("error", () => {}).end(input);
  return { child, printed, ended: once(child, "close").then(([status]) => ({ status, ...printed })) };
}

export const fixgate = (words, options) => startFixgate(words, options).ended;
