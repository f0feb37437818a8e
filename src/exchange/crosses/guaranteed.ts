import type { Price } from "../../market/price.ts";
import { opposite, type Order, type Side } from "../book/order.ts";
import { makesMarketIn } from "../checks/access.ts";
import type { Admitted } from "../checks/gate.ts";
import type { AccountType } from "../firms/firm-rules.ts";
import type { Floor } from "../floor.ts";
import type { Refusal } from "../refusal.ts";
import type { OrderRequest } from "../requests.ts";
import { objection, type Objection, type Plan } from "../supervision/commands.ts";
import { enterTriggeredStops, trade } from "../trading/matching.ts";
import { accept } from "../trading/orders.ts";
import { admitTogether } from "./admission.ts";
import { outsideBest, termsFor } from "./checks.ts";

/** In whose name a supervisor enters an order. What is left out comes from the session, as on any order. */
export interface Party {
  readonly session: string;
  readonly account?: string | undefined;
  readonly accountType?: AccountType | undefined;
  readonly client?: string | undefined;
  readonly trader?: string | undefined;
}

/** The result of offering market makers their share of a strategy's cross [6.202, 6.205]. */
export interface GuaranteedCross {
  readonly type: "guaranteedCross";
  readonly crossId: string;
  readonly symbol: string;
  /** The initiator's. */
  readonly side: Side;
  readonly price: Price;
  readonly quantity: number;
  readonly initiator: Party;
  /** Takes the other side of all that the makers do not. */
  readonly contra: Party;
  readonly makers: readonly (Party & { readonly quantity: number })[];
}

/** Every party gets an order, which passes the gate. Then the initiator's trades with each of the others. */
export function guaranteedCross(floor: Floor, command: GuaranteedCross): Plan {
  const { crossId, symbol, side, price, quantity, initiator, contra, makers } = command;
  const taken = makers.reduce((total, maker) => total + maker.quantity, 0);
  if (taken >= quantity) return objection("invalid", "makers", `their ${taken} leave nothing of ${quantity} to cross`);
  const shares = [
    { field: "initiator", party: initiator, side, quantity },
    ...makers.map((party, at) => ({ field: `makers.${at}`, party, side: opposite(side), quantity: party.quantity })),
    { field: "contra", party: contra, side: opposite(side), quantity: quantity - taken },
  ];
  if (!floor.venue.instruments.has(symbol)) return objection("invalid", "symbol", `${symbol} is not listed`);
  const stranger = shares.find(({ party }) => !floor.mandates.sessions.has(party.session));
  if (stranger) return objection("invalid", stranger.field, `there is no session ${stranger.party.session}`);

  const requests = shares.map((share, at) => requestOf(command, `${crossId}-${at + 1}`, share));
  const admitted = admitTogether(floor, crossId, requests);
  if ("refusal" in admitted) return conflict(shares[admitted.index]!.field, admitted.refusal);
  const outsider = admitted
    .slice(1, -1)
    .findIndex(({ sender, product }) => !makesMarketIn(sender.mandate.rules, product.root));
  if (outsider >= 0)
    return objection("invalid", `makers.${outsider}`, `its firm is not a market maker in ${admitted[0]!.product.root}`);
  return (
    notAllowed(admitted[0]!, taken) ??
    (() => {
      const [first, ...others] = admitted.map((order) => accept(floor, order, { role: "guaranteed", id: crossId }));
      const stops: Order[] = [];
      for (const other of others) trade(floor, first!, other, price, other.leaves, stops);
      enterTriggeredStops(floor, stops);
    })
  );
}

function requestOf(
  { symbol, price }: GuaranteedCross,
  clOrdId: string,
  { party, side, quantity }: { party: Party; side: Side; quantity: number },
): OrderRequest {
  const { session, account, accountType, client, trader } = party;
  return {
    ...{ session, clOrdId, symbol, side, account, accountType, client, trader },
    type: "new",
    terms: {
      kind: "limit",
      lifetime: "day",
      quantity,
      price,
      stopPrice: undefined,
      disclosed: undefined,
      expireDate: undefined,
    },
    ...{ target: undefined, unsupported: undefined, route: undefined, receivedAtMs: undefined },
  };
}

function notAllowed(initiator: Admitted, taken: number): Objection | undefined {
  const { instrument, price, request } = initiator;
  const terms = termsFor(initiator);
  if ("code" in terms) return conflict("symbol", terms);
  const { guaranteedPercent } = terms;
  if (guaranteedPercent === undefined) {
    return objection("invalid", "symbol", `${instrument.symbol} is not a strategy that takes a guaranteed cross`);
  }
  const most = Math.floor((request.terms.quantity * (100 - guaranteedPercent)) / 100);
  if (taken > most) return objection("invalid", "makers", `they take ${taken}, and may take at most ${most}`);
  // It trades outside the book, so no resting order may have a claim at this price.
  const refusal = outsideBest(instrument, price, "strictly between");
  return refusal && conflict("price", refusal);
}

function conflict(field: string, { code, text }: Refusal): Objection {
  return objection("conflict", field, `${code}: ${text}`);
}
