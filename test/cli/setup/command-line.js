import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";

const PROGRAM = fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));

/** Runs the built command. Resolves to `{ code, out, err }`. */
export async function fixgate(words, env = {}) {
  const child = spawn(process.execPath, [PROGRAM, ...words], {
    env: { ...process.env, FIXGATE_ADMIN_TOKEN: undefined, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [out, err, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { code, out, err };
}

/** The lines that a command's function prints, without the cost of a process. */
export async function printedBy(action) {
  const lines = { out: [], err: [] };
  const spies = [
    vi.spyOn(console, "log").mockImplementation((line) => lines.out.push(line)),
    vi.spyOn(console, "error").mockImplementation((line) => lines.err.push(line)),
  ];
  try {
    await action();
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  return { out: lines.out.join("\n"), err: lines.err };
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "fixgate-setup-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
