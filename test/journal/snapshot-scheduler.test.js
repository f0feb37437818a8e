import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { constants, getPriority } from "node:os";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { recover } from "../../src/journal/recovery.ts";
import { SnapshotScheduler } from "../../src/journal/snapshot-scheduler.ts";
import { batchOf, newFolder, openJournal, store } from "./folders.js";
import { Ledger } from "./ledger.js";

const scriptOf = (name) => fileURLToPath(new URL(`children/${name}.js`, import.meta.url));
const until = (condition) => vi.waitUntil(condition, { timeout: 50_000, interval: 5 });

function schedule(name, argument, options) {
  const log = { info: vi.fn(), warn: vi.fn() };
  const scheduler = new SnapshotScheduler(
    { script: scriptOf(name), args: [argument], everyBytes: 100, ...options },
    log,
  );
  onTestFinished(() => scheduler.stop());
  return { scheduler, log };
}

/** Gives a port for a lingering child, and then that child's pid, its parent's, and a promise of its end. */
async function watchChild() {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const started = once(server, "connection").then(async ([socket]) => {
    const [pid, parent] = JSON.parse((await once(socket, "data"))[0]);
    return { pid, parent, ended: once(socket, "close") };
  });
  return { port: String(server.address().port), started };
}

test("one child takes a snapshot once enough bytes are written, while the journal stays open", async () => {
  const folder = newFolder();
  const journal = await openJournal(folder);
  journal.append(batchOf("one"));
  const { scheduler, log } = schedule("take-snapshot", folder);
  scheduler.add(99);
  expect(scheduler.running).toBe(false);
  scheduler.add(1);
  scheduler.add(7);
  await until(() => !scheduler.running);
  expect(scheduler).toMatchObject({ taken: 1, failed: 0, bytesSinceSnapshot: 7 });
  expect(log.warn).not.toHaveBeenCalled();
  const ledger = new Ledger();
  expect([(await recover(journal, ledger)).records, ledger.lines]).toEqual([0, ["one"]]);
});

test("a failure is logged with its cause and tried again later", async () => {
  const folder = newFolder();
  const { scheduler, log } = schedule("take-snapshot", folder, { retryMs: 20 });
  scheduler.add(100);
  await until(() => scheduler.failed > 0);
  expect(log.warn.mock.calls[0][0].cause).toContain("There is no journal in");
  await store(folder, ["one"]);
  await until(() => scheduler.taken > 0);
  expect(scheduler.bytesSinceSnapshot).toBe(0);
});

test("the child has low priority, and stopping ends it without counting a failure", async () => {
  const { port, started } = await watchChild();
  const { scheduler } = schedule("linger", port);
  scheduler.add(100);
  const { pid, ended } = await started;
  expect(getPriority(pid)).toBe(constants.priority.PRIORITY_LOW);
  await Promise.all([scheduler.stop(), ended]);
  expect(scheduler).toMatchObject({ running: false, taken: 0, failed: 0 });
});

test("a launcher that is killed takes its child with it, and is replaced", async () => {
  const { port, started } = await watchChild();
  const { scheduler } = schedule("linger", port, { retryMs: 1 });
  scheduler.add(100);
  const { parent, ended } = await started;
  expect(parent).not.toBe(process.pid);
  const first = scheduler.launcher;
  process.kill(parent, "SIGKILL");
  await ended;
  await until(() => scheduler.failed === 1 && scheduler.running);
  expect([first.isAlive, scheduler.launcher.isAlive]).toEqual([false, true]);
});

test("the child dies with a parent that is killed", async () => {
  const { port, started } = await watchChild();
  const parent = spawn(process.execPath, [scriptOf("schedule"), port]);
  onTestFinished(() => parent.kill("SIGKILL"));
  const { ended } = await started;
  parent.kill("SIGKILL");
  await expect(ended).resolves.toEqual([false]);
});
