import { loadConfiguration, type Configuration } from "../../config/load.ts";
import { openFileJournalReader } from "../../journal/file/reader.ts";
import { describeAddress } from "../../journal/jetstream/settings.ts";
import type { JournalReader } from "../../journal/journal.ts";
import { journalAt } from "../journal-address.ts";
import type { JournalPlace } from "../serve/store.ts";

/** What `withStoreOptions` adds to a command. */
export interface StoreOptions {
  readonly data: string;
  readonly journal?: string;
  readonly partition?: string;
  readonly config?: string;
}

/** Lends the journal to `work`, with the market's time zone. It takes no lock and changes nothing. */
export async function readJournal<Result>(
  options: StoreOptions,
  work: (journal: JournalReader, timeZone: string) => Promise<Result>,
): Promise<Result> {
  const configuration = loadConfiguration({ folder: options.config, partition: options.partition });
  const journal = await openReader(placeOf(options, configuration));
  try {
    return await work(journal, configuration.market.timeZone);
  } finally {
    await journal.close();
  }
}

export function placeOf({ data, journal }: StoreOptions, configuration: Configuration): JournalPlace {
  return journal === undefined ? { folder: data } : { jetStream: journalAt(journal, configuration) };
}

export function describePlace(place: JournalPlace): string {
  return "folder" in place ? place.folder : describeAddress(place.jetStream);
}

/** The one opener for every command that reads a journal. */
export async function openReader(place: JournalPlace): Promise<JournalReader> {
  const options = { warn: console.error };
  if ("folder" in place) return openFileJournalReader(place.folder, options);
  const { openJetStreamReader } = await import("../../journal/jetstream/reader.ts");
  return openJetStreamReader(place.jetStream, options);
}
