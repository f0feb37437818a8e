import { EntryKind } from "../../gateway/entry-kind.ts";
import { readSessionEntry, writeSessionEntry } from "../../gateway/sessions/session-entries.ts";
import { EntryReader, EntryWriter } from "../../journal/entries.ts";
import type { Position } from "../../journal/journal.ts";

/** Rewrites a snapshot's batch for another store. Its only positions say where each session's sent messages lie. */
export function relocate(batch: Buffer, move: (position: Position) => Position): Buffer {
  const out = new EntryWriter();
  const pieces: Buffer[] = [];
  for (const reader = new EntryReader(batch); reader.next();) {
    const entry = reader.kind === EntryKind.SessionState ? readSessionEntry(reader) : undefined;
    if (entry?.kind !== EntryKind.SessionState) {
      pieces.push(reader.whole());
      continue;
    }
    const series = entry.series.map(({ runs, ...marks }) => ({
      ...marks,
      runs: runs.map((run) => ({ ...run, position: move(run.position) })),
    }));
    writeSessionEntry(out, { ...entry, series });
    pieces.push(out.take());
  }
  return Buffer.concat(pieces);
}
