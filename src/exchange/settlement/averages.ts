import type { Decimal } from "decimal.js";
import { Exact } from "../../market/price.ts";
import type { OrderTest, SettlementStep } from "../../market/settlement-procedure.ts";
import type { ClosingTrade, RestingOrder, Subject } from "./evidence.ts";
import type { Finding } from "./settlement.ts";
import { legPriceFrom, lotsFor, onNearestTick, otherLegs, ratioOf, type Sitting } from "./sitting.ts";

type Step<Use> = SettlementStep & { readonly use: Use };

/** Weights are in hundredths of a contract, so that a strategy's share of one stays whole. */
const WHOLE = 100;

/** A trade or an order as it counts for one month. */
interface Lot {
  readonly price: Decimal.Value;
  readonly weight: number;
  readonly tradeId?: number;
  readonly orderId?: number;
}

export function average(sitting: Sitting, subject: Subject, step: Step<"average">): Finding | undefined {
  const lots = tradesFor(sitting, subject, step.windowMs);
  if (lots.length === 0) return undefined;
  const shortfall = lotsFor(subject, step.lots) * WHOLE - weightOf(lots);
  if (shortfall <= 0) return conclude(sitting, subject, step, lots);

  const mean = meanOf(lots);
  const [nearest] = [subject.bids, subject.offers]
    .flatMap(
      (orders) =>
        orders.find((order) => order.quantity * WHOLE >= shortfall && passes(sitting, subject, order, step.madeUpBy)) ??
        [],
    )
    .sort((a, b) => mean.minus(a.price).abs().comparedTo(mean.minus(b.price).abs()));
  return (
    nearest &&
    conclude(sitting, subject, step, [...lots, { price: nearest.price, weight: shortfall, orderId: nearest.orderId }])
  );
}

/** Of the oldest trade that it needs, only as much counts as makes up the number. */
export function latestTrades(sitting: Sitting, subject: Subject, step: Step<"latestTrades">): Finding | undefined {
  const taken: Lot[] = [];
  let needed = lotsFor(subject, step.lots) * WHOLE;
  for (const lot of tradesFor(sitting, subject, step.windowMs).reverse()) {
    taken.push({ ...lot, weight: Math.min(lot.weight, needed) });
    needed -= lot.weight;
    if (needed <= 0) return conclude(sitting, subject, step, taken.reverse());
  }
  return undefined;
}

export function strategyTrades(sitting: Sitting, subject: Subject, step: Step<"strategyTrades">): Finding | undefined {
  const strategies = sitting.strategies.filter((strategy) => ratioOf(strategy, subject.symbol) !== 0);
  const lots = strategies.flatMap((strategy) => throughStrategy(sitting, subject, strategy, step.windowMs, WHOLE));
  return weightOf(lots) >= lotsFor(subject, step.lots) * WHOLE
    ? conclude(sitting, subject, step, lots, () => WHOLE)
    : undefined;
}

/** When two months and their spread have all traded, the one with less open interest follows from the other. */
export function roll(sitting: Sitting, subject: Subject, step: Step<"roll">): Finding | undefined {
  for (const spread of sitting.strategies) {
    if (spread.contract.strategy?.kind !== "spread" || ratioOf(spread, subject.symbol) === 0) continue;
    const other = sitting.contracts.find(({ symbol }) => symbol === otherLegs(spread, subject.symbol)[0]?.symbol);
    const lots = recent(sitting, spread, step.windowMs).map(({ price, quantity, tradeId }) => ({
      price,
      weight: quantity,
      tradeId,
    }));
    if (!subject.last || !other?.last || lots.length === 0) continue;
    const price = legPriceFrom(sitting, spread, subject.symbol, meanOf(lots));
    if (price)
      return {
        price: onNearestTick(subject, price),
        basis: "roll",
        tradeIds: idsOf(lots, "tradeId"),
        from: [other.symbol],
      };
  }
  return undefined;
}

function conclude(
  sitting: Sitting,
  subject: Subject,
  { use, betterOrder }: Step<"average" | "latestTrades" | "strategyTrades">,
  lots: readonly Lot[],
  weighing = (strategy: Subject): number => weightOfStrategy(sitting, strategy),
): Finding {
  const price = onNearestTick(subject, meanOf(lots));
  const tradeIds = idsOf(lots, "tradeId");
  const [bids, offers] = ordersFor(sitting, subject, weighing).map((orders) =>
    orders.filter((order) => passes(sitting, subject, order, betterOrder)),
  );
  const better =
    bids!.sort((a, b) => b.price - a.price).find((bid) => bid.price > price) ??
    offers!.sort((a, b) => a.price - b.price).find((offer) => offer.price < price);
  if (better) return { price: better.price, basis: "betterOrder", tradeIds, orderIds: [better.orderId] };
  return { price, basis: use, tradeIds, orderIds: idsOf(lots, "orderId") };
}

/** The month's own trades, and those of the strategies that have a weight, oldest first. */
function tradesFor(sitting: Sitting, subject: Subject, windowMs: number): Lot[] {
  const own = recent(sitting, subject, windowMs).map(({ price, quantity, tradeId }) => ({
    price,
    weight: quantity * WHOLE,
    tradeId,
  }));
  const others = sitting.strategies.flatMap((strategy) => {
    const weight = ratioOf(strategy, subject.symbol) === 0 ? 0 : weightOfStrategy(sitting, strategy);
    return weight === 0
      ? []
      : throughStrategy(sitting, subject, strategy, windowMs, weight).filter(({ implied }) => !implied);
  });
  return [...own, ...others].sort((a, b) => a.tradeId - b.tradeId);
}

/** A strategy's trades as prices of one leg: from the other legs' settlements, or until those exist, as it was reported. */
function throughStrategy(
  sitting: Sitting,
  { symbol }: Subject,
  strategy: Subject,
  windowMs: number,
  weight: number,
): (Lot & { tradeId: number; implied: boolean })[] {
  const leg = strategy.contract.strategy!.legs.findIndex((each) => each.symbol === symbol);
  return recent(sitting, strategy, windowMs).flatMap(({ tradeId, price: net, quantity, legPrices }) => {
    const price = legPriceFrom(sitting, strategy, symbol, net) ?? legPrices?.[leg];
    return price === undefined ? [] : [{ price, weight: quantity * weight, tradeId, implied: !legPrices }];
  });
}

/** The month's bids and offers, with what strategies' orders mean for it once their other legs have settled. */
function ordersFor(
  sitting: Sitting,
  subject: Subject,
  weighing: (strategy: Subject) => number,
): [RestingOrder[], RestingOrder[]] {
  const bids = [...subject.bids];
  const offers = [...subject.offers];
  for (const strategy of sitting.strategies) {
    const ratio = ratioOf(strategy, subject.symbol);
    if (ratio === 0 || weighing(strategy) === 0) continue;
    const convert = (order: RestingOrder): RestingOrder[] => {
      const exact = legPriceFrom(sitting, strategy, subject.symbol, order.price);
      const quantity = Math.floor((order.quantity * weighing(strategy)) / WHOLE);
      return exact ? [{ ...order, price: onNearestTick(subject, exact), quantity }] : [];
    };
    (ratio > 0 ? bids : offers).push(...strategy.bids.flatMap(convert));
    (ratio > 0 ? offers : bids).push(...strategy.offers.flatMap(convert));
  }
  return [bids, offers];
}

function passes({ time }: Sitting, subject: Subject, order: RestingOrder, test: OrderTest | undefined): boolean {
  return test !== undefined && order.quantity >= lotsFor(subject, test.lots) && time - order.postedAt >= test.postedMs;
}

function recent({ time }: Sitting, { trades }: Subject, windowMs: number): ClosingTrade[] {
  return trades.filter(({ at }) => at >= time - windowMs);
}

function weightOfStrategy({ procedure }: Sitting, { contract }: Subject): number {
  return procedure.strategyWeights[contract.strategy!.kind] ?? 0;
}

function weightOf(lots: readonly Lot[]): number {
  return lots.reduce((sum, { weight }) => sum + weight, 0);
}

function meanOf(lots: readonly Lot[]): Decimal {
  return lots
    .reduce((sum, { price, weight }) => sum.plus(new Exact(price).times(weight)), new Exact(0))
    .dividedBy(weightOf(lots));
}

function idsOf(lots: readonly Lot[], key: "tradeId" | "orderId"): number[] {
  return lots.flatMap((lot) => lot[key] ?? []);
}
