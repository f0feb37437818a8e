/** Where a record lies. Positions grow, and mean nothing outside the store that gave them. */
export type Position = number;

/** One batch of entries, stored whole or not at all. Its bytes belong to the reader. */
export interface StoredRecord {
  readonly position: Position;
  readonly bytes: Buffer;
}

/** Batches of entries that rebuild the state which all records before `next` led to. */
export interface Snapshot {
  readonly next: Position;
  readonly batches: AsyncIterable<Buffer> | Iterable<Buffer>;
}

/** Safe to use, from any process, while a gateway appends. */
export interface JournalReader {
  /** Records from `from` (by default the oldest kept) to the present end, several at a time. */
  read(from?: Position): AsyncIterable<readonly StoredRecord[]>;
  latestSnapshot(): Promise<Snapshot | undefined>;
  close(): Promise<void>;
}

export interface Journal extends JournalReader {
  /**
   * Stores one batch, and gives its position once it is durable. Only one append may be under way.
   * After a failure, the caller may try the same batch again: it is stored once.
   */
  append(batch: Buffer): Position | Promise<Position>;
}
