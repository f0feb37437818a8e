import { existsSync, readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { openFileJournalReader } from "../../../src/journal/file/reader.ts";
import { openFileSnapshotStore } from "../../../src/journal/file/snapshot-store.ts";
import { verifyFileJournal } from "../../../src/journal/file/verify.ts";
import { RecordsRemovedError } from "../../../src/journal/journal.ts";
import { recover } from "../../../src/journal/recovery.ts";
import { takeSnapshot } from "../../../src/journal/take-snapshot.ts";
import {
  filesOf,
  flipBit,
  newFolder,
  numbered,
  openJournal,
  recordsOf,
  restart,
  store,
  unsyncedFiles,
} from "../folders.js";
import { Ledger } from "../ledger.js";

const DAY_MS = 86_400_000;
const aYearOn = () => Date.now() + 365 * DAY_MS;

async function snapshot(folder, options) {
  return takeSnapshot(
    await openFileSnapshotStore(folder, { files: unsyncedFiles, warn() {}, ...options }),
    new Ledger(),
  );
}

/** Ten records, then a snapshot, so many times. */
async function folderAfter(rounds, options) {
  const folder = newFolder();
  for (let round = 0; round < rounds; round++) {
    await store(folder, numbered(10, 10 * round), { segmentBytes: 100 });
    await snapshot(folder, options);
  }
  return folder;
}

test("recovery takes the latest snapshot, then only the records after it", async () => {
  const folder = await folderAfter(2);
  const [position] = await store(folder, numbered(3, 20));
  const ledger = new Ledger();
  expect(await recover(await openFileJournalReader(folder), ledger)).toMatchObject({
    records: 3,
    snapshot: { next: position },
  });
  expect(ledger.lines).toEqual(numbered(23));
});

test("two snapshots are kept, and none is taken when nothing has happened", async () => {
  const folder = await folderAfter(4);
  const kept = filesOf(folder, ".snapshot");
  expect(await snapshot(folder)).toMatchObject({ records: 0 });
  expect(filesOf(folder, ".snapshot")).toEqual(kept);
  expect(kept.map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o600]);
});

test("a large state is stored in chunks", async () => {
  const folder = newFolder();
  const lines = numbered(100).map((line) => line.padEnd(10_000));
  await store(folder, lines);
  await snapshot(folder);
  const sizes = [];
  for await (const batch of (await (await openFileJournalReader(folder)).latestSnapshot()).batches)
    sizes.push(batch.length);
  expect(Math.max(...sizes)).toBeLessThan(150_000);
  expect(await restart(folder)).toEqual(lines);
});

test("a damaged snapshot falls back to the older one, then to the whole journal, with warnings", async () => {
  const folder = await folderAfter(2);
  for (const [index, path] of filesOf(folder, ".snapshot").reverse().entries()) {
    flipBit(path, 30);
    const warn = vi.fn();
    expect(await restart(folder, { warn })).toEqual(numbered(20));
    expect(warn).toHaveBeenCalledTimes(index + 1);
    expect(warn).toHaveBeenLastCalledWith(expect.stringContaining(path));
    expect((await verifyFileJournal(folder)).problems).toHaveLength(index + 1);
  }
});

test("a snapshot cut at any byte is passed over", async () => {
  const folder = await folderAfter(1);
  const [path] = filesOf(folder, ".snapshot");
  const reader = await openFileJournalReader(folder, { warn() {} });
  for (let size = statSync(path).size - 1; size >= 0; size--) {
    truncateSync(path, size);
    expect(await reader.latestSnapshot()).toBeUndefined();
  }
});

test("a damaged snapshot never displaces a sound one", async () => {
  const folder = await folderAfter(2);
  const [sound, damaged] = filesOf(folder, ".snapshot");
  flipBit(damaged, 30);
  await store(folder, ["more"]);
  await snapshot(folder);
  expect([existsSync(sound), existsSync(damaged)]).toEqual([true, false]);
});

test("a snapshot that cannot be written leaves the earlier ones and nothing else", async () => {
  const folder = await folderAfter(2);
  await store(folder, ["more"]);
  const before = filesOf(folder, "");
  await expect(snapshot(folder, { files: { ...unsyncedFiles, write: () => 0 } })).rejects.toThrow("the disk took 0");
  expect(filesOf(folder, "")).toEqual(before);
});

test("a journal that ends before its snapshot refuses the start, and is left as it is", async () => {
  const folder = await folderAfter(1);
  const file = filesOf(folder, ".journal").at(-1);
  const cut = readFileSync(file).subarray(0, -1);
  writeFileSync(file, cut);
  await expect(restart(folder)).rejects.toThrow("records are missing");
  expect(readFileSync(file)).toEqual(cut);
});

test.each([
  ["by default", 3, { now: aYearOn }],
  ["within the retention period", 3, { retentionDays: 400, now: aYearOn }],
  ["while there is only one snapshot", 1, { retentionDays: 1, now: aYearOn }],
])("every record is kept %s", async (_, rounds, options) => {
  const folder = await folderAfter(rounds, options);
  expect(await recordsOf(await openFileJournalReader(folder))).toHaveLength(10 * rounds);
});

test("retention removes only the segments that are past their days", async () => {
  const folder = await folderAfter(2);
  await store(folder, ["more"]);
  const segments = filesOf(folder, ".journal");
  utimesSync(segments[0], new Date(), new Date(Date.now() - 31 * DAY_MS));
  utimesSync(segments[1], new Date(), new Date(Date.now() - 29 * DAY_MS));
  const journal = await openJournal(folder);
  await snapshot(folder, { retentionDays: 30 });
  expect(filesOf(folder, ".journal")).toEqual(segments.slice(1));
  for (const reader of [journal, await openFileJournalReader(folder)]) {
    await expect(recordsOf(reader, 0)).rejects.toThrow(RecordsRemovedError);
    expect(await recordsOf(reader)).toHaveLength(17);
  }
  expect((await verifyFileJournal(folder)).problems).toEqual([]);
});

test("retention spares a record that the state still needs, however old", async () => {
  const folder = await folderAfter(2);
  await store(folder, ["more"]);
  const segments = filesOf(folder, ".journal");
  const needy = Object.assign(new Ledger(), { oldestNeeded: () => Number(/(\d+)\.journal$/.exec(segments[1])[1]) });
  await takeSnapshot(
    await openFileSnapshotStore(folder, { files: unsyncedFiles, retentionDays: 1, now: aYearOn }),
    needy,
  );
  expect(filesOf(folder, ".journal")).toEqual(segments.slice(1));
});

test("retention spares what the older snapshot needs; with both damaged, the start is refused", async () => {
  const folder = await folderAfter(3, { retentionDays: 1, now: aYearOn });
  const [older, newer] = filesOf(folder, ".snapshot");
  flipBit(newer, 30);
  expect(await restart(folder)).toEqual(numbered(30));
  flipBit(older, 30);
  await expect(restart(folder)).rejects.toThrow("No sound snapshot is left");
});
