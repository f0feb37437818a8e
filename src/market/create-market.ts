import { addOpenDays } from "./calendar.ts";
import { contractsOf, type ProductRules } from "./contracts.ts";
import { addDays } from "./date.ts";
import { createListing, type Listing } from "./listing.ts";
import type { Instant, IsoDate, Market } from "./market.ts";
import { timetableOf } from "./schedule.ts";
import { instantAt, localDateAt, type TimeOfDay } from "./time.ts";

export interface MarketRules {
  readonly timeZone: string;
  readonly reopeningMs: number;
  readonly reservedRetryMs: number;
  readonly extendedHours: { readonly from: TimeOfDay; readonly until: TimeOfDay };
  readonly products: readonly ProductRules[];
}

/** Asking the market about a root that is not among its products is a fault of the caller, and throws. */
export function createMarket({ timeZone, reopeningMs, reservedRetryMs, extendedHours, products }: MarketRules): Market {
  const byRoot = new Map(
    products.map((rules) => [
      rules.product.root,
      { rules, listedOn: createListing(rules.listing, rules.schedule.calendar) },
    ]),
  );
  const dayStart = Math.min(0, ...products.map(({ schedule }) => schedule.calls[0].preOpen));
  const startOf = (date: IsoDate): Instant => instantAt(date, dayStart, timeZone);

  function find(root: string): { rules: ProductRules; listedOn: Listing } {
    const found = byRoot.get(root);
    if (found === undefined) throw new RangeError(`there is no product ${root}`);
    return found;
  }

  return {
    timeZone,
    reopeningMs,
    reservedRetryMs,
    products: new Map(products.map(({ product }) => [product.root, product])),
    tradingDateAt(time) {
      const date = localDateAt(time, timeZone);
      const next = addDays(date, 1);
      return time >= startOf(next) ? next : date;
    },
    periodOf: (date) => ({ from: startOf(date), until: startOf(addDays(date, 1)) }),
    extendedHoursOn: (date) => ({
      from: instantAt(date, extendedHours.from, timeZone),
      until: instantAt(date, extendedHours.until, timeZone),
    }),
    contractsOn(root, date) {
      const { rules, listedOn } = find(root);
      return contractsOf(rules, listedOn(date), timeZone);
    },
    timetableOn: (root, date, seed) => timetableOf(find(root).rules.schedule, date, timeZone, seed),
    isBusinessDay: (root, date) => find(root).rules.schedule.calendar.isOpen(date),
    addBusinessDays: (root, date, count) => addOpenDays(find(root).rules.schedule.calendar, date, count),
  };
}
