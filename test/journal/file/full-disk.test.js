import { statSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openFileJournalReader } from "../../../src/journal/file/reader.ts";
import { batchOf, filesOf, linesOf, newFolder, numbered, openJournal, restart, unsyncedFiles } from "../folders.js";

const noSpace = () => Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC" });

/** Takes `room` more bytes, as a real disk does: a short write first, then an error. */
function smallDisk() {
  const disk = { room: Infinity, broken: undefined };
  const unlessBroken =
    (name) =>
    (...words) => {
      if (disk.broken === name) throw noSpace();
      return unsyncedFiles[name](...words);
    };
  disk.files = {
    ...unsyncedFiles,
    ...Object.fromEntries(["open", "truncate", "sync", "syncFolder"].map((name) => [name, unlessBroken(name)])),
    write(descriptor, bytes, length, offset) {
      if (disk.room === 0) throw noSpace();
      const written = unsyncedFiles.write(descriptor, bytes, Math.min(length, disk.room), offset);
      disk.room -= written;
      return written;
    },
  };
  return disk;
}

describe.each(["write", "fsync"])("with durability %s", (durability) => {
  test("a full disk fails the append, leaves the file whole, and takes the same batch later", async () => {
    const [folder, disk] = [newFolder(), smallDisk()];
    const journal = await openJournal(folder, { durability, files: disk.files });
    await journal.append(batchOf("one"));
    const [file] = filesOf(folder, ".journal");
    const { size } = statSync(file);
    disk.room = 10;
    await expect(async () => journal.append(batchOf("two"))).rejects.toThrow(`Cannot write to ${file}: ENOSPC`);
    expect(statSync(file).size).toBe(size);
    disk.room = Infinity;
    expect(await journal.append(batchOf("two"))).toBe(size);
    expect(await linesOf(await openFileJournalReader(folder))).toEqual(["one", "two"]);
  });

  test("whichever calls fail, each batch that is tried until it succeeds is stored once", async () => {
    const fault = fc.record({
      room: fc.oneof(fc.nat(40), fc.constant(Infinity)),
      broken: fc.constantFrom(undefined, "open", "truncate", "sync", "syncFolder"),
    });
    const faults = fc.array(fc.array(fault, { maxLength: 3 }), { minLength: 12, maxLength: 12 });
    const storedOnce = fc.asyncProperty(faults, async (faultsByBatch) => {
      const [folder, disk] = [newFolder(), smallDisk()];
      const journal = await openJournal(folder, { durability, segmentBytes: 120, files: disk.files });
      const tryAppend = async (line) => journal.append(batchOf(line));
      for (const [index, line] of numbered(12).entries()) {
        for (const each of [...faultsByBatch[index], { room: Infinity, broken: undefined }]) {
          Object.assign(disk, each);
          if (
            await tryAppend(line).then(
              () => true,
              () => false,
            )
          )
            break;
        }
      }
      expect(await linesOf(journal)).toEqual(numbered(12));
      Object.assign(disk, { room: Infinity, broken: undefined });
      await journal.close();
      expect(await restart(folder)).toEqual(numbered(12));
    });
    await fc.assert(storedOnce, { seed: 4, numRuns: 20 });
  });
});

test("the writer never reads a record whose sync failed", async () => {
  const disk = smallDisk();
  const journal = await openJournal(newFolder(), { durability: "fsync", files: disk.files });
  disk.broken = "sync";
  await expect(journal.append(batchOf("one"))).rejects.toThrow("ENOSPC");
  expect(await linesOf(journal)).toEqual([]);
});
