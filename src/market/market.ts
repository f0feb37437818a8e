import type { Width } from "./band.ts";
import type { CrossRules } from "./cross-rules.ts";
import type { OffBookRules } from "./off-book-rules.ts";
import type { Division } from "./partition.ts";
import type { Price } from "./price.ts";
import type { ReviewRules } from "./review-rules.ts";
import type { ListedSeries, Series } from "./series.ts";
import type { SettlementProcedure } from "./settlement-procedure.ts";
import type { Strategy, StrategyRules } from "./strategy.ts";
import type { TickTable } from "./ticks.ts";

/** A calendar date, `2017-11-15`. */
export type IsoDate = string;

/** Milliseconds since 1970, UTC. */
export type Instant = number;

export interface Product {
  readonly root: string;
  readonly name: string;
  readonly kind: "future" | "option";
  /** Products with the same underlying are halted together. For options on futures, the root of the futures. */
  readonly underlying: string | undefined;
  readonly currency: string;
  /** Money per point of price per contract, a whole number. */
  readonly multiplier: number;
  readonly x: Width;
  readonly y: Width;
  readonly earlySessionRange: Width | undefined;
  readonly extendedHours: boolean;
  readonly maxOrderQuantity: number;
  /** Net contracts per owner, all months together. */
  readonly positionLimit: number | undefined;
  readonly reporting: Reporting | undefined;
}

/** When an owner's position must be reported [14102]. */
export interface Reporting {
  /** Gross contracts, over all the products of the group. */
  readonly above: number;
  readonly group: string;
}

export type Right = "call" | "put";

export interface OptionTerms {
  readonly right: Right;
  readonly strike: Price;
  /** For an option on a future, that future's symbol. */
  readonly underlying: string;
}

/** A contract as it is listed on one trading date. Plain data: it is stored as JSON. */
export interface Contract {
  readonly symbol: string;
  readonly root: string;
  /** The named month, `201712`. For an option, the month of its last trading date. */
  readonly month: string;
  readonly lastTradingDate: IsoDate;
  /** When trading ends on that date, never later than the day's close. */
  readonly expiresAt: Instant;
  /** 1 for the nearest listed month. Options are not ranked, and have 0. */
  readonly rank: number;
  /** 1 for the nearest quarterly month; absent for other months. */
  readonly quarterlyRank?: number;
  readonly ticks: TickTable;
  readonly strategy?: Strategy;
  readonly option?: OptionTerms;
  /** A series that a supervisor listed. It stays until it expires, though the configuration does not have it. */
  readonly added?: true;
}

export type ScheduledPhase = "CLOSED" | "PRE_OPEN" | "NO_CANCEL" | "CONTINUOUS";
export type AuctionKind = "opening" | "intraday" | "closing";

export interface Step {
  readonly at: Instant;
  readonly phase: ScheduledPhase;
  /** On PRE_OPEN and NO_CANCEL: the auction that is being called. It runs when the next other phase begins. */
  readonly call?: AuctionKind;
}

/** From `from`, up to but excluding `until`. */
export interface Period {
  readonly from: Instant;
  readonly until: Instant;
}

/** One product's day. */
export interface Timetable {
  /** In order of time, ending in CLOSED. Empty on a day when the product does not trade. */
  readonly steps: readonly Step[];
  readonly earlySession: Period | undefined;
  readonly earlyClose: boolean;
  /** From this time, the underlying's first trade brings the first opening forward. */
  readonly opensOnUnderlyingFrom?: Instant;
}

/** The venue's reference data. Every answer depends on the arguments alone. */
export interface Market {
  readonly timeZone: string;
  readonly products: ReadonlyMap<string, Product>;
  /** In a partition, whose `products` are its own alone. */
  readonly division?: Division;
  /** How long the pre-opening after a halt or an outage lasts. */
  readonly reopeningMs: number;
  /** How often a reserved instrument's auction is tried again. */
  readonly reservedRetryMs: number;
  /** By root. A product that has none keeps its previous settlement. */
  readonly settlement: ReadonlyMap<string, SettlementProcedure>;
  /** Without them, no product takes a cross. */
  readonly crosses: CrossRules | undefined;
  readonly review: ReviewRules;
  readonly offBook: OffBookRules;
  readonly strategies: StrategyRules;
  /** How many entries one message of quotes may hold. */
  readonly maxQuoteEntries: number;

  /** Every calendar date is a trading date, on which some or all products may be closed. */
  tradingDateAt(time: Instant): IsoDate;
  /** From midnight, or from the earliest evening start if a schedule has one, to the start of the next date. */
  periodOf(date: IsoDate): Period;
  extendedHoursOn(date: IsoDate): Period;
  /** Nearest first. A contract is still listed on its last trading date. */
  contractsOn(root: string, date: IsoDate): readonly Contract[];
  /** An option product's contracts, with the prices that they start from. */
  seriesOn(root: string, date: IsoDate): readonly ListedSeries[];
  /** Why the series cannot be listed, if it cannot. */
  faultOfSeries(series: Series): string | undefined;
  /** For a series that has no fault. */
  contractOf(series: Series): Contract;
  /** `seed` fixes the random openings: products of one schedule share them. */
  timetableOn(root: string, date: IsoDate, seed: number): Timetable;
  /** Whether the product trades on that date. */
  isBusinessDay(root: string, date: IsoDate): boolean;
  /** The `count`th business day of the product after `date`, or before it if `count` is negative. */
  addBusinessDays(root: string, date: IsoDate, count: number): IsoDate;
}
