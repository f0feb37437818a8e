import type { Price } from "./price.ts";
import type { TimeOfDay } from "./time.ts";

export const OFF_BOOK_KINDS = [
  "block",
  "blockAtClose",
  "exchangeForPhysical",
  "exchangeForRisk",
  "substitution",
  "risklessBasisCross",
] as const;
export type OffBookKind = (typeof OFF_BOOK_KINDS)[number];

/** In contracts. Where none is given, no block is allowed. */
export interface BlockMinimums {
  readonly day?: number | undefined;
  readonly night?: number | undefined;
}

/** What may be traded away from the book in one product [6005, 6380, 6815]. */
export interface ProductOffBookRules {
  /** One for each year of quarterly months. The last serves all later years, and the first serves other months. */
  readonly block: readonly BlockMinimums[];
  /** Where blocks have a tick of their own. */
  readonly blockTick?: Price | undefined;
  /** The minimum of a block at the index close. */
  readonly blockAtClose?: number | undefined;
  /** The kinds that have no minimum. */
  readonly allows: readonly OffBookKind[];
}

export interface OffBookRules {
  readonly block: { readonly dayFrom: TimeOfDay; readonly dayDelayMs: number; readonly nightDelayMs: number };
  readonly blockAtClose: { readonly delayMs: number; readonly tick: Price };
  /** Exchanges for physical or for risk, and substitutions. */
  readonly exchange: { readonly delayMs: number; readonly nextDayBy: TimeOfDay };
  readonly risklessBasisCross: { readonly from: TimeOfDay; readonly until: TimeOfDay };
  /** How long a report waits for the other side's, from the end of the delay or from its arrival if that is later. */
  readonly unmatchedMs: number;
  /** How far a firm's clock may run ahead of the market's. */
  readonly clockToleranceMs: number;
  readonly maxQuantity: number;
  readonly maxLegs: number;
  /** How many deals a firm may have on record, which are the day's and those still pending. */
  readonly maxDealsPerFirm: number;
  readonly products: ReadonlyMap<string, ProductOffBookRules>;
}
