import { loadConfiguration } from "../../config/load.ts";
import { openFileJournal } from "../../journal/file/file-journal.ts";
import { requireJournal } from "../../journal/file/reader.ts";
import { copyIntoJetStream } from "../../journal/jetstream/copy.ts";
import { describeAddress, parseJournalAddress } from "../../journal/jetstream/settings.ts";
import { markMoved, refuseIfMoved } from "./moved-mark.ts";
import { relocate } from "./relocate.ts";

export interface MigrateOptions {
  readonly data: string;
  readonly journal: string;
  readonly config?: string;
}

export async function migrate({ data, journal, config }: MigrateOptions): Promise<void> {
  const settings = parseJournalAddress(journal, loadConfiguration({ folder: config }).gateway.journal.nats);
  const address = describeAddress(settings);
  const warn = console.error;
  await requireJournal(data);
  refuseIfMoved(data);
  // Opened as a gateway opens it, for the lock: nothing may be appended during the copy.
  const source = await openFileJournal(data, { durability: "write", warn });
  try {
    const { records, bytes, isWholeHistory } = await copyIntoJetStream(source, settings, { relocate, warn });
    markMoved(data, address);
    console.log(`Copied ${records} records (${bytes} bytes) from ${data}, read them back, and found them the same.`);
    if (!isWholeHistory) console.log("Retention had removed older records. The copied snapshot stands in for them.");
    console.log(`Start each gateway with: fixgate serve --journal ${address}`);
  } finally {
    await source.close();
  }
}
