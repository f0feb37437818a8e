import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { EntryWriter } from "../../src/journal/entries.ts";
import { openFileJournal } from "../../src/journal/file/file-journal.ts";
import { systemFiles } from "../../src/journal/file/file-operations.ts";
import { recover } from "../../src/journal/recovery.ts";
import { Ledger } from "./ledger.js";

/** For tests that open a journal hundreds of times, and cut no power. */
export const unsyncedFiles = { ...systemFiles, sync: async () => {}, syncFolder: async () => {} };

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "journal-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function openJournal(folder, options) {
  const journal = await openFileJournal(folder, { durability: "write", files: unsyncedFiles, warn() {}, ...options });
  onTestFinished(() => journal.close());
  return journal;
}

const writer = new EntryWriter();

export function batchOf(line) {
  writer.begin(1).string(line).end();
  return writer.take();
}

export const numbered = (count, from = 0) => Array.from({ length: count }, (_, index) => `order ${from + index}`);

/** Appends one record a line, closes the journal, and gives the records' positions. */
export async function store(folder, lines, options) {
  const journal = await openJournal(folder, options);
  const positions = [];
  for (const line of lines) positions.push(await journal.append(batchOf(line)));
  await journal.close();
  return positions;
}

export async function linesOf(reader) {
  const ledger = new Ledger();
  await recover(reader, ledger);
  return ledger.lines;
}

/** What a gateway that starts on the folder would know. */
export async function restart(folder, options) {
  const journal = await openJournal(folder, options);
  return linesOf(journal).finally(() => journal.close());
}

export async function recordsOf(reader, from) {
  const records = [];
  for await (const run of reader.read(from)) records.push(...run);
  return records;
}

export function filesOf(folder, suffix) {
  const names = readdirSync(folder).filter((name) => name.endsWith(suffix));
  return names.sort().map((name) => join(folder, name));
}

export function flipBit(path, offset) {
  const bytes = readFileSync(path);
  bytes[offset] ^= 0x10;
  writeFileSync(path, bytes);
}
