import type { Contract } from "../../market/market.ts";
import type { ListedSeries, Series } from "../../market/series.ts";
import { formatTimeOfDay } from "../../market/time.ts";
import { planProduct } from "../day/calendar.ts";
import type { Floor } from "../floor.ts";
import { objection, type Objection, type Plan } from "../supervision/commands.ts";
import { listSeries } from "./listing.ts";
import { followProduct, revisitProduct, updateSeriesBands } from "./together.ts";
import { optionProductsOn } from "./underlying.ts";

export type OptionCommand =
  { type: "addSeries"; series: readonly Series[] } | { type: "underlyingTraded"; underlying: string };

const MAX_INSTRUMENTS = 500_000;
/** A symbol has only two digits of the year. */
const LONGEST_LIFE_MS = 50 * 365 * 86_400_000;

/** The series join in their product's phase, and stay listed until they expire. */
export function addSeries(floor: Floor, series: readonly Series[]): Plan {
  if (floor.venue.instruments.size + series.length > MAX_INSTRUMENTS) {
    return objection("conflict", "series", `at most ${MAX_INSTRUMENTS} instruments can be listed`);
  }
  const byRoot = new Map<string, Map<string, ListedSeries>>();
  for (const [index, one] of series.entries()) {
    const field = `series.${index}`;
    const contract = contractOf(floor, one, field);
    if ("problem" in contract) return contract;
    const batch = byRoot.get(one.root) ?? new Map<string, ListedSeries>();
    if (batch.has(contract.symbol)) return objection("invalid", field, `${contract.symbol} is given twice`);
    byRoot.set(one.root, batch.set(contract.symbol, { contract, settlement: one.settlement }));
  }
  return () => {
    for (const [root, batch] of byRoot) {
      const listed = listSeries(floor, root, [...batch.values()], new Map());
      updateSeriesBands(floor, root, listed);
      followProduct(floor, root);
      for (const at of new Set(listed.map(({ contract }) => contract.expiresAt))) {
        if (at < floor.day.period.until) revisitProduct(floor, root, at);
      }
    }
  };
}

function contractOf({ market, venue, now }: Floor, series: Series, field: string): Contract | Objection {
  const fault = market.faultOfSeries(series);
  if (fault !== undefined) return objection("invalid", field, fault);
  const contract = market.contractOf(series);
  const { symbol, expiresAt } = contract;
  if (expiresAt <= now) return objection("invalid", field, `${symbol} has already expired`);
  if (expiresAt > now + LONGEST_LIFE_MS) return objection("invalid", field, "it expires more than 50 years from now");
  if (venue.instruments.has(symbol)) return objection("conflict", field, `${symbol} is already listed`);
  return { ...contract, added: true };
}

/** Opens the options that wait for this trade. Once they are open, or a supervisor has set their hours, it does nothing. */
export function underlyingTraded(floor: Floor, underlying: string): Plan {
  const { day, now, venue, market } = floor;
  const products = optionProductsOn(floor, underlying);
  if (products.length === 0) return objection("unknown", "underlying", `no option is on ${underlying}`);
  const waiting: string[] = [];
  for (const { root } of products) {
    const { opensOnUnderlyingFrom: from, steps } = day.timetableOf(root);
    if (from === undefined || venue.changedHours.has(root)) continue;
    if (now < from) {
      return objection(
        "conflict",
        "underlying",
        `${root} opens on a trade from ${formatTimeOfDay(from, market.timeZone)}`,
      );
    }
    if (now < (steps.find(({ phase }) => phase === "CONTINUOUS")?.at ?? now)) waiting.push(root);
  }
  return () => waiting.forEach((root) => openNow(floor, root));
}

function openNow(floor: Floor, root: string): void {
  const { steps } = floor.day.timetableOf(root);
  const opening = steps.findIndex(({ phase }) => phase === "CONTINUOUS");
  floor.emit({ type: "hoursChanged", root, steps: steps.with(opening, { at: floor.now, phase: "CONTINUOUS" }) });
  planProduct(floor, root);
}
