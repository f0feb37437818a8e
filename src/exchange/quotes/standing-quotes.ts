import type { Order, Side } from "../book/order.ts";
import type { Instrument } from "../state/instrument.ts";

export type Quote = Record<Side, Order | undefined>;

/** The live sides of one session's quotes, by product and instrument. */
export class StandingQuotes {
  readonly #products = new Map<string, Map<Instrument, Quote>>();

  in(instrument: Instrument): Readonly<Quote> | undefined {
    return this.#products.get(instrument.root)?.get(instrument);
  }

  /** In one product or in all, in order of arrival. */
  sides(root?: string): Order[] {
    const products = root === undefined ? this.#products.values() : [this.#products.get(root)];
    const sides: Order[] = [];
    for (const quotes of products) for (const quote of quotes?.values() ?? []) sides.push(...sidesOf(quote));
    return sides.sort((a, b) => a.id - b.id);
  }

  add(order: Order): void {
    const { instrument } = order;
    let quotes = this.#products.get(instrument.root);
    if (!quotes) this.#products.set(instrument.root, (quotes = new Map<Instrument, Quote>()));
    let quote = quotes.get(instrument);
    if (!quote) quotes.set(instrument, (quote = { buy: undefined, sell: undefined }));
    quote[order.side] = order;
  }

  remove({ instrument, side }: Order): void {
    const quotes = this.#products.get(instrument.root)!;
    const quote = quotes.get(instrument)!;
    quote[side] = undefined;
    if (!quote.buy && !quote.sell) quotes.delete(instrument);
  }
}

export function sidesOf(quote: Readonly<Quote> | undefined): Order[] {
  return [quote?.buy, quote?.sell].filter((order) => order !== undefined);
}
