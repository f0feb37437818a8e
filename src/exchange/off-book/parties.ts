import type { Instant } from "../../market/market.ts";
import { opposite, type Side } from "../book/order.ts";
import { entitled, firmNotBlocked, hasAccount, hasClientId } from "../checks/access.ts";
import type { Candidate, Check, Parties } from "../checks/candidate.ts";
import { outsideFirmHours } from "../checks/hours.ts";
import { shortIdentifiers, unknownSymbol } from "../checks/identity.ts";
import { ownerPosition, position, reducesPosition } from "../checks/limits.ts";
import type { SessionMandate } from "../firms/mandates.ts";
import type { Floor } from "../floor.ts";
import { because, type Refusal } from "../refusal.ts";
import type { OrderRequest } from "../requests.ts";
import type { DealLeg, DealTerms } from "./events.ts";
import { dayOf, isBlock } from "./terms.ts";

/** Those of the gate's checks that concern the firm and not the book [6366]. */
const CHECKS: readonly Check[] = [
  firmNotBlocked,
  entitled,
  hasAccount,
  hasClientId,
  position,
  ownerPosition,
  reducesPosition,
];

/** Checks one side of a deal, as if each leg were an order of that side's. */
export function checkParty(
  floor: Floor,
  { kind, legs, agreedAt }: DealTerms,
  side: Side,
  origin: Parties,
): Refusal | undefined {
  const sender = senderOf(floor, origin);
  if (!sender) return unknownFirm(origin.firm);
  const unlisted = legs.find(({ symbol }) => !floor.venue.instruments.has(symbol));
  if (unlisted) return unknownSymbol(floor.market, unlisted.symbol);
  for (const leg of legs) {
    const order = { ...leg, side: sideIn(leg, side), quantity: quantityWith(floor, leg, legs) };
    const candidate = candidateOf(floor, sender, origin, order);
    const refusal =
      shortIdentifiers(origin) ?? firstRefusal(candidate) ?? (isBlock(kind) ? notThen(candidate, agreedAt) : undefined);
    if (refusal) return refusal;
  }
  return undefined;
}

/** What one side of the deal does in a leg. */
export function sideIn(leg: DealLeg, side: Side): Side {
  return side === "buy" ? leg.side : opposite(leg.side);
}

export function unknownFirm(firm: string): Refusal {
  return because("UNKNOWN_FIRM", `${firm} is not a firm of this venue`);
}

/** A firm may have no session to report through, or may have lost it since. */
function senderOf({ mandates }: Floor, { session, firm }: Parties): SessionMandate | undefined {
  const sender = mandates.sessions.get(session);
  if (sender?.mandate.firm.id === firm) return sender;
  const mandate = mandates.firms.get(firm);
  return mandate && { rules: { compId: session }, mandate };
}

/** Position limits are by product, so the legs on one side of a product count together. */
function quantityWith({ venue }: Floor, { symbol, side }: DealLeg, legs: readonly DealLeg[]): number {
  const { root } = venue.instrument(symbol);
  const alike = legs.filter((leg) => leg.side === side && venue.instrument(leg.symbol).root === root);
  return alike.reduce((sum, { quantity }) => sum + quantity, 0);
}

function firstRefusal(candidate: Candidate): Refusal | undefined {
  for (const check of CHECKS) {
    const refusal = check(candidate);
    if (refusal) return refusal;
  }
  return undefined;
}

/** A firm's hours bear on when the block was made, however much later it is reported or validated. */
function notThen({ floor, instrument, origin }: Candidate, agreedAt: Instant): Refusal | undefined {
  if (instrument.directions.halted) return because("HALTED", `${instrument.symbol} is halted, and takes no blocks`);
  const { market, mandates } = floor;
  return outsideFirmHours({ market, mandates, now: agreedAt, day: dayOf(floor, agreedAt) }, instrument, origin.firm);
}

function candidateOf(floor: Floor, sender: SessionMandate, origin: Parties, leg: DealLeg): Candidate {
  const { symbol, side, quantity, price } = leg;
  const instrument = floor.venue.instrument(symbol);
  const unset = { stopPrice: undefined, disclosed: undefined, expireDate: undefined };
  const request: OrderRequest = {
    ...{ ...origin, type: "new", clOrdId: "", target: undefined, unsupported: undefined, receivedAtMs: 0 },
    ...{ symbol, side, terms: { kind: "limit", lifetime: "day", quantity, price, ...unset } },
  };
  const bounds = sender.mandate.boundsOn(origin.account, origin.client);
  const product = floor.market.products.get(instrument.root)!;
  return { floor, request, sender, origin, bounds, instrument, product, original: undefined, price };
}
