import type { Event } from "../../exchange/events.ts";
import { snapshotOf } from "../../exchange/state/snapshot.ts";
import type { EntryReader, EntryWriter } from "../../journal/entries.ts";
import type { Instant } from "../../market/market.ts";
import type { Price } from "../../market/price.ts";
import { EntryKind } from "../entry-kind.ts";
import type { Desk, Service } from "../service.ts";
import type { FirmSession } from "../sessions/application.ts";
import { writeEvent } from "./event-codec.ts";

export interface Restart {
  readonly at: Instant;
  readonly prices: ReadonlyMap<string, Price>;
}

export interface LoggedOff {
  readonly at: Instant;
  readonly session: string;
}

/** Records what recovery does without, but a report or a replay of one day needs. */
export class Landmarks implements Service {
  readonly observes = ["commanded", "dayBegan"] as const;
  readonly handlers = {};
  /** Days on which nothing is asked share a checkpoint, so that a long move of the clock writes only one. */
  #needsCheckpoint: boolean;

  constructor(private readonly desk: Desk) {
    this.#needsCheckpoint = desk.exchange.venue.date !== undefined;
  }

  handled(): void {
    this.#needsCheckpoint = true;
  }

  observe({ type }: Event, at: Instant): void {
    if (type === "commanded") this.#needsCheckpoint = true;
    if (type !== "dayBegan" || !this.#needsCheckpoint) return;
    const { exchange, commits } = this.desk;
    for (const event of snapshotOf(exchange.venue)) writeEvent(commits.entries, event, at, EntryKind.Checkpoint);
    this.#needsCheckpoint = false;
  }

  /** It asks for no commit: if the logout changes anything, the events do. */
  loggedOff({ settings }: FirmSession): void {
    const { exchange, commits } = this.desk;
    commits.entries.begin(EntryKind.LoggedOff).f64(exchange.now).string(settings.compId).end();
  }
}

export function writeRestart(out: EntryWriter, at: Instant, prices: Restart["prices"]): void {
  out
    .begin(EntryKind.Restart)
    .f64(at)
    .string(JSON.stringify([...prices]))
    .end();
}

export function readRestart(entry: EntryReader): Restart {
  return { at: entry.f64(), prices: new Map(JSON.parse(entry.string()) as [string, Price][]) };
}

export function readLoggedOff(entry: EntryReader): LoggedOff {
  return { at: entry.f64(), session: entry.string() };
}
