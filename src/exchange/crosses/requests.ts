import type { Side } from "../book/order.ts";
import type { OrderRequest } from "../requests.ts";

/** A firm's buy and its sell, at one price in one instrument. */
export interface CrossRequest {
  readonly id: string;
  readonly sides: readonly [OrderRequest, OrderRequest];
  /** The side to expose, if the firm says. */
  readonly initiator: Side | undefined;
  /** What becomes of quantity that has not traded once the second side has entered. */
  readonly remainder: "rests" | "cancelled";
}

/** One side of a trade that has been arranged with the firm that it names. */
export interface CommittedRequest {
  readonly id: string;
  readonly order: OrderRequest;
  readonly counterparty: string | undefined;
}
