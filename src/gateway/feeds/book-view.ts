import type { Uncrossing } from "../../exchange/book/auction-price.ts";
import type { Ladder } from "../../exchange/book/ladder.ts";
import type { Level } from "../../exchange/book/level.ts";
import type { Side } from "../../exchange/book/order.ts";
import type { Price } from "../../market/price.ts";
import { EntryType, UpdateAction, type Entry } from "./entries.ts";
import type { Touched } from "./news.ts";

export const LEVEL_TYPES = { buy: EntryType.Bid, sell: EntryType.Offer } as const;

/** What one subscriber has been told of one book. Each update gives the entries that bring it up to date. */
export class BookView {
  readonly #levels: Record<Side, Map<Price, Entry> | undefined> = { buy: undefined, sell: undefined };
  #indicative: Uncrossing | undefined = undefined;
  #settlement: Price | undefined = undefined;

  updateSide(side: Side, ladder: Ladder, depth: number, touched: Touched): Entry[] {
    if (touched === undefined || (!ladder.best && !this.#levels[side])) return [];
    const told = (this.#levels[side] ??= new Map<Price, Entry>());
    // Within a depth, a change at one price can push another level out or draw one in.
    const isWhole = touched === "all" || depth !== Infinity;
    const levels = isWhole ? ladder.levels(depth) : [...touched].flatMap((price) => levelAt(ladder, price) ?? []);
    const present = new Set(levels.map(({ price }) => price));
    const type = LEVEL_TYPES[side];
    const entries: Entry[] = [];
    for (const price of isWhole ? told.keys() : touched) {
      if (!present.has(price) && told.delete(price)) entries.push({ action: UpdateAction.Delete, type, price });
    }
    for (const level of levels) {
      const before = told.get(level.price);
      if (before?.size === level.shown && before.orders === level.count) continue;
      const entry = levelEntry(side, level, before ? UpdateAction.Change : UpdateAction.New);
      told.set(level.price, entry);
      entries.push(entry);
    }
    return entries;
  }

  /** Yesterday's price is not withdrawn: today's comes as a new one. */
  updateSettlement(price: Price | undefined): Entry[] {
    const before = this.#settlement;
    this.#settlement = price;
    if (price === undefined || price === before) return [];
    return [
      { action: before === undefined ? UpdateAction.New : UpdateAction.Change, type: EntryType.Settlement, price },
    ];
  }

  updateIndicative(now: Uncrossing | undefined): Entry[] {
    const before = this.#indicative;
    this.#indicative = now;
    if (!now) return before ? [{ action: UpdateAction.Delete, type: EntryType.Indicative, price: before.price }] : [];
    if (before?.price === now.price && before.volume === now.volume) return [];
    return [indicativeEntry(now, before ? UpdateAction.Change : UpdateAction.New)];
  }
}

function levelEntry(side: Side, { price, shown, count }: Level, action: string): Entry {
  return { action, type: LEVEL_TYPES[side], price, size: shown, orders: count };
}

function indicativeEntry({ price, volume }: Uncrossing, action: string): Entry {
  return { action, type: EntryType.Indicative, price, size: volume };
}

function levelAt(ladder: Ladder, price: Price): Level | undefined {
  const [first] = ladder.reaching(price);
  return first?.level?.price === price ? first.level : undefined;
}
