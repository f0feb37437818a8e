import type { Order, Side } from "../book/order.ts";
import { readOnlySession } from "../checks/access.ts";
import type { Candidate } from "../checks/candidate.ts";
import { pass, type Admitted } from "../checks/gate.ts";
import { phaseRefusal } from "../checks/hours.ts";
import { findInstrument, partiesOf, shortIdentifiers, tooLong } from "../checks/identity.ts";
import { messageRate } from "../checks/limits.ts";
import { notOffered } from "../checks/order-terms.ts";
import type { Floor } from "../floor.ts";
import { because, type Refusal } from "../refusal.ts";
import type { OrderRequest } from "../requests.ts";
import type { Instrument } from "../state/instrument.ts";
import { isSameOrigin } from "../state/session-orders.ts";
import { cancel, enter } from "../trading/matching.ts";
import { accept } from "../trading/orders.ts";
import { refuseQuote, tooManyEntries } from "./refusals.ts";
import type { MassQuoteRequest, QuoteEntry, QuotedSide } from "./requests.ts";
import { sidesOf, type StandingQuotes } from "./standing-quotes.ts";

/** What the entries of one message share. */
interface Quoting extends Pick<Candidate, "floor" | "sender" | "origin" | "bounds"> {
  readonly request: MassQuoteRequest;
  readonly standing: StandingQuotes;
  /** The number of the last event before the message. */
  readonly since: number;
}

const SIDES = ["buy", "sell"] as const;

/** Gives the refusal of the whole message, which then changes nothing, or else that of each entry. */
export function massQuote(floor: Floor, request: MassQuoteRequest): Refusal | (Refusal | undefined)[] {
  const { venue } = floor;
  const { session } = request;
  const sender = floor.mandates.session(session);
  const origin = partiesOf(request, sender);
  const bounds = sender.mandate.boundsOn(origin.account, origin.client);
  const refusal =
    messageRate(bounds, request.receivedAtMs) ??
    shortIdentifiers(origin) ??
    tooLong("the QuoteID", request.quoteId) ??
    readOnlySession(sender.rules) ??
    notOffered(request.unsupported) ??
    tooManyEntries(floor, request.entries.length);
  if (refusal) return refuseQuote(floor, "massQuote", session, request.quoteId, undefined, bounds, refusal);

  const standing = venue.session(session).quotes;
  const quoting = { floor, sender, origin, bounds, request, standing, since: venue.sequence };
  return request.entries.map((entry) => {
    const fault = quote(quoting, entry);
    return fault && refuseQuote(floor, "quote", session, entry.id, entry.symbol, bounds, fault);
  });
}

/** A maker that has moved its prices no longer stands by the old ones, so a refusal withdraws those too if it may. */
function quote(quoting: Quoting, entry: QuoteEntry): Refusal | undefined {
  const { floor, standing } = quoting;
  const instrument = findInstrument(floor, entry.symbol);
  if ("code" in instrument) return instrument;
  const locked = standing.in(instrument) && phaseRefusal(floor, instrument, "cancel");
  if (locked) return locked;

  const outcome = faultOf(quoting, instrument, entry) ?? swap(quoting, instrument, entry);
  if ("code" in outcome) {
    for (const side of sidesOf(standing.in(instrument))) cancel(floor, side, undefined);
    return outcome;
  }
  // The first side's trades may have tripped the protection.
  for (const side of outcome) if (side.isLive) enter(floor, side);
  return undefined;
}

function faultOf(quoting: Quoting, instrument: Instrument, { id, buy, sell }: QuoteEntry): Refusal | undefined {
  const pulled = quoting.floor.protection.pulledSince(quoting.since, quoting.origin.firm, instrument);
  if (pulled !== undefined) {
    return because("QUOTE_PROTECTION", `an earlier entry of this message had the quotes in ${pulled} pulled`);
  }
  if (buy?.price !== undefined && sell?.price !== undefined && buy.price >= sell.price) {
    const [bid, offer] = [instrument.format(buy.price), instrument.format(sell.price)];
    return because("CROSSED_QUOTE", `the bid ${bid} is not below the offer ${offer}`);
  }
  return tooLong("the QuoteEntryID", id);
}

/**
 * The old sides leave first, so that neither Y nor the firm's limits count them against the new ones. The sides that must
 * enter the market are given back, since neither may trade until both have passed the gate.
 */
function swap(quoting: Quoting, instrument: Instrument, entry: QuoteEntry): Order[] | Refusal {
  const { floor, standing } = quoting;
  for (const old of sidesOf(standing.in(instrument))) {
    if (!keepsPlace(quoting, old, entry[old.side])) cancel(floor, old, undefined);
  }
  const entering: Order[] = [];
  for (const side of SIDES) {
    if (!entry[side]) continue;
    const kept = standing.in(instrument)?.[side];
    const verdict = pass(candidateOf(quoting, instrument, entry, side, kept));
    if ("code" in verdict) return verdict;
    if (kept) amend(kept, verdict);
    else entering.push(accept(floor, verdict));
  }
  return entering;
}

/** A side keeps its place in the queue if its price stays and its size does not grow. */
function keepsPlace({ origin }: Quoting, old: Order, wanted: QuotedSide | undefined): boolean {
  const fits = wanted?.price === old.price && wanted.size > 0 && wanted.size <= old.leaves;
  return fits && old.place === "queued" && isSameOrigin(old.origin, origin);
}

function amend(side: Order, { floor, request: { clOrdId, terms }, origin, price }: Admitted): void {
  const { id: orderId, clOrdId: origClOrdId } = side;
  if (terms.quantity === side.terms.quantity && clOrdId === origClOrdId) return;
  floor.emit({ type: "replaced", orderId, origin, clOrdId, origClOrdId, terms, price, keepsPlace: true });
}

function candidateOf(
  { floor, sender, origin, bounds, request: message }: Quoting,
  instrument: Instrument,
  entry: QuoteEntry,
  side: Side,
  original: Order | undefined,
): Candidate {
  const { price, size } = entry[side]!;
  const quantity = size + (original?.filled ?? 0);
  const request: OrderRequest = {
    type: original ? "replace" : "new",
    session: message.session,
    clOrdId: entry.id,
    target: undefined,
    symbol: instrument.symbol,
    side,
    terms: {
      kind: "limit",
      lifetime: "quote",
      quantity,
      price,
      stopPrice: undefined,
      disclosed: undefined,
      expireDate: undefined,
    },
    unsupported: entry.unsupported,
    account: message.account,
    accountType: message.accountType,
    client: message.client,
    trader: message.trader,
    route: message.route,
    receivedAtMs: message.receivedAtMs,
  };
  const product = floor.market.products.get(instrument.root)!;
  return { floor, request, sender, origin, bounds, instrument, product, original, price };
}
