import type { Width } from "./band.ts";
import type { Price } from "./price.ts";
import type { TimeOfDay } from "./time.ts";

/** A width for the prices `below` a limit, or `upTo` and including it. The last tier has neither. */
export interface Tier {
  readonly below?: Price | undefined;
  readonly upTo?: Price | undefined;
  readonly width: Width;
}

/** How far one product's no-cancel range reaches on each side of the reference price [6381-6385]. */
export interface RangeRules {
  readonly outright: readonly Tier[];
  /** Measured at the first leg's price. Without it, a strategy takes the sum of its legs' ranges. */
  readonly strategy?: readonly Tier[] | undefined;
  /** Without it, there is no range while the underlying is not trading, even in an early session. */
  readonly earlySession?: readonly Tier[] | undefined;
  /** Without it, the underlying trades whenever the product does. */
  readonly underlyingHours?: { readonly from: TimeOfDay; readonly until: TimeOfDay } | undefined;
}

export interface ReviewRules {
  /** From the trade. */
  readonly consentMs: number;
  /** From the report. */
  readonly decisionMs: number;
  readonly products: ReadonlyMap<string, RangeRules>;
}

export function widthAt(tiers: readonly Tier[], price: Price): Width {
  return tiers.find(({ below = Infinity, upTo = Infinity }) => price < below && price <= upTo)!.width;
}
