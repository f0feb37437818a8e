import type { Product } from "../../market/market.ts";
import type { Price } from "../../market/price.ts";
import type { Order, Origin } from "../book/order.ts";
import type { Bound, SessionMandate } from "../firms/mandates.ts";
import type { Floor } from "../floor.ts";
import type { Refusal } from "../refusal.ts";
import type { OrderRequest } from "../requests.ts";
import type { Instrument } from "../state/instrument.ts";

/** An Origin whose account is not yet known to be there. */
export type Parties = Omit<Origin, "account" | "accountType"> & {
  readonly [Key in "account" | "accountType"]: Origin[Key] | undefined;
};

/** An order at the gate, with all that the checks look at. */
export interface Candidate {
  readonly floor: Floor;
  readonly request: OrderRequest;
  readonly sender: SessionMandate;
  readonly origin: Parties;
  readonly bounds: readonly Bound[];
  readonly instrument: Instrument;
  readonly product: Product;
  /** The order that it would replace. */
  readonly original: Order | undefined;
  /** What it is valued at: its limit, a market order's best opposite price, or else the control price. */
  readonly price: Price | undefined;
  /** Given when `instrument`, `product` and the side are those of one leg of a strategy's order. */
  readonly leg?: { readonly strategy: Instrument; readonly lotSize: number };
}

/** Returns nothing, or why the order is refused. It may rely on the checks before it. */
export type Check = (candidate: Candidate) => Refusal | undefined;
