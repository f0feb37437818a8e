import type { IsoDate } from "../../market/market.ts";
import { formatPrice, type Price } from "../../market/price.ts";
import { rootOf } from "../../market/symbol.ts";
import { nearestTick } from "../../market/ticks.ts";
import type { Origin } from "../book/order.ts";
import type { Parties } from "../checks/candidate.ts";
import type { Floor } from "../floor.ts";
import type { Refusal } from "../refusal.ts";
import { planCorrections, type Correction } from "../review/corrections.ts";
import { objection, type Objection, type Plan } from "../supervision/commands.ts";
import { awaitsIndexClose, isPending, priceOfLeg, reportsOf } from "./deals.ts";
import type { Deal, DealLeg } from "./events.ts";
import { checkParty } from "./parties.ts";
import { changeDeal, planClaims, type Claim } from "./reporting.ts";
import type { Proposal } from "./terms.ts";

/** A side as a supervisor names it. With only its firm, it is the counterparty and has still to report. */
export type NamedSide = Pick<Origin, "firm"> & Partial<Pick<Parties, "account" | "accountType" | "client" | "trader">>;

export type OffBookCommand =
  | Enter
  | { type: "validateDeal"; dealId: number }
  | { type: "rejectDeal"; dealId: number }
  | { type: "cancelDeal"; dealId: number }
  | { type: "setIndexClose"; underlying: string; price: Price; date?: IsoDate | undefined };

interface Enter {
  type: "enterDeal";
  proposal: Proposal;
  buyer: NamedSide;
  seller: NamedSide;
}

export function planOffBook(floor: Floor, command: OffBookCommand, reason: string | undefined): Plan {
  if (command.type === "enterDeal") return enter(floor, command);
  if (command.type === "setIndexClose") return setIndexClose(floor, command);
  const deal = floor.venue.deals.all.get(command.dealId);
  if (!deal) return objection("unknown", "dealId", `there is no deal ${command.dealId} on record`);
  const isReady = {
    validateDeal: deal.status === "matched",
    rejectDeal: isPending(deal),
    cancelDeal: deal.status === "validated",
  };
  if (!isReady[command.type]) return objection("conflict", "dealId", `deal ${deal.id} is ${deal.status}`);
  if (command.type === "validateDeal") return validate(floor, deal);
  if (!reason?.trim()) return objection("invalid", "reason", "a reason must be given; both firms are told it");
  return command.type === "rejectDeal"
    ? () => changeDeal(floor, deal, "rejected", { reason })
    : cancel(floor, deal, reason);
}

function enter(floor: Floor, { proposal, buyer, seller }: Enter): Plan {
  const claims: Claim[] = [
    { side: "buy" as const, origin: originOf(floor, buyer), reportId: undefined, counterparty: seller.firm },
    { side: "sell" as const, origin: originOf(floor, seller), reportId: undefined, counterparty: buyer.firm },
  ].filter(({ origin }) => origin.account !== undefined);
  if (claims.length === 0) return objection("invalid", "buyer", "at least one side needs an account");
  const repeated = [...floor.venue.deals.all.values()].find((deal) => isEnteredAs(deal, proposal, claims));
  if (repeated) return objection("conflict", "agreedAt", `this has already been entered, as deal ${repeated.id}`);
  const work = planClaims(floor, proposal, claims);
  return typeof work === "function" ? work : objectionOf("invalid", "deal", work);
}

/** The firm hears of the deal through its first trading session, whose account type is the default. */
function originOf({ mandates }: Floor, { firm, account, accountType, client, trader }: NamedSide): Parties {
  const mandate = mandates.firms.get(firm);
  const rules = mandate?.rules.sessions.find(({ role = "trading" }) => role === "trading");
  const type = accountType ?? mandate?.accounts?.get(account ?? "")?.type ?? rules?.accountType;
  return { session: rules?.compId ?? "", firm, account, accountType: type, client, trader, route: undefined };
}

/** An entry has no identifier of its own, so one that says all the same again is taken for a repeat. */
function isEnteredAs(deal: Deal, { kind, agreedAt, legs }: Proposal, claims: readonly Claim[]): boolean {
  if (deal.kind !== kind || !(isPending(deal) || deal.status === "validated")) return false;
  const dealings = (parts: readonly DealLeg[], side: string, { firm, account }: Parties): string =>
    JSON.stringify([
      firm,
      account,
      parts.map((leg) => [leg.symbol, leg.side === side, leg.quantity, leg.price]).sort(),
    ]);
  const known = reportsOf(deal)
    .filter(([, report]) => report.agreedAt === agreedAt)
    .map(([side, { origin }]) => dealings(deal.legs, side, origin));
  return claims.some(({ side, origin }) => known.includes(dealings(legs, side, origin)));
}

/** The firms are checked again, since they may have been blocked or have traded after they reported. */
function validate(floor: Floor, deal: Deal): Plan {
  const { venue } = floor;
  for (const [side, { origin }] of reportsOf(deal)) {
    const refusal = checkParty(floor, deal, side, origin);
    if (refusal) return objectionOf("conflict", "dealId", refusal);
  }
  const { id: dealId, kind, agreedAt, late, legs } = deal;
  const isToday = floor.market.tradingDateAt(agreedAt) === venue.date;
  const todays =
    kind === "blockAtClose" && isToday ? venue.deals.indexCloses.get(indexOf(floor, deal) ?? "") : undefined;
  const tradeIds = legs.map((_, index) => venue.nextTradeId + index);
  const validated = { ...deal, tradeIds, indexClose: deal.indexClose ?? todays };
  const unpriceable = notAboveZero(validated, "dealId");
  if (unpriceable) return unpriceable;
  const reportedAt = Math.max(...reportsOf(deal).map(([, { at }]) => at));
  return () => {
    for (const [index, leg] of legs.entries()) {
      floor.emit({
        ...{
          type: "offBookTraded",
          tradeId: tradeIds[index]!,
          dealId,
          kind,
          symbol: leg.symbol,
          quantity: leg.quantity,
        },
        ...{ price: priceOfLeg(validated, leg), basis: kind === "blockAtClose" ? leg.price : undefined },
        ...{ ...partiesIn(deal, leg), agreedAt, reportedAt, late },
      });
    }
    changeDeal(floor, validated, "validated");
  };
}

function cancel(floor: Floor, deal: Deal, reason: string): Plan {
  if (floor.market.tradingDateAt(deal.since) !== floor.venue.date) {
    return objection("conflict", "dealId", `deal ${deal.id} is a trade of an earlier day`);
  }
  const corrections = deal.legs.map((leg, index): Correction => {
    const { symbol, quantity } = leg;
    const figures = { symbol, quantity, price: priceOfLeg(deal, leg) ?? leg.price, at: deal.since };
    const trade = { tradeId: deal.tradeIds![index]!, kind: "offBook" as const, ...figures, ...partiesIn(deal, leg) };
    return { type: "tradeCorrected", symbol, trade, price: undefined, cause: "harmful" };
  });
  const correct = planCorrections(floor, "dealId", corrections);
  if (typeof correct !== "function") return correct;
  return () => {
    correct();
    changeDeal(floor, deal, "cancelled", { reason });
  };
}

function setIndexClose(floor: Floor, command: Extract<OffBookCommand, { type: "setIndexClose" }>): Plan {
  const { venue, market } = floor;
  const { underlying, date = floor.day.date } = command;
  const indices = [...market.products.values()].filter(({ root }) => market.offBook.products.get(root)?.blockAtClose);
  if (!indices.some((product) => product.underlying === underlying)) {
    return objection("unknown", "underlying", `no product on ${underlying} has blocks at the index close`);
  }
  const price = nearestTick([{ from: 0 as Price, tick: market.offBook.blockAtClose.tick }], command.price);
  if (price <= 0) return objection("invalid", "price", `${formatPrice(price)} must be above zero`);
  const known = date === venue.date ? venue.deals.indexCloses.get(underlying) : undefined;
  if (known !== undefined) return objection("conflict", "price", `today's close is already ${formatPrice(known)}`);
  const waiting = [...venue.deals.all.values()].filter(
    (deal) => lacksClose(deal) && indexOf(floor, deal) === underlying && market.tradingDateAt(deal.agreedAt) === date,
  );
  if (date !== venue.date && waiting.length === 0) {
    return objection("conflict", "date", `no block waits for the close of ${underlying} on ${date}`);
  }
  for (const deal of waiting.filter(awaitsIndexClose)) {
    const unpriceable = notAboveZero({ ...deal, indexClose: price }, "price");
    if (unpriceable) return unpriceable;
  }
  return () => {
    floor.emit({ type: "indexCloseSet", underlying, date, price });
    for (const deal of waiting) giveClose(floor, deal, price);
  };
}

function giveClose(floor: Floor, deal: Deal, indexClose: Price): void {
  const priced = { ...deal, indexClose };
  for (const [index, tradeId] of (deal.tradeIds ?? []).entries()) {
    const leg = deal.legs[index]!;
    const { symbol, quantity } = leg;
    floor.emit({ type: "offBookPriced", tradeId, dealId: deal.id, symbol, quantity, price: priceOfLeg(priced, leg)! });
  }
  floor.emit({ type: "dealChanged", symbol: deal.legs[0]!.symbol, deal: priced, priced: true });
}

/** A basis may be below zero, but the price that it leads to may not. */
function notAboveZero(deal: Deal, field: string): Objection | undefined {
  const price = deal.legs.map((leg) => priceOfLeg(deal, leg)).find((one) => one !== undefined && one <= 0);
  if (price === undefined) return undefined;
  return objection(
    "conflict",
    field,
    `the close and the basis of deal ${deal.id} give a price of ${formatPrice(price)}`,
  );
}

function lacksClose(deal: Deal): boolean {
  return awaitsIndexClose(deal) || (isPending(deal) && deal.kind === "blockAtClose" && deal.indexClose === undefined);
}

function indexOf({ market }: Floor, { legs }: Deal): string | undefined {
  return market.products.get(rootOf(legs[0]!.symbol) ?? "")?.underlying;
}

function partiesIn({ reports }: Deal, { side }: DealLeg): { buyer: Origin; seller: Origin } {
  const [buyer, seller] = [reports.buy!.origin, reports.sell!.origin];
  return side === "buy" ? { buyer, seller } : { buyer: seller, seller: buyer };
}

function objectionOf(problem: Objection["problem"], field: string, { code, text }: Refusal): Objection {
  return objection(problem, field, `${code}: ${text}`);
}
