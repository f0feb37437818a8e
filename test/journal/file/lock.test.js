import { fork } from "node:child_process";
import { once } from "node:events";
import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { JournalLockedError } from "../../../src/journal/file/errors.ts";
import { openFileJournalReader } from "../../../src/journal/file/reader.ts";
import { filesOf, linesOf, newFolder, numbered, openJournal, restart } from "../folders.js";

async function startHolder(folder, records = 0) {
  const child = fork(new URL("../children/hold-folder.js", import.meta.url), [folder, records], { execArgv: [] });
  const holder = { child, stored: 0, closed: once(child, "close") };
  holder.kill = () => (child.kill("SIGKILL"), holder.closed);
  onTestFinished(holder.kill);
  await once(
    child.on("message", (stored) => (holder.stored = stored)),
    "message",
  );
  return holder;
}

test("a live holder keeps the folder, frozen or not; a killed one does not, even if its pid is used again", async () => {
  const folder = newFolder();
  const { child, kill } = await startHolder(folder);
  await expect(openJournal(folder)).rejects.toThrow(`${folder} is in use by another process (pid ${child.pid})`);
  child.kill("SIGSTOP");
  await expect(openJournal(folder)).rejects.toThrow(JournalLockedError);
  await kill();
  const [lock] = filesOf(folder, ".lock");
  renameSync(lock, lock.replace(`/${child.pid}-`, "/1-"));
  expect(await restart(folder)).toEqual([]);
  expect(filesOf(folder, ".lock")).toEqual([]);
});

test("a busy writer can be read at any moment, and loses nothing that it stored when it is killed", async () => {
  const folder = newFolder();
  const holder = await startHolder(folder, 20_000);
  const reader = await openFileJournalReader(folder);
  while (holder.stored < 700 && holder.child.connected) {
    const { stored } = holder;
    const lines = await linesOf(reader);
    expect(lines).toEqual(numbered(Math.max(stored, lines.length)));
  }
  await holder.kill();
  const lines = await restart(folder);
  expect(lines).toEqual(numbered(Math.max(700, holder.stored, lines.length)));
});

test("of several that start together, no two get the folder", async () => {
  const folder = newFolder();
  const outcomes = await Promise.allSettled([1, 2, 3, 4].map(() => openJournal(folder)));
  const refusals = outcomes.filter(({ reason }) => reason instanceof JournalLockedError);
  expect(refusals.length).toBeGreaterThanOrEqual(3);
});

test("a folder whose path is too long for a socket is locked all the same", async () => {
  const folder = join(newFolder(), "long".repeat(40));
  const first = await openJournal(folder);
  await expect(openJournal(folder)).rejects.toThrow(JournalLockedError);
  await first.close();
  expect(await restart(folder)).toEqual([]);
});
