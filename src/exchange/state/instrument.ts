import type { Band } from "../../market/band.ts";
import type { AuctionKind, Contract, Instant } from "../../market/market.ts";
import { formatPrice, type Price } from "../../market/price.ts";
import { decimalsOf } from "../../market/ticks.ts";
import { auctionPrice, type Uncrossing } from "../book/auction-price.ts";
import { Book } from "../book/book.ts";
import type { Order } from "../book/order.ts";
import type { Bands, Directions } from "../events.ts";

export const PHASES = ["CLOSED", "PRE_OPEN", "NO_CANCEL", "CONTINUOUS", "RESERVED", "HALTED"] as const;
export type Phase = (typeof PHASES)[number];

/** The day's trading in the book. */
export interface Statistics {
  volume: number;
  trades: number;
  open: Price | undefined;
  high: Price | undefined;
  low: Price | undefined;
  last: Price | undefined;
  lastTradeId: number;
}

const ANY_PRICE: Band = { low: -Infinity as Price, high: Infinity as Price };
const NO_PRICE: Band = { low: Infinity as Price, high: -Infinity as Price };

export class Instrument {
  readonly symbol: string;
  readonly root: string;
  readonly book = new Book();
  readonly parked = new Set<Order>();

  phase: Phase = "CLOSED";
  /** The auction that orders are being gathered for. */
  call: AuctionKind | undefined = undefined;
  /** The end of a reopening, or the next try of a reserved instrument's auction. */
  until: Instant | undefined = undefined;

  previousSettlement: Price | undefined = undefined;
  directions: Directions = {};
  bands: Bands | undefined = undefined;
  /** Where a trade may happen: inside Y, unless it is suspended, and inside the early-session range. */
  tradable = NO_PRICE;
  statistics = noTrading();
  #decimals: number | undefined = undefined;

  constructor(
    public contract: Contract,
    public multiplier: number,
  ) {
    this.symbol = contract.symbol;
    this.root = contract.root;
  }

  /** How many decimals its prices are written with. */
  get decimals(): number {
    return (this.#decimals ??= decimalsOf(this.contract.ticks));
  }

  format(price: Price): string {
    return formatPrice(price, this.decimals);
  }

  get hasOrders(): boolean {
    return this.book.size + this.parked.size > 0;
  }

  orders(): Order[] {
    if (!this.hasOrders) return [];
    return [...this.book, ...this.parked];
  }

  /** What an auction would give now. */
  uncrossing(): Uncrossing | undefined {
    if (!this.bands) return undefined;
    const { controlPrice } = this.bands;
    const previousSettlement = this.previousSettlement ?? controlPrice;
    return auctionPrice(this.book, { ticks: this.contract.ticks, previousSettlement, controlPrice });
  }

  relist(contract: Contract, multiplier: number): void {
    this.contract = contract;
    this.multiplier = multiplier;
    this.#decimals = undefined;
  }

  setBands(bands: Bands): void {
    const y = bands.ySuspended ? ANY_PRICE : bands.y;
    const range = bands.earlyRange ?? ANY_PRICE;
    this.bands = bands;
    this.tradable = { low: Math.max(y.low, range.low) as Price, high: Math.min(y.high, range.high) as Price };
  }

  recordTrade(tradeId: number, price: Price, quantity: number): void {
    const { statistics } = this;
    statistics.volume += quantity;
    statistics.trades++;
    statistics.open ??= price;
    statistics.last = price;
    statistics.lastTradeId = tradeId;
    if (statistics.high === undefined || price > statistics.high) statistics.high = price;
    if (statistics.low === undefined || price < statistics.low) statistics.low = price;
  }

  beginDay(): void {
    this.directions = { halted: this.directions.halted, reduceOnly: this.directions.reduceOnly };
    this.statistics = noTrading();
  }
}

function noTrading(): Statistics {
  return { volume: 0, trades: 0, open: undefined, high: undefined, low: undefined, last: undefined, lastTradeId: 0 };
}
