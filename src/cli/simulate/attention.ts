import type { Event } from "../../exchange/events.ts";
import type { Instrument } from "../../exchange/state/instrument.ts";
import type { Venue } from "../../exchange/state/venue.ts";
import type { Dice } from "./dice.ts";
import { isSimulated } from "./firms.ts";

const FRONT_MONTHS = 2;
const MAX_FOLLOWED = 8;
const FOLLOWED_PERCENT = 40;

/** Chooses where the simulator trades: the front months of every product, and most of all wherever real firms do. */
export class Attention {
  /** The symbols of real firms' latest orders, newest last. */
  readonly #followed = new Set<string>();
  #lastSymbol = "";

  constructor(
    private readonly venue: Venue,
    private readonly dice: Dice,
  ) {}

  /** It is on the order path. */
  notice(event: Event): void {
    if (event.type !== "accepted" || event.symbol === this.#lastSymbol || isSimulated(event.origin.firm)) return;
    this.#lastSymbol = event.symbol;
    this.#followed.delete(event.symbol);
    this.#followed.add(event.symbol);
    if (this.#followed.size > MAX_FOLLOWED) this.#followed.delete(this.#followed.values().next().value!);
  }

  /** Those that are open and have a control price, among the front months and the books that hold an order. */
  candidates(): Instrument[] {
    return [...this.venue.instruments.values()].filter(
      (instrument) => takesOrders(instrument) && (monthOf(instrument) <= FRONT_MONTHS || !isEmpty(instrument)),
    );
  }

  choose(candidates: readonly Instrument[]): Instrument | undefined {
    const followed = candidates.filter(({ symbol }) => this.#followed.has(symbol));
    if (followed.length > 0 && this.dice.chance(FOLLOWED_PERCENT)) return this.dice.pick(followed);
    const front = candidates.filter((instrument) => monthOf(instrument) === 1);
    return this.dice.pick([...candidates, ...front, ...front]);
  }
}

export function isEmpty({ book }: Instrument): boolean {
  return !book.buys.limits.best && !book.sells.limits.best;
}

function monthOf({ contract }: Instrument): number {
  if (contract.option) return Infinity;
  return Math.min(contract.rank, contract.quarterlyRank ?? Infinity);
}

function takesOrders({ phase, bands, directions }: Instrument): boolean {
  return bands !== undefined && phase !== "CLOSED" && phase !== "HALTED" && !directions.reduceOnly;
}
