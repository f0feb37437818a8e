import { loadConfiguration } from "../../config/load.ts";
import { openFileJournalReader } from "../../journal/file/reader.ts";
import type { JournalReader } from "../../journal/journal.ts";

export interface StoreOptions {
  readonly data: string;
  readonly config?: string;
}

/** Lends the journal to `work`, with the market's time zone. It takes no lock and changes nothing. */
export async function readJournal<Result>(
  options: StoreOptions,
  work: (journal: JournalReader, timeZone: string) => Promise<Result>,
): Promise<Result> {
  const { timeZone } = loadConfiguration({ folder: options.config }).market;
  const journal = await openStore(options);
  try {
    return await work(journal, timeZone);
  } finally {
    await journal.close();
  }
}

function openStore({ data }: StoreOptions): Promise<JournalReader> {
  return openFileJournalReader(data, { warn: console.error });
}
