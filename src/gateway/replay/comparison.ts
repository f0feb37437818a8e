import type { Event } from "../../exchange/events.ts";
import { snapshotOf } from "../../exchange/state/snapshot.ts";
import { Venue } from "../../exchange/state/venue.ts";
import type { Instant } from "../../market/market.ts";
import type { DayEntry } from "../audit/recorded-day.ts";
import type { TimedEvent } from "../records/event-codec.ts";
import { ActivityCount } from "./activity.ts";
import { differencesOf, firstDivergence, type Difference } from "./differences.ts";
import { Numbering } from "./numbering.ts";
import { Understudy, type ReplayRules } from "./understudy.ts";

/**
 * Two venues side by side: one follows the recorded events, and the other decides every input again. An input waits
 * until all that it led to has been read.
 */
export class Comparison {
  readonly counts = { requests: 0, commands: 0, commandsNotApplied: 0, restarts: 0, events: 0 };
  readonly activity: { readonly recorded: ActivityCount; readonly replayed: ActivityCount };
  divergedAt: Instant | undefined;
  readonly #understudy: Understudy;
  readonly #numbering: Numbering;
  #input: DayEntry | undefined;
  #recorded: TimedEvent[] = [];
  #replayed: TimedEvent[] = [];

  constructor(
    private readonly record: Venue,
    rules: ReplayRules,
  ) {
    const venue = new Venue();
    for (const event of snapshotOf(record)) venue.apply(event, record.time);
    this.activity = { recorded: new ActivityCount(record), replayed: new ActivityCount(venue) };
    this.#numbering = new Numbering(record, venue);
    this.#understudy = new Understudy(venue, rules, (event, at) => this.#observe(event, at));
    this.#understudy.exchange.carryOn();
  }

  /** Gives the differences of the input before, if this entry is the next. */
  take(entry: DayEntry): readonly Difference[] {
    const differences = isInput(entry) ? this.#decide(entry.kind === "restart" ? undefined : entry.at) : [];
    if (isInput(entry)) this.#input = entry;
    if (entry.kind !== "event") return differences;
    this.record.apply(entry.event, entry.at, this.#countRecorded);
    this.#recorded.push(entry);
    this.counts.events++;
    return differences;
  }

  finish(isOver: boolean): readonly Difference[] {
    return this.#decide(isOver ? this.#understudy.exchange.market.periodOf(this.record.date!).until : undefined);
  }

  readonly #countRecorded = (event: Event): void => this.activity.recorded.observe(event);

  #observe(event: Event, at: Instant): void {
    if (this.#understudy.venue.date !== this.record.date) return;
    this.#numbering.observe(event);
    this.activity.replayed.observe(event);
    this.#replayed.push({ event, at });
  }

  /** Runs the waiting input, and then the schedule for as long as the gateway is known to have run it. */
  #decide(until: Instant | undefined): readonly Difference[] {
    const { record } = this;
    const { venue } = this.#understudy;
    this.#numbering.expect(this.#recorded);
    const differences = this.#input ? this.#run(this.#input) : [];
    this.#understudy.exchange.advance(until ?? record.time);
    this.divergedAt ??= firstDivergence(this.#recorded, this.#replayed);
    if (this.divergedAt !== undefined) this.#numbering.pair(this.#recorded, this.#replayed);
    // Moves of the clock are events too: they use up numbers, and a restart goes on from their time.
    venue.sequence = Math.max(venue.sequence, record.sequence);
    venue.time = Math.max(venue.time, record.time);
    this.#recorded = [];
    this.#replayed = [];
    return differences;
  }

  #run(input: DayEntry): readonly Difference[] {
    const understudy = this.#understudy;
    if (input.kind === "request") {
      this.counts.requests++;
      understudy.receive(input);
      const outcomes = { recorded: this.#recorded, replayed: this.#replayed };
      return differencesOf(understudy.venue, input, understudy.message, outcomes);
    }
    if (input.kind === "restart") {
      this.counts.restarts++;
      understudy.restart(input);
    } else if (input.kind === "loggedOff") understudy.loggedOff(input);
    else if (input.event.type === "commanded") this.#obey(input.event, input.at);
    return [];
  }

  #obey(commanded: Extract<Event, { type: "commanded" }>, at: Instant): void {
    this.counts.commands++;
    // The clock follows the record, and so stops at the day's end however far it was moved.
    if (commanded.command.type === "moveClock") return;
    const command = this.#numbering.translate(commanded.command);
    if (!command || this.#understudy.obey({ ...commanded, command }, at)) this.counts.commandsNotApplied++;
  }
}

/** What comes to the venue from outside. All else follows from these and from the time. */
export function isInput(entry: DayEntry): boolean {
  return "event" in entry ? entry.event.type === "commanded" : true;
}
