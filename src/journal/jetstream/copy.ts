import { createHash } from "node:crypto";
import { JournalError, RecordsRemovedError } from "../journal.ts";
import type { JournalReader, Position, Snapshot, StoredRecord } from "../journal.ts";
import { Appender } from "./appender.ts";
import { NatsLink } from "./link.ts";
import { isOfCopy, MessageKind, newWriterId } from "./message.ts";
import { provision } from "./provision.ts";
import { JetStreamReader } from "./reader.ts";
import { describeAddress, type JetStreamSettings } from "./settings.ts";
import { SnapshotBucket } from "./snapshot-bucket.ts";
import { JournalStream } from "./stream.ts";

/** Small records are joined up to this size, or a copy would wait for the cluster millions of times. */
const JOINED_BYTES = 128 * 1024;
/** Before every sequence, so a reader that asks for it is told that retention has removed it. */
const REMOVED: Position = 0;
const NOTHING = Buffer.alloc(0);

export interface CopyOptions {
  /** Gives a snapshot's batch with each position in it put through `move`. Only the state knows where they are. */
  readonly relocate: (batch: Buffer, move: (position: Position) => Position) => Buffer;
  readonly warn: (message: string) => void;
}

export interface Copied {
  readonly records: number;
  readonly bytes: number;
  /** False if retention had removed the source's oldest records. */
  readonly isWholeHistory: boolean;
}

/**
 * Copies a journal that nothing is writing, and its latest snapshot, into an empty stream. Until all has been read back
 * and compared, the stream is marked as an unfinished copy, which only another copy may replace.
 */
export async function copyIntoJetStream(
  source: JournalReader,
  settings: JetStreamSettings,
  options: CopyOptions,
): Promise<Copied> {
  const snapshot = await source.latestSnapshot();
  const link = await NatsLink.open(settings);
  try {
    await provision(link, options.warn);
    const stream = new JournalStream(link);
    const { last } = await stream.extent();
    if (last > 0 && !isOfCopy(await stream.get(last))) {
      throw new JournalError(`${describeAddress(settings)} already holds a journal. Copy into a new stream.`);
    }
    return await new Copy(stream, last, options).run(source, snapshot);
  } finally {
    await link.close();
  }
}

class Copy {
  private readonly appender: Appender;
  private readonly bucket: SnapshotBucket;
  private readonly digest = createHash("sha256");
  /** For each record written, the source's position of the first that was joined into it, and its own. */
  private readonly sources: Position[] = [];
  private readonly targets: Position[] = [];
  private joined: StoredRecord[] = [];
  private joinedBytes = 0;
  private records = 0;
  private bytes = 0;
  private sourceEnd: Position = 0;

  constructor(
    private readonly stream: JournalStream,
    last: number,
    private readonly options: CopyOptions,
  ) {
    this.appender = new Appender(stream, newWriterId(), last);
    this.bucket = new SnapshotBucket(stream.link);
  }

  async run(source: JournalReader, snapshot: Snapshot | undefined): Promise<Copied> {
    const claim = await this.append(MessageKind.CopyClaim, NOTHING);
    for (const next of await this.bucket.list()) await this.bucket.remove(next);
    await this.copyRecords(source, snapshot?.next);
    const isWholeHistory = await holdsItsStart(source);
    // A stream that does not begin at 1 is never recovered without a snapshot.
    const isCut = claim > 1 || !isWholeHistory;
    if (snapshot || isCut) await this.copySnapshot(snapshot ?? { next: this.sources[0]!, batches: [] });
    if (isCut) await this.stream.removeBefore(claim + 1);
    await this.compare();
    await this.append(MessageKind.Release, NOTHING);
    return { records: this.records, bytes: this.bytes, isWholeHistory };
  }

  private async copyRecords(source: JournalReader, snapshotAt: Position | undefined): Promise<void> {
    for await (const run of source.read()) {
      for (const record of run) {
        const isFull = this.joinedBytes + record.bytes.length > JOINED_BYTES;
        if (isFull || record.position === snapshotAt) await this.flush();
        this.joined.push(record);
        this.joinedBytes += record.bytes.length;
        this.sourceEnd = record.next;
      }
    }
    await this.flush();
    if (this.records === 0) throw new JournalError("The journal has no records to copy.");
  }

  private async flush(): Promise<void> {
    const [first] = this.joined;
    if (!first) return;
    const batch = Buffer.concat(this.joined.map(({ bytes }) => bytes));
    this.sources.push(first.position);
    this.targets.push(await this.append(MessageKind.CopyRecord, batch));
    this.digest.update(batch);
    this.records += this.joined.length;
    this.bytes += batch.length;
    this.joined = [];
    this.joinedBytes = 0;
  }

  private async copySnapshot(snapshot: Snapshot): Promise<void> {
    const batches: Buffer[] = [];
    for await (const batch of snapshot.batches) batches.push(this.options.relocate(batch, this.move));
    const next = this.move(snapshot.next);
    await this.bucket.save({ next, batches });
    if (!(await this.bucket.load(next))) throw new JournalError("The snapshot cannot be read back from JetStream.");
  }

  private readonly move = (position: Position): Position => {
    if (position >= this.sourceEnd) return this.appender.last + 1;
    let [low, high] = [0, this.sources.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.sources[middle]! <= position) low = middle + 1;
      else high = middle;
    }
    return this.targets[low - 1] ?? REMOVED;
  };

  private async compare(): Promise<void> {
    const digest = createHash("sha256");
    for await (const run of new JetStreamReader(this.stream, this.options).read()) {
      for (const { bytes } of run) digest.update(bytes);
    }
    if (!digest.digest().equals(this.digest.digest())) throw new JournalError("The copy differs from the journal.");
  }

  private append(kind: MessageKind, batch: Buffer): Promise<Position> {
    return this.stream.link.patiently(() => this.appender.append(kind, batch));
  }
}

async function holdsItsStart(source: JournalReader): Promise<boolean> {
  const runs = source.read(0)[Symbol.asyncIterator]();
  try {
    await runs.next();
    await runs.return?.();
    return true;
  } catch (error) {
    if (error instanceof RecordsRemovedError) return false;
    throw error;
  }
}
