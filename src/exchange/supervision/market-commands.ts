import { formatPrice, type Price } from "../../market/price.ts";
import { bandsOf } from "../day/bands.ts";
import { followSchedule, reserve } from "../day/phases.ts";
import type { Directions } from "../events.ts";
import type { Floor } from "../floor.ts";
import { seriesOnFuture } from "../options/underlying.ts";
import { keepForNextDay } from "../settlement/commands.ts";
import type { Instrument } from "../state/instrument.ts";
import { objection, type Command, type Objection, type Plan, type Selection } from "./commands.ts";

/** Strategies follow their legs, so a product or an underlying does not select them. */
export function select({ venue, market }: Floor, selection: Selection): Instrument[] | Objection {
  const contractsOf = (root: string): Instrument[] => venue.instrumentsOf(root).filter(({ isStrategy }) => !isStrategy);
  if ("symbol" in selection) {
    const instrument = venue.instruments.get(selection.symbol);
    return instrument ? [instrument] : objection("unknown", "symbol", `${selection.symbol} is not listed`);
  }
  if ("root" in selection) {
    const { root } = selection;
    return market.products.has(root) ? contractsOf(root) : objection("unknown", "root", `${root} is not a product`);
  }
  const products = [...market.products.values()].filter(({ underlying }) => underlying === selection.underlying);
  if (products.length === 0) return objection("unknown", "underlying", `no product is on ${selection.underlying}`);
  return products.flatMap(({ root }) => contractsOf(root));
}

export function direct(floor: Floor, selection: Selection, changes: Directions): Plan {
  const instruments = select(floor, selection);
  if (!Array.isArray(instruments)) return instruments;
  return () => instruments.forEach((instrument) => redirect(floor, instrument, changes));
}

function redirect(floor: Floor, instrument: Instrument, changes: Directions): void {
  floor.emit({ type: "directed", symbol: instrument.symbol, directions: { ...instrument.directions, ...changes } });
  followSchedule(floor, instrument);
  if ("halted" in changes) for (const series of seriesOnFuture(floor, instrument)) followSchedule(floor, series);
}

export function setControlPrice(floor: Floor, symbol: string, price: Price): Plan {
  const plan =
    takenFromLegs(floor, "symbol", symbol) ??
    notPositive("price", price) ??
    direct(floor, { symbol }, { controlPrice: price });
  if (typeof plan !== "function") return plan;
  const instrument = floor.venue.instrument(symbol);
  return () => {
    if (instrument.phase === "CLOSED") keepForNextDay(floor, instrument, price);
    plan();
  };
}

export function loadPrices(floor: Floor, prices: ReadonlyMap<string, Price>): Plan {
  const { venue, market } = floor;
  for (const [name, price] of prices) {
    const isKnown = venue.instruments.has(name) || market.products.has(name);
    const problem = isKnown
      ? (takenFromLegs(floor, name, name) ?? notPositive(name, price))
      : objection("invalid", name, `${name} is not listed`);
    if (problem) return problem;
  }
  return () => {
    for (const instrument of venue.instruments.values()) {
      const price = prices.get(instrument.symbol) ?? prices.get(instrument.root);
      if (price === undefined || instrument.isStrategy) continue;
      floor.emit({ type: "previousSettlementSet", symbol: instrument.symbol, price });
      keepForNextDay(floor, instrument, price);
      redirect(floor, instrument, { controlPrice: undefined });
    }
  };
}

export function setWidths(floor: Floor, { of, x, y }: Extract<Command, { type: "setWidths" }>): Plan {
  const instruments = select(floor, of);
  if (!Array.isArray(instruments)) return instruments;
  const derived = "symbol" in of ? takenFromLegs(floor, "symbol", of.symbol) : undefined;
  if (derived) return derived;
  const changes = { ...(x !== undefined && { x: x ?? undefined }), ...(y !== undefined && { y: y ?? undefined }) };
  for (const instrument of instruments) {
    const bands = bandsOf(floor, instrument, { ...instrument.directions, ...changes });
    if (!bands || (bands.y.low >= bands.x.low && bands.y.high <= bands.x.high)) continue;
    return objection("invalid", y === undefined ? "x" : "y", `Y would be wider than X for ${instrument.symbol}`);
  }
  return direct(floor, of, changes);
}

export function prolongReserved(floor: Floor, symbol: string, seconds: number): Plan {
  const instrument = floor.venue.instruments.get(symbol);
  if (!instrument) return objection("unknown", "symbol", `${symbol} is not listed`);
  if (!(seconds > 0)) return objection("invalid", "seconds", "it must be above zero");
  const { phase, until } = instrument;
  if (phase !== "RESERVED") return objection("conflict", "symbol", `${symbol} is in ${phase}, not RESERVED`);
  return () => reserve(floor, instrument, until! + seconds * 1000);
}

function takenFromLegs({ venue }: Floor, field: string, symbol: string): Objection | undefined {
  if (!venue.instruments.get(symbol)?.isStrategy) return undefined;
  return objection("invalid", field, `${symbol} is a strategy: its control price and widths come from its legs`);
}

function notPositive(field: string, price: Price): Objection | undefined {
  return price > 0 ? undefined : objection("invalid", field, `${formatPrice(price)} must be above zero`);
}
