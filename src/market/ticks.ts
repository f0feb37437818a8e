import { formatPrice, type Price } from "./price.ts";

/** The tick in force from a price upward. Rows ascend, and each `from` lies on its own and the previous row's grid. */
export interface TickRow {
  readonly from: Price;
  readonly tick: Price;
}

/** The first row also serves every price below it, so a future's table has one row. */
export type TickTable = readonly [TickRow, ...TickRow[]];

export function tickAt(ticks: TickTable, price: Price): Price {
  let row = ticks.length - 1;
  while (row > 0 && price < ticks[row]!.from) row--;
  return ticks[row]!.tick;
}

export function isOnTick(ticks: TickTable, price: Price): boolean {
  return price % tickAt(ticks, price) === 0;
}

export function tickAtOrBelow(ticks: TickTable, price: Price): Price {
  const tick = tickAt(ticks, price);
  return (price - (((price % tick) + tick) % tick)) as Price;
}

export function tickAtOrAbove(ticks: TickTable, price: Price): Price {
  const below = tickAtOrBelow(ticks, price);
  return below === price ? price : ((below + tickAt(ticks, price)) as Price);
}

/** Halves go up. */
export function nearestTick(ticks: TickTable, price: Price): Price {
  const below = tickAtOrBelow(ticks, price);
  const above = tickAtOrAbove(ticks, price);
  return price - below < above - price ? below : above;
}

/** How many decimals a price on this grid is written with: those of its finest tick, and at least two. */
export function decimalsOf(ticks: TickTable): number {
  return Math.max(...ticks.map(({ tick }) => formatPrice(tick, 2).split(".")[1]!.length));
}
